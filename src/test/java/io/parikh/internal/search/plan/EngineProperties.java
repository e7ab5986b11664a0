package io.parikh.internal.search.plan;

import static io.parikh.testing.Rows.assertSameRows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.Layout;
import io.parikh.internal.index.reader.Locator;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.KernelChoice;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.PlainKernels;
import io.parikh.internal.search.lane.LaneCounter;
import io.parikh.internal.search.lane.LaneCounters;
import io.parikh.internal.search.lane.LaneFilter;
import io.parikh.internal.search.lane.LaneScan;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.EnvelopeScan;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.scan.Scan;
import io.parikh.internal.search.scan.WindowScan;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Match;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import io.parikh.model.Verification;
import io.parikh.testing.Oracle;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds every engine, kernel and storage to the oracle. */
class EngineProperties {
  private static final Kernels VECTOR = KernelChoice.vector().orElseThrow();
  private static final List<Kernels> KERNELS = List.of(VECTOR, new PlainKernels(), withTriples());

  /** Takes the way of AVX-512 through the counters, on any processor. */
  private static Kernels withTriples() {
    Kernels plain = new PlainKernels();
    return (Kernels)
        Proxy.newProxyInstance(
            Kernels.class.getClassLoader(),
            new Class<?>[] {Kernels.class},
            (proxy, method, args) ->
                method.getName().equals("favoursTriple") ? true : method.invoke(plain, args));
  }

  @Property(tries = 250, seed = "1")
  void everyEngineFindsWhatTheOracleFinds(@ForAll Trial random) throws IOException {
    Text text = Text.random(random, random.size(100_000));
    try (Scratch scratch = new Scratch()) {
      BuildSettings settings = text.settings();
      settings.compact = random.nextInt(4) == 0;
      settings.storage = random.nextBoolean() ? Storage.CHRONICLE : Storage.jdkInChunks(13);
      settings.layout =
          new Layout(
              false,
              null,
              random.nextInt(6) == 0 ? Integer.MAX_VALUE : 1,
              64 << random.nextInt(2),
              1000);
      Path file = scratch.build(settings);
      List<OpenIndex> indexes =
          List.of(
              scratch.open(file, Storage.CHRONICLE),
              scratch.open(file, Storage.jdkInChunks(9 + random.nextInt(4))));
      indexes.get(random.nextInt(2)).verify(Verification.DEEP);
      for (int i = 0; i < 8; i++) {
        Question question = i < 3 ? text.vector(random) : text.question(random);
        List<Match> expected = text.matches(question);
        for (Engine engine : Engine.values()) {
          boolean jumps = engine == Engine.JUMP_TABLE || engine == Engine.JUMP_WAVELET;
          if (!jumps
              || (question.isVector() && !(settings.compact && engine == Engine.JUMP_TABLE))) {
            for (OpenIndex index :
                engine == Engine.AUTO ? indexes : List.of(indexes.get(random.nextInt(2)))) {
              Search search =
                  new Search(
                      List.of(index),
                      List.of(question.toQuery()),
                      SearchOptions.defaults()
                          .withEngine(engine)
                          .withThreads(1 + random.nextInt(2)),
                      index == indexes.get(0) ? VECTOR : new PlainKernels());
              String what = engine + " on " + question.toQuery();
              assertEquals(expected.size(), search.count()[0], what);
              assertSameRows(expected, search.find().toList(), what);
              assertEquals(!expected.isEmpty(), search.contains()[0], what);
            }
          }
        }
      }
    }
  }

