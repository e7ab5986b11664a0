package io.parikh.internal.kernel;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Chooses the kernels once for the process. Vector code is very slow until it is compiled, so a
 * process starts on the plain kernels. If it goes on searching, a background thread warms the
 * vector kernels and then puts them in place. The property parikh.kernels, plain or vector, fixes
 * the choice.
 */
public final class KernelChoice implements Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /** About a third of a second of plain work. */
  private static final int CALLS_BEFORE_WARMING = 300_000;

  private static final int MOST_WARMING_ROUNDS = 5000;
  private static final int WINS_IN_A_ROW = 5;
  private static final Kernels PLAIN = new PlainKernels();
  private static final Kernels SHARED = choose();

  private volatile Kernels current = PLAIN;

  /** Counted without a lock: a lost update only delays the change. */
  private int calls;

  private boolean warming;

  private KernelChoice() {}

  public static Kernels shared() {
    return SHARED;
  }

  private static Kernels choose() {
    return switch (System.getProperty("parikh.kernels", "auto")) {
      case "plain" -> PLAIN;
      case "vector" -> vector().orElse(PLAIN);
      default -> new KernelChoice();
    };
  }

  /** The vector kernels, if this JVM has the module or lets it be added, and has wide registers. */
  public static Optional<Kernels> vector() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Unlike --add-modules, this prints no warning. It needs jdk.internal.module exported.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName("io.parikh.internal.kernel.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError | SecurityException e) {
      return Optional.empty();
    }
  }

  private Kernels use() {
    if (calls <= CALLS_BEFORE_WARMING && ++calls > CALLS_BEFORE_WARMING) {
      startWarming();
    }
    return current;
  }

  private synchronized void startWarming() {
    if (!warming) {
      warming = true;
      Thread thread = new Thread(() -> vector().ifPresent(this::warm), "parikh-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Takes the vector kernels only once each is seen to win, which some JVMs never achieve. */
  private void warm(Kernels vector) {
    long[] rows = new long[8 * ROWS];
    StageRows batch = new StageRows(rows, rows, rows, rows, ROWS);
    byte[] sums = new byte[4096 + 1];
    // One proposal, so that the compiled code includes that branch.
    sums[100] = 1;
    List<Consumer<Kernels>> trials =
        List.of(
            kernels -> kernels.stage(rows, 0, batch, -1, -1),
            kernels -> kernels.shortStage(rows, 0, batch),
            kernels -> kernels.propose(sums, sums, 1, 4096, 1, 1, rows));
    int round = 0;
    for (Consumer<Kernels> trial : trials) {
      for (int wins = 0;
          wins < WINS_IN_A_ROW;
          wins = time(trial, vector) < time(trial, PLAIN) ? wins + 1 : 0) {
        if (++round > MOST_WARMING_ROUNDS) {
          return;
        }
      }
    }
    current = vector;
  }

  private static long time(Consumer<Kernels> trial, Kernels kernels) {
    long start = System.nanoTime();
    for (int i = 0; i < 100; i++) {
      trial.accept(kernels);
    }
    return System.nanoTime() - start;
  }

  @Override
  public void stage(long[] state, int at, StageRows rows, long testLow, long testTop) {
    use().stage(state, at, rows, testLow, testTop);
  }

  @Override
  public void shortStage(long[] state, int at, StageRows rows) {
    use().shortStage(state, at, rows);
  }

  @Override
  public long propose(
      byte[] first,
      byte[] second,
      int gap,
      int count,
      int wantedFirst,
      int wantedSecond,
      long[] masks) {
    return use().propose(first, second, gap, count, wantedFirst, wantedSecond, masks);
  }

  @Override
  public double stageCost() {
    return current.stageCost();
  }
}
