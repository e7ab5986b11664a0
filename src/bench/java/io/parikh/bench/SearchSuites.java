package io.parikh.bench;

import io.parikh.ParikhIndex;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The suites that set warm searches beside their baselines. */
final class SearchSuites {
  private static final String AUTO = "AUTO";
  private static final List<String> SINGLE_ENGINES =
      List.of("WINDOW", "JUMP_TABLE", "JUMP_WAVELET");
  private static final List<Workload> CHR_X =
      Workload.of(Corpus.CHR_X, 10, 30, 100, 1000, 10_000, 100_000);

  private final Jmh jmh = new Jmh();

  void search() {
    compare(
        "Count on one warm thread",
        Stream.of(
                CHR_X,
                Workload.of(Corpus.PROTEINS, 10, 30, 100),
                Workload.of(Corpus.ENGLISH, 10, 100),
                Workload.of(Corpus.CHR_X, "200:GC=70%..", "1000:GC=65%.."))
            .flatMap(List::stream)
            .toList());
    compare(
        "Without the Vector API", Workload.of(Corpus.CHR_X, 100, 10_000), "-Dparikh.kernels=plain");
  }

  private void compare(String title, List<Workload> workloads, String... jvmFlags) {
    Table table =
        new Table(title, "Text", "Query", "Tuned window, ms", "auto, ms", "Times as fast");
    for (Workload workload : workloads) {
      double tuned = jmh.query(workload, SearchBenchmark.TUNED);
      double auto = jmh.query(workload, AUTO, jvmFlags);
      table.row(workload.corpus().title, workload.queries(), tuned, auto, tuned / auto);
    }
  }

  void engines() throws IOException {
    Table table =
        new Table(
            "Milliseconds for one query on chromosome X",
            "m",
            "tuned window",
            "window",
            "jump-table",
            "jump-wavelet",
            "heap jumping",
            "auto");
    for (Workload workload : CHR_X) {
      table.row(
          Stream.concat(
                  Stream.of(workload.queries()),
                  Stream.of(
                          SearchBenchmark.TUNED,
                          "WINDOW",
                          "JUMP_TABLE",
                          "JUMP_WAVELET",
                          SearchBenchmark.HEAP_JUMPING,
                          AUTO)
                      .map(method -> jmh.query(workload, method)))
              .toArray());
    }
    table.plot("engines", "Chromosome X, one warm thread", "milliseconds for one query");
  }

  void hostile() {
    Table table =
        new Table(
            "Texts that hurt",
            "Text",
            "Query",
            "auto, ms",
            "Times the tuned window",
            "Times the best single engine");
    List<Workload> workloads =
        Stream.of(
                Workload.of(Corpus.ONE_LETTER, 100),
                Workload.of(Corpus.ABAB, 11, 10_000, "100 absent"),
                Workload.of(Corpus.TANDEM, 100, 10_000),
                Workload.of(Corpus.TANDEM_PROTEIN, 10, 1000),
                Workload.of(Corpus.SKEWED, 100, 10_000, "100 absent"),
                Workload.of(Corpus.SHORT_RECORDS, 10, 30))
            .flatMap(List::stream)
            .toList();
    for (Workload workload : workloads) {
      double auto = jmh.query(workload, AUTO);
      double best =
          SINGLE_ENGINES.stream()
              .mapToDouble(engine -> jmh.query(workload, engine))
              .min()
              .orElseThrow();
      table.row(
          workload.corpus().title,
          workload.queries(),
          auto,
          jmh.query(workload, SearchBenchmark.TUNED) / auto,
          best / auto);
    }
  }

  void batch() {
    double passes =
        BatchBenchmark.PEPTIDES
            * jmh.query(new Workload(Corpus.PROTEINS, "30"), SearchBenchmark.TUNED);
    Table table =
        new Table(
            "100,000 peptides in the protein set",
            "Threads",
            "ms",
            "Times one tuned window pass for each");
    for (String threads : List.of("1", "2")) {
      double time = Jmh.run(BatchBenchmark.class, Map.of("threads", threads), 5);
      table.row(threads, time, passes / time);
    }
  }

  void bandwidth() throws IOException {
    Table table = new Table("Bytes read by a scan", "Scan", "GB/s");
    table.row(
        "copying 256 MB of a mapped file through a small buffer",
        BandwidthBenchmark.BYTES / 1e6 / Jmh.run(BandwidthBenchmark.class, Map.of(), 3));
    for (Workload workload :
        List.of(new Workload(Corpus.ENGLISH, "100"), new Workload(Corpus.CHR_X, "100"))) {
      String section = workload.corpus() == Corpus.ENGLISH ? "fingerprints" : "lanes";
      try (ParikhIndex index = ParikhIndex.open(workload.corpus().index())) {
        table.row(
            section + " of " + workload.corpus().title + ", m = 100",
            index.info().sectionSizes().get(section) / 1e6 / jmh.query(workload, AUTO));
      }
    }
  }
}