  /** The planner would pass over most shortcuts on texts this small, so each also runs alone. */
  @Property(tries = 250, seed = "2")
  void everyScanAloneFindsWhatTheOracleFinds(@ForAll Trial random) throws IOException {
    Text text = Text.random(random, random.size(140_000));
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(text.settings());
      Sections sections = index.sections();
      for (int i = 0; i < 6; i++) {
        Question question = i < 2 ? text.vector(random) : text.question(random);
        CompiledQuery query = QueryCompiler.of(index).compile(question.toQuery(), Strand.FORWARD);
        List<Match> expected =
            text.matches(question).stream()
                .filter(match -> match.strand() == Strand.FORWARD)
                .toList();
        if (!query.isPossible(sections)) {
          assertEquals(List.of(), expected);
          continue;
        }
        for (Scan scan : scans(sections, query, KERNELS.get(random.nextInt(KERNELS.size())))) {
          assertSameRows(
              expected,
              inRandomRanges(scan, sections, query.length, random),
              scan.getClass().getSimpleName() + " on " + question.toQuery());
        }
      }
    }
  }

  private static List<Scan> scans(Sections sections, CompiledQuery query, Kernels kernels) {
    Lanes lanes = sections.lanes();
    List<LaneCounter> deciding = LaneCounters.deciding(query, sections.table().size(), lanes);
    List<LaneCounter> filtering = LaneFilter.of(query, sections.table(), lanes, kernels).counters();
    return Stream.of(
            new WindowScan(sections, query),
            EnvelopeScan.cost(sections, query) == Double.MAX_VALUE
                ? null
                : new EnvelopeScan(sections, query, kernels),
            deciding == null
                ? null
                : new LaneScan(sections, lanes, query.length, deciding, null, kernels),
            filtering.isEmpty()
                ? null
                : new LaneScan(
                    sections,
                    lanes,
                    query.length,
                    filtering,
                    new CandidateJudge(sections, query),
                    kernels))
        .filter(Objects::nonNull)
        .toList();
  }

  private static List<Match> inRandomRanges(
      Scan scan, Sections sections, long length, Random random) {
    Hits hits =
        new Hits(
            new Extents(sections.stretches(), Spans.of(0, sections.table().length())),
            length,
            true);
    long chunk = sections.chunkLength();
    long windows = sections.table().length() - length + 1;
    for (long from = 0; from < windows; ) {
      long to =
          Math.min(
              Math.min(windows, (from / chunk + 1) * chunk), from + 1 + random.nextLong(2 * chunk));
      from = scan.scan(from, to, hits, Credit.unlimited());
    }
    Locator locator = new Locator(sections, 0);
    List<Match> matches = new ArrayList<>();
    for (int word = 0; word < hits.words(); word++) {
      for (long rest = hits.mask(word); rest != 0; rest &= rest - 1) {
        matches.add(
            locator.match(
                0, Strand.FORWARD, hits.base(word) + Long.numberOfTrailingZeros(rest), length));
      }
    }
    return matches;
  }

  /** The matches of a repeat are copied, and its false proposals must not be. */
  @Property(tries = 20, seed = "4")
  void nearMatchesInATandemRepeatAreDismissed(@ForAll Trial random) throws IOException {
    String letters = "abcdefghijklmnopqrst";
    try (Scratch scratch = new Scratch()) {
      String word =
          random
              .ints(12, 0, letters.length() - 1)
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      String clean = word + letters;
      String mixed = clean.repeat(1 + random.nextInt(2)) + word.substring(1) + "t" + letters;
      Text text =
          new Text(
              letters,
              false,
              List.of(
                  clean.repeat(random.nextInt(300))
                      + mixed.repeat(random.size(200))
                      + clean.repeat(300)));
      Sections sections = scratch.open(text.settings()).sections();
      Question question = Text.vectorOf(word, false);
      CompiledQuery query =
          new QueryCompiler(sections.table(), "text").compile(question.toQuery(), Strand.FORWARD);
      LaneScan unfiltered =
          new LaneScan(
              sections,
              sections.lanes(),
              query.length,
              List.of(),
              new CandidateJudge(sections, query),
              VECTOR);
      assertEquals(
          text.matches(question), inRandomRanges(unfiltered, sections, query.length, random));
    }
  }

  /**
   * A long process changes from the plain kernels to the vector ones, one by one and at any moment.
   */
  @Property(tries = 60, seed = "7")
  void kernelsMayChangeInTheMiddleOfASearch(@ForAll Trial random) throws IOException {
    Text text =
        Text.of(
            random,
            random.nextBoolean() ? "ACGT" : "ACDEFGHIKLMPQRSTVWY",
            false,
            random.size(140_000));
    Random coin = new Random(random.nextLong());
    Kernels changing =
        (Kernels)
            Proxy.newProxyInstance(
                Kernels.class.getClassLoader(),
                new Class<?>[] {Kernels.class},
                (proxy, method, args) ->
                    method.invoke(KERNELS.get(coin.nextInt(KERNELS.size())), args));
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(scratch.build(text.settings()), Storage.JDK);
      for (int i = 0; i < 4; i++) {
        Question question = text.question(random);
        Search search =
            new Search(
                List.of(index), List.of(question.toQuery()), SearchOptions.defaults(), changing);
        List<Match> expected = text.matches(question);
        assertEquals(expected.size(), search.count()[0], question.toQuery().toString());
        assertSameRows(expected, search.find().toList(), question.toQuery().toString());
      }
    }
  }

  /** The ring of rows wraps only in lanes that are longer than those of the random texts. */
  @Property(tries = 4, seed = "5")
  void longLanesFindWindowsOfEveryLengthAroundTheRing(@ForAll Trial random) throws IOException {
    StringBuilder bases = new StringBuilder();
    random
        .ints(20_000 + random.size(380_000), 0, 10)
        .forEach(i -> bases.append("AAAAAAACGT".charAt(i)));
    Text text = new Text("ACGT", true, List.of(bases.toString()));
    BuildSettings settings = text.settings();
    settings.layout = new Layout(false, null, 1, Lanes.MAX_ROWS, 20_000);
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(settings);
      Lanes lanes = index.sections().lanes();
      for (int length : new int[] {64, 65, 127, 128, 129, random.nextInt(130, 256), 256}) {
        int start = random.nextInt(bases.length() - length);
        Question question = Text.vectorOf(bases.substring(start, start + length), false);
        CompiledQuery query = QueryCompiler.of(index).compile(question.toQuery(), Strand.FORWARD);
        List<Match> expected = text.matches(question);
        for (Kernels kernels : KERNELS) {
          List<LaneCounter> counters = LaneCounters.deciding(query, 4, lanes);
          Scan scan = new LaneScan(index.sections(), lanes, length, counters, null, kernels);
          assertSameRows(
              expected,
              inRandomRanges(scan, index.sections(), length, random),
              question.toQuery().toString());
        }
      }
    }
  }

  /** So do the queues of members, which ranges in a large alphabet use. */
  @Property(tries = 3, seed = "6")
  void longLanesFindRangesOfEveryLengthAroundTheQueue(@ForAll Trial random) throws IOException {
    String letters = "ACDEFGHIKLMNPQRSTVWY";
    StringBuilder residues = new StringBuilder();
    random
        .ints(20_000 + random.size(380_000), 0, 20)
        .forEach(i -> residues.append(letters.charAt(i)));
    Text text = new Text(letters, false, List.of(residues.toString()));
    BuildSettings settings = text.settings();
    settings.layout = new Layout(false, null, 1, Lanes.MAX_ROWS, 20_000);
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(settings);
      Lanes lanes = index.sections().lanes();
      for (int length : new int[] {31, 32, 63, 64, 65, 128, random.nextInt(129, 256), 256}) {
        Question question =
            new Question(
                length,
                List.of(
                    new Question.Part("QN", length / 7, length),
                    new Question.Part("L", 1, length / 20)),
                false,
                0,
                false);
        CompiledQuery query = QueryCompiler.of(index).compile(question.toQuery(), Strand.FORWARD);
        List<Match> expected = text.matches(question);
        assertTrue(expected.size() > 100);
        for (Kernels kernels : KERNELS) {
          List<LaneCounter> counters = LaneCounters.deciding(query, 20, lanes);
          Scan scan = new LaneScan(index.sections(), lanes, length, counters, null, kernels);
          assertSameRows(
              expected,
              inRandomRanges(scan, index.sections(), length, random),
              question.toQuery().toString());
        }
      }
    }
  }

  /** Counts this far from their means overflow the 16-bit fields of the finer envelopes. */
  @Property(tries = 10, seed = "3")
  void envelopesKeepEveryMatchOfVeryLongQueries(@ForAll Trial random) throws IOException {
    StringBuilder bases = new StringBuilder();
    for (String passage : List.of("ACGT", "AAAAAAT", "GC", "ACGT", "T")) {
      random
          .ints(random.nextInt(50_000, 150_000), 0, passage.length())
          .forEach(i -> bases.append(passage.charAt(i)));
    }
    Text text = new Text("ACGT", true, List.of(bases.toString()));
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(text.settings());
      for (String wide : List.of("A", "T", "G")) {
        int length = random.nextInt(20_000, 240_000);
        int start = random.nextInt(bases.length() - length);
        int strong = Oracle.prefixCounts(bases.substring(start, start + length), "GC")[length];
        Question question =
            new Question(
                length,
                List.of(
                    new Question.Part(wide, 1, length),
                    new Question.Part("GC", strong, strong + 5)),
                false,
                0,
                false);
        CompiledQuery query = QueryCompiler.of(index).compile(question.toQuery(), Strand.FORWARD);
        assertSameRows(
            text.matches(question),
            inRandomRanges(
                new EnvelopeScan(index.sections(), query, VECTOR),
                index.sections(),
                length,
                random),
            question.toQuery().toString());
      }
    }
  }
}
