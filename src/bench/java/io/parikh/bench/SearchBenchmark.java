package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.internal.search.HeapJumping;
import io.parikh.internal.search.OpenIndex;
import io.parikh.internal.search.PlainKernels;
import io.parikh.internal.store.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation counts every query of a workload, by one method, on one thread. */
@State(Scope.Benchmark)
public class SearchBenchmark {
  static final String TUNED = "tuned window";
  static final String HEAP_JUMPING = "heap jumping";

  @Param("CHR_X/100")
  public String workload;

  /** A baseline, or the name of an engine. */
  @Param("AUTO")
  public String method;

  private List<LongSupplier> counts;

  @Setup
  public void prepare() throws IOException {
    Workload work = Workload.parse(workload);
    Path file = work.corpus().index();
    HeapText text = HeapText.of(file);
    Function<Query, LongSupplier> counter;
    if (method.equals(TUNED)) {
      counter = query -> new TunedWindow(text, query)::count;
    } else if (method.equals(HEAP_JUMPING)) {
      HeapJumping jumping =
          new HeapJumping(
              OpenIndex.open(file, Storage.preferred(), new PlainKernels()), text.symbols());
      counter = query -> () -> jumping.count(query);
    } else {
      ParikhIndex index = ParikhIndex.open(file);
      SearchOptions options = SearchOptions.defaults().withEngine(Engine.valueOf(method));
      counter = query -> () -> index.count(query, options);
    }
    counts = work.make(text).stream().map(counter).toList();
  }

  @Benchmark
  public long count() {
    long total = 0;
    for (LongSupplier count : counts) {
      total += count.getAsLong();
    }
    return total;
  }
}
