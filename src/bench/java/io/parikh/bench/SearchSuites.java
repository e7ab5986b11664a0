package io.parikh.bench;

import io.parikh.ParikhIndex;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The suites that set warm searches beside their baselines. */
final class SearchSuites {
  private static final String AUTO = "AUTO";

  private static final List<Workload> CHR_X =
      Workload.of(Corpus.CHR_X, 10, 30, 100, 1000, 10_000, 100_000);

  private static final String TUNED = SearchBenchmark.TUNED;

  private SearchSuites() {}

  static void search() {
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

  private static void compare(String title, List<Workload> workloads, String... jvmFlags) {
    Table table =
        new Table(title, "Text", "Query", "Tuned window, ms", "auto, ms", "Times as fast");
    for (Workload workload : workloads) {
      Timings times = Timings.of(workload, 7, List.of(TUNED, AUTO), jvmFlags);
      table.row(
          workload.corpus().title,
          workload.queries(),
          times.median(0),
          times.median(1),
          times.ratio(0, 1));
    }
  }

  static void engines() throws IOException {
    Table table =
        new Table(
            "Milliseconds for one query on chromosome X",
            "m",
            "tuned window",
            "window",
            "jump-table",
            "jump-wavelet",
            "auto");
    for (Workload workload : CHR_X) {
      Timings fast = Timings.of(workload, 7, List.of(TUNED, AUTO));
      Timings slow = Timings.of(workload, 1, List.of("WINDOW", "JUMP_TABLE", "JUMP_WAVELET"));
      table.row(
          workload.queries(),
          fast.median(0),
          slow.median(0),
          slow.median(1),
          slow.median(2),
          fast.median(1));
    }
    table.plot("engines", "Chromosome X, one warm thread", "milliseconds for one query");
  }

  static void jumping() {
    Table table =
        new Table(
            "Jumping on chromosome X",
            "m",
            "Heap tables, ms",
            "Mapped wavelet tree, ms",
            "Times as long");
    for (Workload workload : Workload.of(Corpus.CHR_X, 100, 1000, 10_000)) {
      Timings times =
          Timings.of(workload, 3, List.of(SearchBenchmark.HEAP_JUMPING, "JUMP_WAVELET"));
      table.row(workload.queries(), times.median(0), times.median(1), times.ratio(1, 0));
    }
  }

  static void hostile() {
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

      Timings times =
          Timings.of(workload, 3, List.of(TUNED, AUTO, "JUMP_WAVELET", "JUMP_TABLE", "WINDOW"));
      table.row(
          workload.corpus().title,
          workload.queries(),
          times.median(1),
          times.ratio(0, 1),
          Math.min(times.ratio(2, 1), Math.min(times.ratio(3, 1), times.ratio(4, 1))));
    }
  }

  static void batch() {
    double passes =
        BatchBenchmark.PEPTIDES
            * Timings.of(new Workload(Corpus.PROTEINS, "30"), 7, List.of(TUNED)).median(0);
    Timings times = Timings.of(BatchBenchmark.class, Map.of(), 2, 15);
    new Table(
            "100,000 peptides in the protein set",
            "One thread, ms",
            "Times one tuned window pass for each",
            "Two threads, times one")
        .row(times.median(0), passes / times.median(0), times.ratio(0, 1));
  }

  static void bandwidth() throws IOException {
    Table table = new Table("Bytes read by a scan", "Scan", "GB/s");
    table.row(
        "copying 256 MB of a mapped file through a small buffer",
        BandwidthBenchmark.BYTES
            / 1e6
            / Timings.of(BandwidthBenchmark.class, Map.of(), 1, 7).median(0));
    try (ParikhIndex index = ParikhIndex.open(Corpus.CHR_X.index())) {
      table.row(
          "the lanes of chromosome X at m = 30",
          index.info().sectionSizes().get("lanes")
              / 1e6
              / Timings.of(new Workload(Corpus.CHR_X, "30"), 7, List.of(AUTO)).median(0));
    }
  }
}
