package io.parikh.internal.search.kernel;

import io.parikh.internal.work.DaemonThreads;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends each call of a kernel, one of the inner loops of {@link Kernels}, to its plain or its
 * Vector API form. Vector code is very slow until the JIT has compiled it, so a process starts on
 * the plain forms. Once it has used a kernel heavily, a background thread runs the vector form on
 * dummy data, and swaps it in when it proves faster. The system property {@code parikh.kernels},
 * set to plain or vector, fixes the choice instead.
 */
public class KernelChoice implements Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * The number of calls to the plain inner loops, all together, before any Vector API form is
   * warmed up by running it on dummy data. They take about half a second, as the warming does, so a
   * short process never pays for it.
   */
  private static final int CALLS_BEFORE_WARMING = 500_000;

  /**
   * The rough nanoseconds of one call of a plain loop, by which {@link #passedOver} converts time
   * to calls.
   */
  private static final double CALL_COST = 1000;

  /**
   * The calls that one loop must get, after the first {@link #CALLS_BEFORE_WARMING} of all loops,
   * for its vector form to be warmed up.
   */
  private static final int CALLS_OF_ONE = 10_000;

  /**
   * How many calls of {@link #countTriple} one call of {@link #favoursTriple} is counted as, toward
   * warming up the vector form. A scan of a few million symbols makes about that many.
   */
  private static final int CALLS_OF_A_SCAN = 1000;

  // Each inner loop has a number, its index in the array current. count() of b bits is b if it
  // tests for zero, and SIGNS + b if it tests the sign. countPair() is PAIRS more than count(), and
  // countTriple() is TRIPLES + b. The four other loops have one number each.
  private static final int SIGNS = MOST_ZERO_BITS;
  private static final int PAIRS = SIGNS + MOST_SIGN_BITS + 1;
  private static final int TRIPLES = 2 * PAIRS;
  private static final int STAGE = TRIPLES + MOST_ZERO_BITS + 1;
  private static final int PASSES = STAGE + 1;
  private static final int SPELL = PASSES + 1;
  private static final int SWEEP = SPELL + 1;

  /**
   * The most timed races between the vector and the plain form of a loop, after which the plain one
   * stays for good.
   */
  private static final int MOST_WARMING_ROUNDS = 5000;

  /**
   * The consecutive timed races that the vector form of a loop must win to replace the plain one.
   */
  private static final int WINS_IN_A_ROW = 5;

  private static final Kernels PLAIN = new PlainKernels();
  private static final Kernels SHARED = choose();

  // The implementation in use for each inner loop, plain or Vector API, and the counts of calls.
  // All threads read and write these without a lock, since a stale value or a lost update only
  // delays a swap.
  private final Kernels[] current = new Kernels[SWEEP + 1];
  private final int[] callsOf = new int[current.length];
  private int calls;
  private double bitCost = PLAIN.bitCost();

  /**
   * The numbers of the inner loops whose vector form has ever been queued for warming up, so that
   * none is queued twice.
   */
  private final BitSet asked = new BitSet();

  /**
   * The numbers of the inner loops whose vector form is to be warmed up, led by the one that is
   * being warmed up now.
   */
  private final Queue<Integer> waiting = new ArrayDeque<>();

  KernelChoice() {
    Arrays.fill(current, PLAIN);
  }

  /** Returns the kernels that all indexes of this process use. */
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

  /**
   * Returns the Vector API kernels, and loads their module if need be. The result is empty if this
   * JVM lacks the module or forbids loading it, or if the processor has no vector registers.
   */
  public static Optional<Kernels> vector() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Load the incubator module through a JDK internal, since --add-modules would print a
        // warning at every start. This works only if jdk.internal.module is exported to us.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      // Let our module read the Vector API at run time. module-info.java does not require it, since
      // the compiler of every user of the library would then warn of an incubator module.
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

  /**
   * Records {@code times} calls of the inner loop numbered {@code kernel}, queues its vector form
   * for warming up if it has now been called enough, and returns the implementation to use for it.
   */
  private Kernels use(int kernel, int times) {
    if (calls < CALLS_BEFORE_WARMING) {
      calls += times;
    } else if (callsOf[kernel] < CALLS_OF_ONE && (callsOf[kernel] += times) >= CALLS_OF_ONE) {
      ask(kernel);
    }
    return current[kernel];
  }

  /**
   * Queues the loop numbered {@code kernel} for warming up, unless it has been before. A loop
   * leaves the queue only when its warming is over, so a new background thread is needed just if
   * the queue was empty.
   */
  private synchronized void ask(int kernel) {
    if (!asked.get(kernel)) {
      asked.set(kernel);
      waiting.add(kernel);
      if (waiting.size() == 1) {
        inBackground(() -> loadVector().ifPresent(vector -> warmFrom(kernel, vector)));
      }
    }
  }

  /**
   * Warms up the {@code vector} form of the inner loop numbered {@code first}, and then of each
   * loop in the queue until that is empty.
   */
  private void warmFrom(int first, Kernels vector) {
    for (Integer kernel = first; kernel != null; kernel = next()) {
      warm(kernel, vector);
    }
  }

  /**
   * Removes the inner loop whose vector form has just been warmed up from the queue, and returns
   * the number of the next loop, or null if none is waiting.
   */
  private synchronized @Nullable Integer next() {
    waiting.remove();
    return waiting.peek();
  }

  /**
   * Races the {@code vector} form of the inner loop numbered {@code kernel} against the plain form
   * on dummy data, which makes the JIT compile it. Puts the vector form into use if it wins several
   * times in a row. On some JVMs it never does, and the plain form stays.
   */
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
    // Let a few blocks of the dummy data look as if they may hold a match, so that the JIT compiles
    // that branch too.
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

  /** Returns the nanoseconds that 100 runs of {@code trial} take on {@code kernels}. */
  private long time(Consumer<Kernels> trial, Kernels kernels) {
    long start = nanoTime();
    for (int i = 0; i < 100; i++) {
      trial.accept(kernels);
    }
    return nanoTime() - start;
  }

  /**
   * Returns the vector kernels, if this JVM can run them. Tests override this to supply their own.
   */
  Optional<Kernels> loadVector() {
    return vector();
  }

  /** Runs {@code work} on a new daemon thread. Tests override this to run it when they choose. */
  void inBackground(Runnable work) {
    DaemonThreads.create("parikh-kernels", work).start();
  }

  /**
   * Reads the clock by which plain and vector code are compared. Tests override this to fix the
   * winner.
   */
  long nanoTime() {
    return System.nanoTime();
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

  /**
   * Returns whether to run three counters in one loop, and records this call as {@link
   * #CALLS_OF_A_SCAN} calls of {@link #countTriple}. The plain form always answers no, so {@code
   * countTriple} itself would never be called enough for its Vector API form to be warmed up.
   */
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

  /**
   * Counts {@code cost} nanoseconds spent in another search method as calls of the four-bit
   * counting loop. Otherwise a planner that finds the plain loops too slow would never call them,
   * and the faster vector ones would never be warmed up.
   */
  @Override
  public void passedOver(double cost) {
    use(STAGE_BITS, (int) Math.min(CALLS_BEFORE_WARMING, cost / CALL_COST));
  }

  @Override
  public double bitCost() {
    return bitCost;
  }
}
