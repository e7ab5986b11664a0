package io.parikh.internal.search.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.Layout;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.batch.QueryGroup;
import io.parikh.internal.search.batch.VectorGroup;
import io.parikh.internal.search.kernel.PlainKernels;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.Delivery.Goal;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.work.Meter;
import io.parikh.model.BatchExplanation;
import io.parikh.model.Engine;
import io.parikh.model.Explanation;
import io.parikh.model.Match;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Each choice that the automatic engine can make, on the plan and on the explanation of what then
 * ran. The plain kernels have fixed costs, so the plans are fixed too.
 */
class PlannerTest {
  private static final int SYMBOLS = 300_000;
  private static final String BASES = letters("ACGT", "");

  /**
   * Only the most frequent letters have envelopes, so e is drawn twice as often as the others. Z
   * occurs once.
   */
  private static final String WORDS = letters("abcdefghijklmnopqrstuvwxyze", "Z" + "e".repeat(70));

  private static final Text DNA = new Text("ACGT", true, List.of(BASES));
  private static final Text PROSE = new Text("", false, List.of(WORDS));
  private static final SearchOptions DEFAULTS = SearchOptions.defaults();

  private static Scratch scratch;
  private static OpenIndex dna;
  private static OpenIndex prose;

  /** The DNA with lookup tables for the length 100, and pmin/pmax tables for G and C. */
  private static OpenIndex tabled;

  private static String letters(String drawn, String inserted) {
    StringBuilder letters = new StringBuilder();
    new Random(1).ints(SYMBOLS, 0, drawn.length()).forEach(i -> letters.append(drawn.charAt(i)));
    return letters.insert(200_000, inserted).toString();
  }

  @BeforeAll
  static void build() throws IOException {
    scratch = new Scratch();
    dna = scratch.open(DNA.settings());
    prose = scratch.open(PROSE.settings());
    BuildSettings settings = DNA.settings();
    settings.lookupLengths.set(4);
    settings.lookupLengths.set(100);
    settings.binary = "GC";
    settings.layout = new Layout(false, null, 1, 64, -1);
    tabled = scratch.open(settings);
  }

  @AfterAll
  static void close() throws IOException {
    scratch.close();
  }

  private static Planner planner(OpenIndex index) {
    return new Planner(index, Engine.AUTO, new PlainKernels());
  }

  private static ScanPlan plan(OpenIndex index, Question question) {
    return planner(index).query(QueryCompiler.of(index).check(question.toQuery()), SYMBOLS, false);
  }

  private static List<Method> methods(ScanPlan plan) {
    return plan.steps().stream().map(ScanPlan.Step::method).toList();
  }

  private static BatchPlan plan(OpenIndex index, List<Query> queries, Goal goal) {
    QueryTotals totals = new QueryTotals(queries.size(), Long.MAX_VALUE);
    return planner(index)
        .batch(
            queries,
            QueryCompiler.of(index),
            new Delivery(
                goal,
                EnumSet.allOf(Strand.class),
                totals,
                new Meter(ProgressListener.NONE, "search"),
                1));
  }

  /** Runs a search by {@code call}, and returns its explanation. */
  private static BatchExplanation ran(
      OpenIndex index, List<Query> queries, SearchOptions options, Consumer<Search> call) {
    List<BatchExplanation> heard = new ArrayList<>();
    call.accept(
        new Search(
            List.of(index), queries, options.withExplanations(heard::add), new PlainKernels()));
    assertEquals(1, heard.size());
    return heard.get(0);
  }

  private static BatchExplanation found(
      OpenIndex index, List<Query> queries, SearchOptions options) {
    return ran(index, queries, options, search -> search.find().forEach(match -> {}));
  }

  /**
   * Asserts the methods that are planned for {@code question}, that {@code most} then covers over
   * 90% of the windows, and that the oracle finds as many matches.
   */
  private static void assertScans(
      OpenIndex index, Text text, Question question, Method most, Method... planned) {
    ScanPlan plan = plan(index, question);
    assertEquals(List.of(planned), methods(plan), plan.toString());
    Explanation how = found(index, List.of(question.toQuery()), DEFAULTS).queries().get(0);
    assertTrue(how.plan().matches("(.*, )?" + most + " (100|9\\d)\\..*"), how.plan());
    assertEquals(text.matches(question).size(), how.matches());
  }

  private static Question window(String text, int start, int length) {
    return Text.vectorOf(text.substring(start, start + length), false);
  }

  private static Question atLeast(String group, int least, int length) {
    return new Question(length, List.of(new Question.Part(group, least, length)), false, 0, false);
  }

