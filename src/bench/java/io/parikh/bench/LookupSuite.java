package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.bench.jobs.Requests;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lookup tables, beside the same index without them and beside the baselines. */
final class LookupSuite {
  private static final int QUERIES = 1000;
  private static final int SCANS = 10;

  private final Random random = new Random(1);

  /** Keeps the JIT from dropping the work. */
  @SuppressWarnings("UnusedVariable")
  private long sink;

  static Path tabled(Corpus corpus, int shortest, int longest) throws IOException {
    return Corpus.built(
        corpus + "-" + shortest + "-" + longest + ".pkx",
        () -> corpus.builder().lengths(shortest, longest));
  }

  private List<Query> fresh(HeapText text, int length, int count) {
    return Stream.generate(() -> Query.anagramOf(text.cut(random, length))).limit(count).toList();
  }

  /**
   * The median microseconds for one query of each job. They take turns, each time with queries
   * never asked before.
   */
  private double[] micros(HeapText text, int length, Map<ToLongFunction<Query>, Integer> jobs)
      throws IOException {
    int rounds = 3;
    List<Turns.Job> turns = new ArrayList<>();
    jobs.forEach(
        (job, count) -> {
          Iterator<Query> queries = fresh(text, length, 2 * rounds * count).iterator();
          turns.add(
              () -> {
                for (int i = 0; i < count; i++) {
                  sink += job.applyAsLong(queries.next());
                }
              });
        });
    double[] seconds = Turns.warmSeconds(rounds, turns.toArray(Turns.Job[]::new));
    List<Integer> counts = List.copyOf(jobs.values());
    return IntStream.range(0, seconds.length)
        .mapToDouble(job -> 1e6 * seconds[job] / counts.get(job))
        .toArray();
  }

  /** The times of some jobs, and then that of the tuned window in its fastest form. */
  private double[] besideWindow(HeapText text, int length, Map<ToLongFunction<Query>, Integer> jobs)
      throws IOException {
    int own = jobs.size();
    for (TunedWindow.Form form : TunedWindow.Form.values()) {
      jobs.put(query -> new TunedWindow(text, query).count(form), 1);
    }
    double[] times = micros(text, length, jobs);
    times[own] = Arrays.stream(times).skip(own).min().orElseThrow();
    return times;
  }

  /**
   * Asks until the code is compiled, the vector kernels are in place and the file's pages are
   * mapped.
   */
  private void warm(ParikhIndex index, HeapText text, int shortest, int longest) {
    for (long until = System.nanoTime() + 4_000_000_000L; System.nanoTime() < until; ) {
      sink += index.count(fresh(text, random.nextInt(shortest, longest + 1), 1).get(0));
    }
  }

  void queries() throws IOException {
    counts(Corpus.PROTEINS, 7, 30);
    counts(Corpus.ENGLISH, 5, 12);
    counts(Corpus.CHR_X, 100, 100);
    finds();
    growth();
  }

  private void counts(Corpus corpus, int shortest, int longest) throws IOException {
    HeapText text = HeapText.of(corpus.index());
    VectorScan scan = text.letters().length() <= 32 ? new VectorScan(text) : null;
    Table table =
        new Table(
            "Microseconds for a count in "
                + corpus.title
                + ", with --lengths "
                + shortest
                + ".."
                + longest,
            "m",
            "Tuned window",
            "Vector scan in C",
            "Without tables",
            "With tables",
            "Times the window");
    try (ParikhIndex plain = ParikhIndex.open(corpus.index());
        ParikhIndex tabled = ParikhIndex.open(tabled(corpus, shortest, longest))) {
      warm(plain, text, shortest, longest);
      warm(tabled, text, shortest, longest);
      double logs = 0;
      for (int length = shortest; length <= longest; length++) {
        for (Query query : fresh(text, length, SCANS)) {
          Turns.agree(plain.count(query), tabled.count(query));
        }
        Map<ToLongFunction<Query>, Integer> jobs = new LinkedHashMap<>();
        jobs.put(plain::count, SCANS);
        jobs.put(tabled::count, corpus == Corpus.ENGLISH ? QUERIES / 20 : QUERIES);
        double[] times = besideWindow(text, length, jobs);
        table.row(
            length,
            times[2],
            scan == null ? "" : (Object) (1e6 * scan.seconds(length, random)),
            times[0],
            times[1],
            times[2] / times[1]);
        logs += Math.log(times[2] / times[1]);
      }
      table.row("geometric mean", "", "", "", "", Math.exp(logs / (longest - shortest + 1)));
    }
  }

  private void finds() throws IOException {
    HeapText text = HeapText.of(Corpus.CHR_X.index());
    try (ParikhIndex tabled = ParikhIndex.open(tabled(Corpus.CHR_X, 100, 100))) {
      Map<ToLongFunction<Query>, Integer> jobs = new LinkedHashMap<>();
      jobs.put(query -> tabled.find(query).mapToLong(Match::start).sum(), 300);
      double[] times = besideWindow(text, 100, jobs);
      new Table(
              "Every match in chromosome X, with --lengths 100",
              "find, \u00b5s",
              "Times the window")
          .row(times[0], times[1] / times[0]);
    }
  }

