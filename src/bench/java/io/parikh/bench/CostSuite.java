package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.search.kernel.KernelChoice;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.kernel.PlainKernels;
import io.parikh.internal.search.kernel.Slide;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.CandidateJudge;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.LookupScan;
import io.parikh.internal.search.scan.SieveSteps;
import io.parikh.internal.search.scan.WindowCounts;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Times each unit of work that has a constant in {@link Costs}, and prints the two side by side.
 */
final class CostSuite {
  private static final int PLACES = 100_000;
  private static final int WINDOWS_OF_A_SLIDE = Lanes.COUNT * Kernels.ROWS;

  private final Table table =
      new Table("The planner's costs", "Row", "Measured, ns", "Constant, ns");
  private final Kernels kernels = KernelChoice.vector().orElseGet(PlainKernels::new);
  private final Random random = new Random(1);

  /** Keeps the JIT from dropping the work. */
  @SuppressWarnings("UnusedVariable")
  private long sink;

  void run() throws IOException {
    searches();
    lookups("lookup", Costs.LOOKUP, Corpus.PROTEINS, 7, 30, 30);
    lookups("core", Costs.CORE, Corpus.PROTEINS, 7, 30, 7);
    lookups("posting", Costs.POSTING, Corpus.CHR_X, 100, 100, 100);
    try (OpenIndex dna = OpenIndex.open(Corpus.CHR_X.index(), Storage.preferred());
        OpenIndex proteins = OpenIndex.open(Corpus.PROTEINS.index(), Storage.preferred())) {
      filters(dna);
      counts(dna, proteins);
    }
  }

  /** Takes work that returns how many units it did. */
  private void row(String name, double constant, LongSupplier work) {
    double least = Double.MAX_VALUE;
    for (long until = System.nanoTime() + 1_500_000_000; System.nanoTime() < until; ) {
      long start = System.nanoTime();
      long units = 0;
      while (System.nanoTime() - start < 100_000_000) {
        units += work.getAsLong();
      }
      least = Math.min(least, (System.nanoTime() - start) / (double) units);
    }
    table.row(name, least, constant);
  }

  private long after(long result, long units) {
    sink += result;
    return units;
  }

  /**
   * Times queries of a length at which one kind of step takes nearly all the time, in units of that
   * step.
   */
  private void lookups(
      String name, double constant, Corpus corpus, int shortest, int longest, int length)
      throws IOException {
    HeapText text = HeapText.of(corpus.index());
    try (OpenIndex index =
        OpenIndex.open(LookupSuite.tabled(corpus, shortest, longest), Storage.preferred())) {
      long windows = index.sections().table().length() - length + 1;
      Iterator<int[]> vectors =
          Stream.generate(
                  () ->
                      QueryCompiler.of(index)
                          .compile(Query.anagramOf(text.cut(random, length)), Strand.FORWARD)
                          .packed())
              .iterator();
      row(
          name,
          constant,
          () -> {
            LookupScan scan =
                LookupScan.of(
                    index.sections(), vectors.next(), length, windows, false, Double.MAX_VALUE);
            long units =
                name.equals("lookup")
                    ? index.sections().lookup().entryFor(length).lookups()
                    : (long) (scan.cost() / constant);
            for (long at = 0; at < windows; ) {
              at = scan.round(at);
            }
            return units;
          });
    }
  }

  private void searches() throws IOException {
    SearchOptions auto = SearchOptions.defaults();
    try (ParikhIndex index = ParikhIndex.open(Corpus.RANDOM_DNA.index())) {
      long windows = index.info().symbols();
      Query query = Query.parse("A=9,C=6,G=6,T=9");
      row(
          "window",
          Costs.WINDOW,
          () -> after(index.count(query, auto.withEngine(Engine.WINDOW)), windows));
      row("short query", Costs.SHORT_QUERY, () -> after(index.count(query), windows));
      SearchOptions nowhere = auto.withRegions(RegionSet.of(List.of(Region.of("text", 0, 30))));
      row("search set-up", Costs.SEARCH_SETUP, () -> after(index.count(query, nowhere), 1));
      row(
          "jump",
          Costs.JUMP,
          () -> 4 * index.explain(query, auto.withEngine(Engine.JUMP_WAVELET)).jumps());
      List<Query> ranges =
          IntStream.range(0, 50)
              .mapToObj(least -> Query.parse("100:GC=" + (least + 25) + ".."))
              .toList();
      row("range pass", Costs.RANGE_PASS, () -> after(index.countEach(ranges, auto)[0], windows));
    }
    try (ParikhIndex index = ParikhIndex.open(Corpus.PROTEINS.index())) {
      long windows = index.info().symbols();
      HeapText text = HeapText.of(Corpus.PROTEINS.index());
      List<Query> peptides =
          Stream.generate(() -> Query.anagramOf(text.cut(random, 15))).limit(1000).toList();
      row(
          "shared pass",
          Costs.SHARED_PASS,
          () -> after(index.countEach(peptides, auto)[0], windows));
      List<Query> mixed =
          Stream.generate(() -> Query.anagramOf(text.cut(random, random.nextInt(7, 31))))
              .limit(4800)
              .toList();
      row(
          "shared length",
          Costs.SHARED_LENGTH,
          () -> after(index.countEach(mixed, auto)[0], 24 * windows));
      row(
          "filtered query",
          Costs.FILTERED_QUERY,
          () -> after(index.count(peptides.get(random.nextInt(1000))), windows));
      row(
          "loose query",
          Costs.LOOSE_QUERY,
          () -> after(index.count(peptides.get(random.nextInt(1000)).withMismatches(1)), windows));
    }
  }