  private static List<Query> windows(String text, int count, int length, int mismatches) {
    return IntStream.range(0, count)
        .mapToObj(i -> window(text, 500 * i, length).toQuery().withMismatches(mismatches))
        .toList();
  }

  @Test
  void anIndexWithoutLanesIsSearchedByTheWindow() throws IOException {
    BuildSettings settings = DNA.settings();
    settings.layout = new Layout(false, null, Integer.MAX_VALUE, 64, 0);
    assertScans(scratch.open(settings), DNA, window(BASES, 0, 20), Method.WINDOW, Method.WINDOW);
  }

  @Test
  void theLanesTakeAShortDnaQuery() {
    assertScans(dna, DNA, window(BASES, 0, 20), Method.LANES, Method.LANES);
  }

  @Test
  void theLaneFilterTakesAShortQueryInALargeAlphabet() {
    assertScans(
        prose, PROSE, window(WORDS, 0, 20), Method.LANE_FILTER, Method.LANE_FILTER, Method.LANES);
  }

  @Test
  void theEnvelopesTakeALongDnaQuery() {
    assertScans(dna, DNA, window(BASES, 0, 3000), Method.ENVELOPES, Method.ENVELOPES, Method.LANES);
  }

  @Test
  void theEnvelopesTakeAShortRangeFarFromTheMean() {
    assertScans(
        prose, PROSE, atLeast("e", 60, 100), Method.ENVELOPES, Method.ENVELOPES, Method.LANES);
  }

  @Test
  void theEnvelopesGiveUpARangeNearTheMean() {
    assertScans(prose, PROSE, atLeast("e", 8, 100), Method.LANES, Method.ENVELOPES, Method.LANES);
  }

  @Test
  void jumpingTakesAQueryWithARareLetter() {
    Question rare = window(WORDS, 199_990, 20);
    assertScans(prose, PROSE, rare, Method.JUMP_WAVELET, Method.JUMP_WAVELET);
    assertEquals(
        List.of(Method.LANE_FILTER, Method.LANES),
        methods(planner(prose).after(plan(prose, rare))));
  }

  @Test
  void theLookupTablesTakeAQueryOfTheirLengthOnly() {
    assertScans(tabled, DNA, window(BASES, 0, 100), Method.LOOKUP, Method.LOOKUP);
    assertFalse(methods(plan(tabled, window(BASES, 0, 101))).contains(Method.LOOKUP));
  }

  @Test
  void aLookupWithTooManyMatchesGivesWayToTheLanes() {
    assertScans(tabled, DNA, Text.vectorOf("ACGT", false), Method.LANES, Method.LOOKUP);
  }

  @Test
  void theBoundsDecideOnlyWhetherAQueryAboutTheirGroupOccurs() {
    List<Query> queries = List.of(Query.parse("20:GC=10"), Query.parse("20:A=10"));
    BatchPlan plan = plan(tabled, queries, Goal.EXISTENCE);
    assertEquals("passes [], alone {1}, by bounds {0}, ruled out {}", plan.toString());
    assertEquals(0, plan(tabled, queries, Goal.WINDOW_COUNT).byBoundsCount());
    List<Explanation> ran = ran(tabled, queries, DEFAULTS, Search::contains).queries();
    assertEquals(new Explanation("pmin/pmax tables; kernels: plain", 1, 0, true), ran.get(0));
    assertFalse(ran.get(1).decidedByBounds());
  }

  @Test
  void aQueryWithALetterThatTheTextLacksIsRuledOut() {
    assertTrue(plan(prose, List.of(Query.anagramOf("abQ")), Goal.MATCHES).isRuledOut(0));
  }

  @Test
  void smallRegionsAreCopiedUnlessTheQueryIsLongOrLookedUp() {
    SearchOptions sparse =
        DEFAULTS.withRegions(
            RegionSet.of(
                IntStream.range(0, 9)
                    .mapToObj(i -> Region.of("r0", 33_000L * i, 33_000L * i + 4000))));
    SearchOptions dense = DEFAULTS.withRegions(RegionSet.of(List.of(Region.of("r0", 0, 200_000))));
    assertEquals(
        new ViewPlan(true, Set.of()), Planner.view(dna, windows(BASES, 1, 100, 0), sparse));
    assertFalse(Planner.view(dna, windows(BASES, 1, 100, 0), dense).excerpt());
    assertFalse(Planner.view(dna, windows(BASES, 1, 3000, 0), sparse).excerpt());
    assertFalse(Planner.view(tabled, windows(BASES, 1, 100, 0), sparse).excerpt());
    assertTrue(found(dna, windows(BASES, 1, 100, 0), sparse).steps().get(0).contains("excerpt"));
  }