  private void growth() throws IOException {
    Table table =
        new Table(
            "Microseconds for a count in ten times the proteins",
            "m",
            "9 million residues",
            "91 million",
            "Times as long");
    HeapText small = HeapText.of(Corpus.PROTEINS.index());
    HeapText large = HeapText.of(Corpus.TEN_PROTEINS.index());
    try (ParikhIndex few = ParikhIndex.open(tabled(Corpus.PROTEINS, 7, 30));
        ParikhIndex many = ParikhIndex.open(tabled(Corpus.TEN_PROTEINS, 7, 30))) {
      warm(few, small, 7, 30);
      warm(many, large, 7, 30);
      for (int length = 10; length <= 30; length++) {
        double first = micros(small, length, Map.of(few::count, QUERIES / 2))[0];
        double second =
            micros(large, length, Map.of(many::count, length < 13 ? QUERIES / 20 : QUERIES / 2))[0];
        table.row(length, first, second, second / first);
      }
    }
  }

  void hostile() throws IOException {
    Table table =
        new Table(
            "Texts that hurt, with and without tables",
            "Text",
            "Query",
            "count without, \u00b5s",
            "With",
            "find 10,000 without, \u00b5s",
            "With");
    for (Workload workload : SearchSuites.HOSTILE) {
      int length = workload.length();
      HeapText text = HeapText.of(workload.corpus().index());
      try (ParikhIndex plain = ParikhIndex.open(workload.corpus().index());
          ParikhIndex tabled = ParikhIndex.open(tabled(workload.corpus(), length, length))) {
        List<Query> queries = Stream.generate(() -> workload.next(text, random)).limit(20).toList();
        SearchOptions some = SearchOptions.defaults().withLimit(10_000);
        Turns.agree(
            plain.countEach(queries, SearchOptions.defaults()),
            tabled.countEach(queries, SearchOptions.defaults()));
        double[] seconds =
            Turns.warmSeconds(
                9,
                () -> queries.forEach(query -> sink += plain.count(query)),
                () -> queries.forEach(query -> sink += tabled.count(query)),
                () -> queries.forEach(query -> sink += plain.find(query, some).count()),
                () -> queries.forEach(query -> sink += tabled.find(query, some).count()));
        table.row(
            Stream.concat(
                    Stream.of(workload.corpus().title, workload.queries()),
                    Arrays.stream(seconds).mapToObj(time -> 1e6 * time / queries.size()))
                .toArray());
      }
    }
  }

  void processes() throws IOException {
    Table builds =
        new Table(
            "Building under -Xmx256m",
            "Text",
            "Lengths",
            "Without tables, s",
            "With, s",
            "Times as long",
            "Bytes of tables for each symbol");
    Path scratch = Corpus.folder().resolve("scratch.pkx");
    for (Map.Entry<Corpus, String> each :
        List.of(
            Map.entry(Corpus.PROTEINS, "7..30"),
            Map.entry(Corpus.TEN_PROTEINS, "7..30"),
            Map.entry(Corpus.CHR_X, "100"),
            Map.entry(Corpus.ENGLISH, "5..12"))) {
      String build =
          "JAVA_OPTS=-Xmx256m bin/parikh build --quiet --force "
              + Shell.quoted(each.getKey().source())
              + " -o "
              + Shell.quoted(scratch);
      double[] seconds =
          Turns.ofCommands(
              1,
              "rm -f " + Shell.quoted(scratch),
              build + " 2>&1",
              "rm " + Shell.quoted(scratch),
              build + " --lengths " + each.getValue() + " 2>&1");
      try (ParikhIndex index = ParikhIndex.open(scratch)) {
        builds.row(
            each.getKey().title,
            each.getValue(),
            seconds[1],
            seconds[3],
            seconds[3] / seconds[1],
            index.info().sectionSizes().get("lookup") / (double) index.info().symbols());
      }
    }
    HeapText text = HeapText.of(Corpus.TEN_PROTEINS.index());
    String peptides =
        " -f "
            + Requests.file(
                "long-peptides.txt",
                Stream.generate(() -> text.cut(random, random.nextInt(10, 31))).limit(10_000));
    String without = "bin/parikh find " + Shell.quoted(Corpus.TEN_PROTEINS.index()) + peptides;
    String with = "bin/parikh find " + Shell.quoted(tabled(Corpus.TEN_PROTEINS, 7, 30)) + peptides;
    Turns.agree(Shell.run(without + " | cksum"), Shell.run(with + " | cksum"));
    double[] seconds = Turns.ofCommands(5, without, with);
    new Table(
            "10,000 peptides in ten times the proteins, as a process",
            "Without tables, s",
            "With, s",
            "Times as fast")
        .row(seconds[0], seconds[1], seconds[0] / seconds[1]);
  }
}
