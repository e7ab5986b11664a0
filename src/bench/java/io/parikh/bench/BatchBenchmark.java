package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One operation counts 100,000 peptides of lengths 7 to 30 in the protein set, on one thread and on
 * two in turn.
 */
@State(Scope.Benchmark)
public class BatchBenchmark {
  static final int PEPTIDES = 100_000;

  private int threads = 2;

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

  @Setup(Level.Iteration)
  public void takeTurn() {
    threads = 3 - threads;
  }

  @Benchmark
  public long[] count() {
    return index.countEach(queries, SearchOptions.defaults().withThreads(threads));
  }
}