  @Test
  void aPlanNamesTheSectionsThatItReads() {
    assertEquals(Set.of(SectionType.LANES), sections(windows(BASES, 1, 100, 0), Engine.AUTO));
    assertEquals(Set.of(SectionType.LANES), sections(windows(BASES, 2, 20, 0), Engine.AUTO));
    assertEquals(
        Set.of(SectionType.LANES, SectionType.ENVELOPES),
        sections(windows(BASES, 2, 100, 0), Engine.AUTO));
    assertEquals(
        Set.of(SectionType.WAVELET), sections(windows(BASES, 1, 20, 0), Engine.JUMP_WAVELET));
    assertEquals(
        Set.of(SectionType.INVERTED), sections(windows(BASES, 1, 20, 0), Engine.JUMP_TABLE));
  }

  private static Set<SectionType> sections(List<Query> queries, Engine engine) {
    return Planner.view(dna, queries, DEFAULTS.withEngine(engine)).sections();
  }

  /**
   * Asserts that all of {@code queries} share one pass by {@code method}, and that two of them
   * alone would not.
   */
  private static void assertShares(OpenIndex index, List<Query> queries, Method method) {
    BatchPlan plan = plan(index, queries, Goal.MATCHES);
    assertEquals(
        List.of(method), plan.groups().stream().map(QueryGroup::method).toList(), plan.toString());
    assertEquals(0, plan.aloneCount());
    assertEquals(
        "passes [], alone {0, 1}, by bounds {}, ruled out {}",
        plan(index, queries.subList(0, 2), Goal.MATCHES).toString());
    BatchExplanation ran = ran(index, queries, DEFAULTS, Search::count);
    assertEquals(List.of(method + " #1: " + queries.size() + " queries of length 20"), ran.steps());
    assertEquals(method + " #1; kernels: plain", ran.queries().get(queries.size() - 1).plan());
  }

  @Test
  void manyExactQueriesShareAPass() {
    assertShares(dna, windows(BASES, 100, 20, 0), Method.SHARED_PASS);
  }

  @Test
  void manyQueriesWithAMismatchShareAPass() {
    assertShares(prose, windows(WORDS, 100, 20, 1), Method.MISMATCH_PASS);
  }

  @Test
  void manyDnaQueriesWithMismatchesShareAPassOverTheirNeighbours() {
    assertShares(dna, windows(BASES, 100, 20, 2), Method.NEIGHBOUR_PASS);
  }

  @Test
  void manyRangesOfOneGroupShareAPass() {
    assertShares(
        dna,
        IntStream.range(1, 20).mapToObj(least -> atLeast("GC", least, 20).toQuery()).toList(),
        Method.RANGE_PASS);
  }

  @Test
  void aBatchIsLookedUpInPlaceOfItsPassOrQueryByQuery() {
    List<Query> queries = windows(BASES, 70, 100, 0);
    VectorGroup group = (VectorGroup) plan(tabled, queries, Goal.MATCHES).groups().get(0);
    assertTrue(group.mostLookups() >= queries.size(), group.toString());
    assertEquals(0, ((VectorGroup) plan(dna, queries, Goal.MATCHES).groups().get(0)).mostLookups());
    BatchExplanation ran = found(tabled, queries, DEFAULTS);
    assertEquals(
        List.of("shared pass #1: 70 queries of length 100, 70 of them looked up instead"),
        ran.steps());
    assertEquals(
        "lookup tables, in place of shared pass #1; kernels: plain", ran.queries().get(0).plan());
    assertEquals(70, plan(tabled, queries, Goal.WINDOW_COUNT).aloneCount());
    assertEquals(0, plan(dna, queries, Goal.WINDOW_COUNT).aloneCount());
  }

  @Test
  void eachShardExplainsItsOwnResults() {
    List<Query> queries =
        List.of(Query.anagramOf("GATTACA"), Query.parse("20:A=13..20").withBothStrands(true));
    List<BatchExplanation> heard = new ArrayList<>();
    SearchOptions options = DEFAULTS.withMerge(true).withThreads(2).withExplanations(heard::add);
    Search search = new Search(List.of(dna, tabled), queries, options);
    List<Match> matches = search.find().toList();
    search.count();
    assertEquals(List.of(0, 1, 0, 1), heard.stream().map(BatchExplanation::shard).toList());
    for (BatchExplanation batch : heard) {
      for (int query : List.of(0, 1)) {
        Explanation how = batch.queries().get(query);
        assertTrue(how.plan().startsWith("lanes 100.0%"), how.plan());
        assertEquals(
            matches.stream()
                .filter(match -> match.shard() == batch.shard() && match.query() == query)
                .count(),
            how.matches());
      }
    }
  }
}
