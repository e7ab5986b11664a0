package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.kernel.PlainKernels;
import io.parikh.internal.mapping.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Counts the queries of a workload on one thread. The methods take turns, one in each iteration, so
 * that a machine whose speed drifts treats them alike.
 */
@State(Scope.Benchmark)
public class SearchBenchmark {
  static final String TUNED = "tuned window";
  static final String HEAP_JUMPING = "heap jumping";

  @Param("CHR_X/100")
  public String workload;

  /** Baselines and names of engines, with commas between them. */
  @Param(TUNED + ",AUTO")
  public String methods;

  private final Queue<LongSupplier> turns = new ArrayDeque<>();
  private LongSupplier current;
  private int passes;

  @Setup
  public void prepare() throws IOException {
    Workload work = Workload.parse(workload);
    Path file = work.corpus().index();
    HeapText text = HeapText.of(file);
    List<Query> queries = work.make(text);
    for (String method : methods.split(",", -1)) {
      if (method.equals(TUNED)) {
        // Its time hardly depends on the query, so one operation takes just the next one.
        List<TunedWindow> windows =
            queries.stream().map(query -> new TunedWindow(text, query)).toList();
        turns.add(() -> windows.get(passes++ % windows.size()).count());
      } else {
        ToLongFunction<Query> counter = counter(method, file, text);
        turns.add(() -> queries.stream().mapToLong(counter).sum());
      }
    }
  }

  private static ToLongFunction<Query> counter(String method, Path file, HeapText text)
      throws IOException {
    if (method.equals(HEAP_JUMPING)) {
      return new HeapJumping(
              OpenIndex.open(file, Storage.preferred(), new PlainKernels()), text.symbols())
          ::count;
    }
    ParikhIndex index = ParikhIndex.open(file);
    SearchOptions options = SearchOptions.defaults().withEngine(Engine.valueOf(method));
    return query -> index.count(query, options);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    current = turns.remove();
    turns.add(current);
  }

  @Benchmark
  public long count() {
    return current.getAsLong();
  }
}