  private void filters(OpenIndex dna) {
    SieveSteps sieve =
        new SieveSteps(
            dna.sections(),
            QueryCompiler.of(dna).compile(Query.parse("A=300,C=200,G=200,T=300"), Strand.FORWARD),
            kernels);
    row("envelope sweep", Costs.ENVELOPE_SWEEP, sieve::sweep);
    row("envelope sift", Costs.ENVELOPE_SIFT, sieve::sift);
    long[] rows = random.longs(2 * Kernels.ROWS * Lanes.ROW_WORDS).toArray();
    row(
        "lane plane",
        Costs.LANE_PLANE,
        () ->
            after(
                SearchBenchmark.copyLanes(dna.sections(), rows),
                2 * dna.sections().table().length()));
    Slide slide = new Slide();
    slide.up = rows;
    slide.down = rows;
    slide.upAt = rows.length / 2;
    slide.rows = Kernels.ROWS;
    long[] state = new long[Kernels.MOST_ZERO_BITS * Lanes.ROW_WORDS];
    // A counter pays for one more bit than it has.
    row(
        "counter bit",
        kernels.bitCost(),
        repeated(6L * WINDOWS_OF_A_SLIDE, () -> kernels.count(true, 5, state, 0, slide)));
    row(
        "lane marking",
        Costs.LANE_MARKING,
        repeated(
            WINDOWS_OF_A_SLIDE,
            () -> {
              System.arraycopy(rows, 0, slide.misses, 0, slide.misses.length);
              sink += kernels.passes(slide);
            }));
    row(
        "indicator pass",
        Costs.INDICATOR_PASS,
        repeated(WINDOWS_OF_A_SLIDE, () -> PlainKernels.both(rows, slide.misses, slide.carries)));
  }

  private static LongSupplier repeated(long units, Runnable step) {
    return () -> {
      for (int i = 0; i < 1000; i++) {
        step.run();
      }
      return 1000 * units;
    };
  }

  private void counts(OpenIndex dna, OpenIndex proteins) {
    Sections sections = dna.sections();
    long[] places = random.longs(PLACES, 0, sections.table().length() - 100_000).sorted().toArray();
    long[] counts = new long[32];
    CompiledQuery compiled =
        QueryCompiler.of(dna).compile(Query.parse("A=3,C=2,G=2,T=3"), Strand.FORWARD);
    row(
        "candidate",
        Costs.CANDIDATE,
        () ->
            after(
                Arrays.stream(places)
                    .filter(new CandidateJudge(sections, compiled)::matches)
                    .count(),
                PLACES));
    row(
        "verdict",
        Costs.VERDICT_TERM,
        repeated(4, () -> sink += compiled.verdict(counts) + counts[0]++));
    WindowCounts window = new WindowCounts(sections, 10);
    row(
        "move",
        Costs.MOVE,
        () -> after(LongStream.range(0, PLACES).map(step -> window.at(5 * step)[0]).sum(), PLACES));
    row(
        "far move",
        Costs.FAR_MOVE,
        () -> after(Arrays.stream(places).map(place -> window.at(place)[0]).sum(), PLACES));
    row(
        "rank",
        Costs.RANK,
        () -> {
          Arrays.stream(places)
              .forEach(place -> sections.wavelet().count(place, place + 100_000, counts));
          return (long) PLACES * sections.wavelet().leaves();
        });
    row(
        "count, 2 bits",
        Costs.COUNT_QUAD,
        repeated(1000, () -> sections.symbols().count(1, 1001, 1, counts)));
    row(
        "count, 8 bits",
        Costs.COUNT_SYMBOL,
        repeated(1000, () -> proteins.sections().symbols().count(1, 1001, 1, counts)));
  }
}
