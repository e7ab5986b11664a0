package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Counts queries on one thread. The methods take turns, one in each iteration, so that a machine
 * whose speed drifts treats them alike. Each round has queries that were not asked before.
 */
@State(Scope.Benchmark)
public class SearchBenchmark {
  /** Before the name of a form of the tuned window. */
  static final String TUNED = "tuned ";

  static final String HEAP_JUMPING = "heap jumping";

  /** The floor: it copies the lanes out of the mapped file, and counts nothing. */
  static final String COPY = "copy";

  static final String RELEASE = "release";
  static final String ON_RELEASED_INDEX = "auto on the release's index";

  @Param("CHR_X/100")
  public String workload;

  /** Baselines and names of engines, with commas between them. */
  @Param(TUNED + "STATIC,AUTO")
  public String methods;

  private final List<Function<Query, LongSupplier>> counters = new ArrayList<>();
  private final Random random = new Random(1);
  private Workload work;
  private List<String> names;
  private HeapText text;
  private int turn;
  private List<Query> round;
  private List<LongSupplier> current;
  private long found;
  private final Map<Integer, Long> foundInRound = new HashMap<>();

  /** The queries of a round that a method takes. The slow ones hardly depend on the query. */
  static int share(String method, Workload work) {
    return switch (method) {
      case "AUTO", COPY, RELEASE, ON_RELEASED_INDEX -> work.size();
      default -> method.startsWith(TUNED) || method.equals("WINDOW") ? 1 : 4;
    };
  }

  @Setup
  public void prepare() throws IOException, ReflectiveOperationException {
    work = Workload.parse(workload);
    text = HeapText.of(work.corpus().index());
    names = List.of(methods.split(",", -1));
    for (String method : names) {
      Function<Query, LongSupplier> counter = counter(method);
      counters.add(counter);
      // The vector kernels are compiled in the background, once a process has done some work.
      boolean vectorised = method.equals("AUTO") || method.equals(RELEASE);
      long until = System.nanoTime() + (vectorised ? 3000 : 200) * 1_000_000L;
      while (System.nanoTime() < until) {
        found = counter.apply(work.next(text, random)).getAsLong();
      }
    }
  }

  private Function<Query, LongSupplier> counter(String method)
      throws IOException, ReflectiveOperationException {
    if (method.startsWith(TUNED)) {
      TunedWindow.Form form = TunedWindow.Form.valueOf(method.substring(TUNED.length()));
      return query -> {
        TunedWindow window = new TunedWindow(text, query);
        return () -> window.count(form);
      };
    } else if (method.equals(COPY)) {
      OpenIndex index = OpenIndex.open(work.corpus().index(), Storage.preferred());
      long[] rows = new long[Kernels.ROWS * Lanes.ROW_WORDS];
      return query -> () -> index.read(() -> copyLanes(index.sections(), rows));
    } else if (method.equals(RELEASE)) {
      return Release.counter(work.corpus());
    } else if (method.equals(HEAP_JUMPING)) {
      HeapJumping jumping =
          new HeapJumping(
              OpenIndex.open(work.corpus().index(), Storage.preferred()), text.symbols());
      return query -> () -> jumping.count(query);
    }
    boolean released = method.equals(ON_RELEASED_INDEX);
    ParikhIndex index =
        ParikhIndex.open(released ? Release.index(work.corpus(), 1) : work.corpus().index());
    SearchOptions options =
        SearchOptions.defaults().withEngine(released ? Engine.AUTO : Engine.valueOf(method));
    return query -> () -> index.count(query, options);
  }

  static long copyLanes(Sections sections, long[] rows) {
    Lanes lanes = sections.lanes();
    for (long tile = 0; tile * lanes.tileLength() < sections.table().length(); tile++) {
      for (int row = 0; row < lanes.rows(); row += Kernels.ROWS) {
        for (int plane = 0; plane < lanes.planes(); plane++) {
          lanes.read(tile, plane, row, Kernels.ROWS, rows, 0);
        }
      }
    }
    return rows[0];
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    int method = turn++ % names.size();
    if (method == 0) {
      round = Stream.generate(() -> work.next(text, random)).limit(work.size()).toList();
      foundInRound.clear();
    }
    current =
        round.stream().limit(share(names.get(method), work)).map(counters.get(method)).toList();
  }

  @Benchmark
  public long count() {
    found = current.stream().mapToLong(LongSupplier::getAsLong).sum();
    return found;
  }

  /** The tuned window knows no records, so it agrees only with itself. */
  @TearDown(Level.Iteration)
  public void compare() {
    String method = names.get((turn - 1) % names.size());
    long agreed =
        foundInRound.computeIfAbsent(
            method.startsWith(TUNED) ? 0 : current.size(), unused -> found);
    if (found != agreed && !names.contains(COPY)) {
      throw new IllegalStateException(
          method + " counted " + found + ", and another method " + agreed);
    }
  }
}
