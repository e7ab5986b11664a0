package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation counts 100,000 peptides of lengths 7 to 30 in the protein set. */
@State(Scope.Benchmark)
public class BatchBenchmark {
  static final int PEPTIDES = 100_000;

  @Param("1")
  public int threads;

  private ParikhIndex index;
  private List<Query> queries;

  @Setup
  public void prepare() throws IOException {
    HeapText text = HeapText.of(Corpus.PROTEINS.index());
    Random random = new Random(3);
    queries =
        Stream.generate(() -> Query.anagramOf(text.cut(random, 7 + random.nextInt(24))))
            .limit(PEPTIDES)
            .toList();
    index = ParikhIndex.open(Corpus.PROTEINS.index());
  }

  @Benchmark
  public long[] count() {
    return index.countEach(queries, SearchOptions.defaults().withThreads(threads));
  }
}
