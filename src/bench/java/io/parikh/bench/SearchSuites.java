package io.parikh.bench;

import io.parikh.ParikhIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The suites that set warm searches beside their baselines. */
final class SearchSuites {
  private static final String AUTO = "AUTO";

  private static final List<Workload> CHR_X =
      Workload.of(Corpus.CHR_X, 10, 30, 100, 1000, 10_000, 100_000);

  static final List<Workload> HOSTILE =
      Stream.of(
              Workload.of(Corpus.ONE_LETTER, 100),
              Workload.of(Corpus.ABAB, 11, 10_000, "100 absent"),
              Workload.of(Corpus.TANDEM, 100, 10_000),
              Workload.of(Corpus.TANDEM_PROTEIN, 10, 1000),
              Workload.of(Corpus.SKEWED, 100, 10_000, "100 absent"),
              Workload.of(Corpus.SHORT_RECORDS, 10, 30))
          .flatMap(List::stream)
          .toList();
  private static final int FORMS = TunedWindow.Form.values().length;

  private SearchSuites() {}

  /** Every form of the tuned window, and then some other methods. */
  private static List<String> besideTuned(String... methods) {
    return Stream.concat(
            Stream.of(TunedWindow.Form.values()).map(form -> SearchBenchmark.TUNED + form),
            Stream.of(methods))
        .toList();
  }

  static void search() {
    compare(
        "Count on one warm thread",
        Stream.of(
                CHR_X,
                Workload.of(Corpus.CHR_X, "200:GC=70%..", "1000:GC=65%.."),
                Workload.of(Corpus.PROTEINS, 10, 30, 100, "50:QN=40%.."),
                Workload.of(Corpus.ENGLISH, 10, 100))
            .flatMap(List::stream)
            .toList());
  }

  static void plain() {
    compare(
        "Without the Vector API",
        Stream.of(
                Workload.of(Corpus.CHR_X, 10, 100, 10_000),
                Workload.of(Corpus.PROTEINS, 30),
                Workload.of(Corpus.ENGLISH, 10))
            .flatMap(List::stream)
            .toList(),
        "-Dparikh.kernels=plain");
  }

  private static void compare(String title, List<Workload> workloads, String... jvmFlags) {
    List<String> titles =
        List.of(
            "Text",
            "Query",
            "Fastest form",
            "Tuned window, ms",
            "auto, ms",
            "Times the window",
            "Times the release",
            "The same on its index");
    Table table =
        new Table(title, titles.subList(0, Release.isWanted() ? 8 : 6).toArray(String[]::new));
    for (Workload workload : workloads) {
      Timings times =
          Timings.of(
              workload,
              7,
              Release.isWanted()
                  ? besideTuned(AUTO, SearchBenchmark.RELEASE, SearchBenchmark.ON_RELEASED_INDEX)
                  : besideTuned(AUTO),
              jvmFlags);
      int tuned = times.fastest(FORMS);
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  workload.corpus().title,
                  workload.queries(),
                  besideTuned().get(tuned).substring(SearchBenchmark.TUNED.length()),
                  times.median(tuned),
                  times.median(FORMS),
                  times.ratio(tuned, FORMS)));
      if (Release.isWanted()) {
        cells.addAll(List.of(times.ratio(FORMS + 1, FORMS), times.ratio(FORMS + 1, FORMS + 2)));
      }
      table.row(cells.toArray());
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
      Timings times =
          Timings.of(workload, 1, besideTuned("WINDOW", "JUMP_TABLE", "JUMP_WAVELET", AUTO));
      table.row(
          workload.queries(),
          times.median(times.fastest(FORMS)),
          times.median(FORMS),
          times.median(FORMS + 1),
          times.median(FORMS + 2),
          times.median(FORMS + 3));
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
    for (Workload workload : HOSTILE) {

      Timings times =
          Timings.of(workload, 3, besideTuned(AUTO, "JUMP_WAVELET", "JUMP_TABLE", "WINDOW"));
      table.row(
          workload.corpus().title,
          workload.queries(),
          times.median(FORMS),
          times.ratio(times.fastest(FORMS), FORMS),
          IntStream.rangeClosed(1, 3)
              .mapToDouble(engine -> times.ratio(FORMS + engine, FORMS))
              .min()
              .orElseThrow());
    }
  }

  static void batch() {
    Timings window = Timings.of(new Workload(Corpus.PROTEINS, "30"), 7, besideTuned());
    double passes = BatchBenchmark.PEPTIDES * window.median(window.fastest(FORMS));
    Timings times = Timings.of(BatchBenchmark.class, Map.of(), 2, 7);
    new Table(
            "100,000 peptides in the protein set",
            "One thread, ms",
            "Times one tuned window pass for each",
            "Two threads, times one")
        .row(times.median(0), passes / times.median(0), times.ratio(0, 1));
  }

  static void bandwidth() throws IOException {
    Table table =
        new Table(
            "A count beside the time to copy the lanes that it reads",
            "Text",
            "m",
            "Copy, ms",
            "Copy, GB/s",
            "auto, ms",
            "Times as long");
    for (Workload workload :
        List.of(
            new Workload(Corpus.CHR_X, "10"),
            new Workload(Corpus.CHR_X, "100"),
            new Workload(Corpus.PROTEINS, "10"),
            new Workload(Corpus.ENGLISH, "10"))) {
      Timings times = Timings.of(workload, 7, List.of(SearchBenchmark.COPY, AUTO));
      try (ParikhIndex index = ParikhIndex.open(workload.corpus().index())) {
        table.row(
            workload.corpus().title,
            workload.queries(),
            times.median(0),
            index.info().sectionSizes().get("lanes") / 1e6 / times.median(0),
            times.median(1),
            times.ratio(1, 0));
      }
    }
  }
}
