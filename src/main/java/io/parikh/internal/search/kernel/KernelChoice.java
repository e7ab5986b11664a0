package io.parikh.internal.search.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each kernel once for the process. Vector code is very slow until it is compiled, so a
 * process starts on the plain kernels. If it goes on using one, a background thread warms its
 * vector form and then puts that in place. The property parikh.kernels, plain or vector, fixes the
 * choice.
 */
public final class KernelChoice implements Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /** About as much plain work, in all kernels together, as the warming takes: half a second. */
  private static final int CALLS_BEFORE_WARMING = 500_000;

  /** About the nanoseconds of a plain call. */
  private static final double CALL_COST = 1000;

  /** After that, the calls of one kernel that show it to be worth warming. */
  private static final int CALLS_OF_ONE = 10_000;

  /** About the calls of one kernel in the scan of a few tiles. */
  private static final int CALLS_OF_A_SCAN = 1000;

  // The counters that must be zero are numbered by their bits, and the other kernels follow.
  private static final int SIGNS = MOST_ZERO_BITS;
  private static final int PAIRS = SIGNS + MOST_SIGN_BITS + 1;
  private static final int TRIPLES = 2 * PAIRS;
  private static final int STAGE = TRIPLES + MOST_ZERO_BITS + 1;
  private static final int PASSES = STAGE + 1;
  private static final int SPELL = PASSES + 1;
  private static final int SWEEP = SPELL + 1;

  private static final int MOST_WARMING_ROUNDS = 5000;
  private static final int WINS_IN_A_ROW = 5;
  private static final Kernels PLAIN = new PlainKernels();
  private static final Kernels SHARED = choose();

  // Read and counted without a lock: a stale value or a lost update only delays a change.
  private final Kernels[] current = new Kernels[SWEEP + 1];
  private final int[] callsOf = new int[current.length];
  private int calls;
  private double bitCost = PLAIN.bitCost();

  private final BitSet asked = new BitSet();
  private final Queue<Integer> waiting = new ArrayDeque<>();

  private KernelChoice() {
    Arrays.fill(current, PLAIN);
  }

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
      // The descriptor does not require the module, as every user's compiler would then warn of it.
      ModuleLayer.boot().findModule(MODULE).ifPresent(KernelChoice.class.getModule()::addReads);
      return Optional.of(
          Class.forName("io.parikh.internal.search.kernel.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError | SecurityException e) {
      return Optional.empty();
    }
  }

  private Kernels use(int kernel) {
    return use(kernel, 1);
  }

  private Kernels use(int kernel, int times) {
    if (calls < CALLS_BEFORE_WARMING) {
      calls += times;
    } else if (callsOf[kernel] < CALLS_OF_ONE && (callsOf[kernel] += times) >= CALLS_OF_ONE) {
      ask(kernel);
    }
    return current[kernel];
  }

  /**
   * A kernel stays in the queue while it is warmed, so a thread runs just while that is not empty.
   */
  private synchronized void ask(int kernel) {
    if (!asked.get(kernel)) {
      asked.set(kernel);
      waiting.add(kernel);
      if (waiting.size() == 1) {
        Thread thread =
            new Thread(
                () -> vector().ifPresent(vector -> warmFrom(kernel, vector)), "parikh-kernels");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  private void warmFrom(int first, Kernels vector) {
    for (Integer kernel = first; kernel != null; kernel = next()) {
      warm(kernel, vector);
    }
  }

  private synchronized @Nullable Integer next() {
    waiting.remove();
    return waiting.peek();
  }

  /** Takes a vector kernel only once it is seen to win, which some JVMs never achieve. */
  private void warm(int kernel, Kernels vector) {
    if (kernel >= TRIPLES && kernel < STAGE && !vector.favoursTriple(kernel - TRIPLES)) {
      return;
    }
    long[] rows = new long[16 * ROWS];
    Slide slide = new Slide();
    slide.up = rows;
    slide.down = rows;
    slide.other = rows;
    slide.rows = ROWS;

    Sweep sweep = new Sweep(1, Short.MAX_VALUE / 2, 0x8000);
    // Some survivors, so that the compiled code includes those branches.
    sweep.endMax[100] = 1;
    boolean zero = kernel % PAIRS <= SIGNS;
    int bits = kernel % PAIRS - (zero ? 0 : SIGNS);
    Consumer<Kernels> trial =
        kernels -> {
          if (kernel == SWEEP) {
            kernels.sweep(sweep, Sweep.BLOCKS, 0, rows, 0);
          } else if (kernel == PASSES) {
            kernels.passes(slide);
          } else if (kernel == SPELL) {
            kernels.spell(new long[][] {rows, rows, rows, rows, rows}, 1, slide.carries);
          } else if (kernel == STAGE) {
            kernels.stage(true, rows, 0, slide);
          } else if (kernel >= TRIPLES) {
            kernels.countTriple(bits, new long[][] {rows, rows, rows}, slide);
          } else if (kernel < PAIRS) {
            kernels.count(zero, bits, rows, 0, slide);
          } else {
            kernels.countPair(zero, bits, rows, slide);
          }
        };
    int wins = 0;
    for (int round = 0; round < MOST_WARMING_ROUNDS && wins < WINS_IN_A_ROW; round++) {
      wins = time(trial, vector) < time(trial, PLAIN) ? wins + 1 : 0;
    }
    if (wins == WINS_IN_A_ROW) {
      current[kernel] = vector;
      bitCost = kernel <= STAGE ? vector.bitCost() : bitCost;
    }
  }

  private static long time(Consumer<Kernels> trial, Kernels kernels) {
    long start = System.nanoTime();
    for (int i = 0; i < 100; i++) {
      trial.accept(kernels);
    }
    return System.nanoTime() - start;
  }

  @Override
  public void count(boolean zero, int bits, long[] state, int at, Slide slide) {
    use(zero ? bits : SIGNS + bits).count(zero, bits, state, at, slide);
  }

  @Override
  public void countPair(boolean zero, int bits, long[] state, Slide slide) {
    use(PAIRS + (zero ? bits : SIGNS + bits)).countPair(zero, bits, state, slide);
  }

  @Override
  public void countTriple(int bits, long[][] states, Slide slide) {
    current[TRIPLES + bits].countTriple(bits, states, slide);
  }

  /** Only the vector form is ever called, so the question has to stand for the calls. */
  @Override
  public boolean favoursTriple(int bits) {
    return use(TRIPLES + bits, CALLS_OF_A_SCAN).favoursTriple(bits);
  }

  @Override
  public void stage(boolean zero, long[] state, int at, Slide slide) {
    use(STAGE).stage(zero, state, at, slide);
  }

  @Override
  public int passes(Slide slide) {
    return use(PASSES).passes(slide);
  }

  @Override
  public void spell(long[][] planes, int number, long[] target) {
    use(SPELL).spell(planes, number, target);
  }

  @Override
  public String title() {
    for (Kernels kernels : current) {
      if (kernels != PLAIN) {
        return "plain and vector";
      }
    }
    return PLAIN.title();
  }

  @Override
  public int sweep(Sweep sweep, int count, long first, long[] list, int listed) {
    return use(SWEEP).sweep(sweep, count, first, list, listed);
  }

  /** Plain counters that are never chosen would never be warmed, and so never show their speed. */
  @Override
  public void passedOver(double cost) {
    use(STAGE_BITS, (int) Math.min(CALLS_BEFORE_WARMING, cost / CALL_COST));
  }

  @Override
  public double bitCost() {
    return bitCost;
  }
}
