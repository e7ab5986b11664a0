package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.InvalidQueryException;
import io.parikh.model.Match;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.RankedMatch;
import io.parikh.model.Strand;
import io.parikh.model.Target;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets, and the calls that rank windows against them. */
class NearestTest {
  private static final NearestOptions DEFAULTS = NearestOptions.defaults();

  private static ParikhIndex index(String letters) throws IOException {
    return IndexBuilder.create().addRecord("r", letters).openTemporary();
  }

  @Test
  void sharesAreExactAndInLowestTerms() {
    Target percent = Target.parse("Q=30%, NS=12.5%");
    assertEquals(List.of(new Target.Share("Q", 12), new Target.Share("NS", 5)), percent.shares());
    assertEquals(40, percent.denominator());
    assertEquals(OptionalLong.empty(), percent.length());

    // A query would round 60.1% of 200 letters.
    Target prefixed = Target.parse("200:GC=60.1%,A=20");
    assertEquals(
        List.of(new Target.Share("GC", 601), new Target.Share("A", 100)), prefixed.shares());
    assertEquals(1000, prefixed.denominator());
    assertEquals(OptionalLong.of(200), prefixed.length());

    assertEquals(OptionalLong.of(6000), Target.parse("A=4k,C=2k").length());
    assertEquals(
        Target.parse("A=3,C=1").withName("n").withBothStrands(true),
        Target.of(Query.parse("A=3,C=1").withName("n").withBothStrands(true)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200:GC=60%..70% | column 8: a target has one share for each group
          GC=..70% | no range
          GC=60-70% | no range
          GC>60% | no range
          200:GC>=60% | no range
          GC=60%,G=10% | column 8: the letter 'G' is in two groups
          GC=60%,g=10% | shares a letter with an earlier one once letters are folded
          GC=60%,A=41% | add up to over 100%
          10:GC=11 | add up to over 100%
          GC=101% | over 100
          GC=60%,A=3 | mix only after a length
          GC=0.6 | ends in '%'
          A=0 | add up to zero
          GC=33.33333333% | denominator is limited to 4294967296
          5:N=10% | barrier
          GC=60% | or give withLengths(...)
          GC=60%x | expected ','
          """)
  void aBadTargetIsRefusedWithItsCause(String target, String cause) throws IOException {
    try (ParikhIndex index = index("ACGTACGTAC")) {
      String message =
          assertThrows(InvalidQueryException.class, () -> index.nearest(Target.parse(target)))
              .getMessage();
      assertTrue(message.contains(cause), message);
    }
  }

  @Test
  void optionsPastALimitAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withTop(0));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withTop(100_001));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withLengths(5, 4));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withDistanceWithin(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withDistanceWithin(1e-8));
  }

  @Test
  void lettersThatFoldTogetherAddUp() throws IOException {
    try (ParikhIndex index =
        IndexBuilder.create().addRecord("r", "MKEELLIKQ").fold("IL").openTemporary()) {
      assertEquals(
          List.of(new RankedMatch(new Match(0, 0, 0, "r", 4, 8, Strand.FORWARD), 0)),
          index.nearest(Target.parse("I=2,L=1,K=1"), DEFAULTS.withTop(1)).toList());
    }
  }

  @Test
  void aHomopolymerGivesItsFirstLongestWindows() throws IOException {
    try (ParikhIndex index = index("A".repeat(300_000))) {
      assertEquals(
          LongStream.range(0, 10)
              .mapToObj(
                  i ->
                      new RankedMatch(
                          new Match(0, 0, 0, "r", 30 * i, 30 * i + 30, Strand.FORWARD), 0.25))
              .toList(),
          index
              .nearest(Target.parse("A=75%"), DEFAULTS.withLengths(20, 30).withThreads(2))
              .toList());
    }
  }

  @Test
  void aTemporaryIndexBuildsEnvelopesOnlyWhereTheyPay() throws IOException {
    try (ParikhIndex index = index("GATTACAGC".repeat(10_000))) {
      List<String> stages = new ArrayList<>();
      NearestOptions options = DEFAULTS.withProgress((stage, done, total) -> stages.add(stage));
      index.nearest(Target.parse("1000:GC=60%"), options).forEach(window -> {});
      assertEquals(List.of("searching"), stages.stream().distinct().toList());
      stages.clear();
      index.nearest(Target.parse("GC=60%"), options.withLengths(500, 2000)).forEach(window -> {});
      assertEquals(List.of("indexing", "searching"), stages.stream().distinct().toList());
    }
  }

  @Test
  void closingTheStreamCancelsAndClosingTheIndexStopsIt() throws IOException {
    Iterator<RankedMatch> open;
    try (ParikhIndex index = index("GATTACAGC".repeat(100))) {
      Stream<RankedMatch> windows = index.nearest(Target.parse("A=2,C=1"));
      Iterator<RankedMatch> closed = windows.iterator();
      assertEquals(0, closed.next().distance());
      windows.close();
      assertInstanceOf(
          InterruptedIOException.class,
          assertThrows(UncheckedIOException.class, closed::next).getCause());
      open = index.nearest(Target.parse("A=2,C=1")).iterator();
    }
    assertThrows(IllegalStateException.class, open::next);
  }
}
