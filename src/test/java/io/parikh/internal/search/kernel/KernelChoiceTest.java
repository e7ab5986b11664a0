package io.parikh.internal.search.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** The real choice of kernels, with a scripted clock and a stand-in for the vector kernels. */
class KernelChoiceTest {
  private static final int CALLS_BEFORE_WARMING = 500_000;
  private static final int CALLS_OF_ONE = 10_000;
  private static final double VECTOR_BIT_COST = 0.001;

  private final long[] words = new long[16 * Kernels.ROWS];
  private final Slide slide = new Slide();
  private final Map<String, Consumer<Kernels>> loops = everyLoop();

  /** A choice whose background work waits for {@link #finishWarming}. */
  private static class Scripted extends KernelChoice {
    final Queue<Runnable> threads = new ArrayDeque<>();

    /** The loops that have run in their vector form, named as in {@link #everyLoop}. */
    final Set<String> ranAsVector = new TreeSet<>();

    List<Object> lastArguments = List.of();
    IntPredicate vectorWinsRace = race -> true;
    boolean hasVectors = true;
    boolean hasWideRegisters = true;
    int races;
    private boolean vectorRan;
    private long now;

    @Override
    Optional<Kernels> loadVector() {
      return hasVectors ? Optional.of(standIn()) : Optional.empty();
    }

    /** Kernels that record each call of a loop, and compute it as the plain ones do. */
    Kernels standIn() {
      Kernels plain = new PlainKernels();
      return (Kernels)
          Proxy.newProxyInstance(
              Kernels.class.getClassLoader(),
              new Class<?>[] {Kernels.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "bitCost" -> VECTOR_BIT_COST;
                    case "favoursTriple" -> hasWideRegisters;
                    default -> {
                      record(method.getName(), List.of(arguments));
                      yield method.invoke(plain, arguments);
                    }
                  });
    }

    private void record(String method, List<Object> arguments) {
      vectorRan = true;
      lastArguments = arguments;
      ranAsVector.add(
          switch (method) {
            case "count", "countPair" -> method + arguments.subList(0, 2);
            case "countTriple" -> method + arguments.subList(0, 1);
            default -> method;
          });
    }

    @Override
    void inBackground(Runnable work) {
      threads.add(work);
    }

    /** A timed run of plain code takes 2 ns, and one of vector code 1 or 3. */
    @Override
    long nanoTime() {
      now += !vectorRan ? 2 : vectorWinsRace.test(races++) ? 1 : 3;
      vectorRan = false;
      return now;
    }

    void finishWarming() {
      while (!threads.isEmpty()) {
        threads.remove().run();
      }
    }
  }

  /** One call of each loop, by its method and the arguments that select it. */
  private Map<String, Consumer<Kernels>> everyLoop() {
    Map<String, Consumer<Kernels>> all = new LinkedHashMap<>();
    for (boolean zero : List.of(true, false)) {
      for (int width = zero ? Kernels.FEWEST_ZERO_BITS : Kernels.FEWEST_SIGN_BITS;
          width <= (zero ? Kernels.MOST_ZERO_BITS : Kernels.MOST_SIGN_BITS);
          width++) {
        int bits = width;
        all.put("count" + List.of(zero, bits), k -> k.count(zero, bits, words, 8, slide));
        all.put("countPair" + List.of(zero, bits), k -> k.countPair(zero, bits, words, slide));
      }
    }
    long[][] states = {words, words, words};
    for (int width = Kernels.FEWEST_ZERO_BITS + 1; width <= Kernels.MOST_ZERO_BITS; width++) {
      int bits = width;
      all.put(
          "countTriple" + List.of(bits),
          k -> {
            if (k.favoursTriple(bits)) {
              k.countTriple(bits, states, slide);
            }
          });
    }
    long[][] planes = {words, words, words, words, words};
    long[] target = new long[8];
    Sweep sweep = new Sweep(0, 0, 0);
    all.put("stage", k -> k.stage(false, words, 8, slide));
    all.put("passes", k -> k.passes(slide));
    all.put("spell", k -> k.spell(planes, 5, target));
    all.put("sweep", k -> k.sweep(sweep, 2, 7, words, 3));
    return all;
  }

  private void call(Kernels kernels, String loop, int times) {
    Consumer<Kernels> once = Optional.ofNullable(loops.get(loop)).orElseThrow();
    for (int i = 0; i < times; i++) {
      once.accept(kernels);
    }
  }

  /** Returns a choice whose process has worked long enough for warming to begin. */
  private static Scripted busy() {
    Scripted choice = new Scripted();
    choice.passedOver(1e9);
    return choice;
  }

  /** Calls every loop once, and returns those that went to the vector kernels. */
  private Set<String> swapped(Scripted choice) {
    choice.ranAsVector.clear();
    loops.values().forEach(loop -> loop.accept(choice));
    return choice.ranAsVector;
  }

  @Test
  void warmingWaitsForMuchWorkInAllAndThenForSomeInOneLoop() {
    Scripted choice = new Scripted();
    call(choice, "stage", CALLS_BEFORE_WARMING);
    call(choice, "stage", CALLS_OF_ONE - 1);
    call(choice, "spell", CALLS_OF_ONE - 1);
    assertEquals(0, choice.threads.size());

    call(choice, "spell", 1);
    assertEquals(1, choice.threads.size());
    assertEquals("plain", choice.title());
    assertEquals(Set.of(), choice.ranAsVector);
  }

  @Test
  void eachLoopIsWarmedOnItsOwnCodeAndSwappedAlone() {
    for (String loop : loops.keySet()) {
      Scripted choice = busy();
      call(choice, loop, CALLS_OF_ONE);
      choice.finishWarming();
      assertEquals(Set.of(loop), choice.ranAsVector, "raced");
      assertEquals(Set.of(loop), swapped(choice), "swapped");
      assertEquals("plain and vector", choice.title());

      List<Object> passedOn = choice.lastArguments;
      call(choice.standIn(), loop, 1);
      assertEquals(choice.lastArguments, passedOn, loop);
    }
  }

  @Test
  void aLoopIsSwappedAtItsFifthWinInARow() {
    Scripted choice = busy();
    choice.vectorWinsRace = race -> race >= 20 || race % 5 != 4;
    call(choice, "passes", CALLS_OF_ONE);
    choice.finishWarming();
    assertEquals(25, choice.races);
    assertEquals(Set.of("passes"), swapped(choice));
  }

  @Test
  void aLoopThatNeverKeepsWinningStaysPlainAndIsNotTriedAgain() {
    Scripted choice = busy();
    choice.vectorWinsRace = race -> race % 5 != 4;
    call(choice, "passes", CALLS_OF_ONE);
    choice.finishWarming();
    assertEquals(5000, choice.races);
    assertEquals(Set.of(), swapped(choice));
    assertEquals("plain", choice.title());

    call(choice, "passes", 2 * CALLS_OF_ONE);
    assertEquals(0, choice.threads.size());
  }

  @Test
  void loopsThatWaitTogetherShareAThreadAndALaterOneGetsAnother() {
    Scripted choice = busy();
    call(choice, "spell", CALLS_OF_ONE);
    call(choice, "sweep", CALLS_OF_ONE);
    assertEquals(1, choice.threads.size());
    choice.finishWarming();
    assertEquals(Set.of("spell", "sweep"), swapped(choice));

    call(choice, "stage", CALLS_OF_ONE);
    assertEquals(1, choice.threads.size());
    choice.finishWarming();
    assertEquals(Set.of("spell", "stage", "sweep"), swapped(choice));
  }

  @Test
  void withoutTheVectorApiEveryLoopStaysPlain() {
    Scripted choice = busy();
    choice.hasVectors = false;
    for (String loop : loops.keySet()) {
      call(choice, loop, CALLS_OF_ONE);
      choice.finishWarming();
    }
    assertEquals(0, choice.races);
    assertEquals("plain", choice.title());
  }

  @Test
  void aTripleIsNotRacedWhereItsCountersDoNotFitTheRegisters() {
    Scripted choice = busy();
    choice.hasWideRegisters = false;
    call(choice, "countTriple[4]", CALLS_OF_ONE);
    assertEquals(1, choice.threads.size());
    choice.finishWarming();
    assertEquals(0, choice.races);
    assertFalse(choice.favoursTriple(4));
  }

  @Test
  void thePlannersCostFallsOnlyOnceACountingLoopIsSwapped() {
    Scripted choice = busy();
    call(choice, "sweep", CALLS_OF_ONE);
    choice.finishWarming();
    assertEquals(new PlainKernels().bitCost(), choice.bitCost());

    // Work that went to other methods warms a counting loop that was never called.
    choice.passedOver(1e9);
    choice.finishWarming();
    assertEquals(Set.of("count[true, 4]", "sweep"), swapped(choice));
    assertEquals(VECTOR_BIT_COST, choice.bitCost());
  }

  @Test
  void theWarmingThreadDoesNotKeepAProcessAlive() {
    CompletableFuture<Thread> ranOn = new CompletableFuture<>();
    new KernelChoice().inBackground(() -> ranOn.complete(Thread.currentThread()));
    assertTrue(ranOn.join().isDaemon());
    assertEquals("parikh-kernels", ranOn.join().getName());
  }
}
