package io.parikh.internal.search.jumping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.Layout;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.search.bounds.BoundsCursor;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.search.scan.Credit;
import io.parikh.internal.search.scan.Hits;
import io.parikh.model.Bounds;
import io.parikh.model.Engine;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Strand;
import io.parikh.testing.Oracle;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The worked examples of the paper, the two traps in it, and values published elsewhere. */
class PaperTest {
  private Scratch scratch;

  @BeforeEach
  void makeFolder() throws IOException {
    scratch = new Scratch();
  }

  @AfterEach
  void removeFolder() throws IOException {
    scratch.close();
  }

  private OpenIndex indexOf(String... records) throws IOException {
    BuildSettings settings = new Text("", false, List.of(records)).settings();
    settings.layout = Layout.DEFAULT;
    return scratch.open(settings);
  }

  private static List<Prefixes> bothVariants(OpenIndex index) {
    Sections sections = index.sections();
    return List.of(
        new TablePrefixes(sections.inverted()::get, sections.table()),
        new WaveletPrefixes(sections.wavelet()));
  }

  private static List<Bounds> bounds(OpenIndex index) {
    return BoundsCursor.stream(index, 1, Long.MAX_VALUE, ProgressListener.NONE).toList();
  }

  @Test
  void tableOfTheBinaryExample() throws IOException {
    List<Bounds> bounds = bounds(indexOf("ababbaabaabbbaaabbab"));
    assertArrayEquals(
        new long[] {0, 0, 0, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 7, 8, 8, 9, 9, 10},
        bounds.stream().mapToLong(Bounds::min).toArray());
    assertArrayEquals(
        new long[] {1, 2, 3, 3, 4, 4, 4, 5, 5, 6, 7, 7, 7, 8, 8, 9, 9, 9, 10, 10},
        bounds.stream().mapToLong(Bounds::max).toArray());
  }

  @Test
  void matchesAndTraceOfTheJumpingExample() throws IOException {
    OpenIndex index = indexOf("cabcccaaabccbaacca");
    Query query = Query.parse("a=3,b=1,c=2");
    for (Prefixes prefixes : bothVariants(index)) {
      Trace trace = new Trace(prefixes);
      Jumping jumping =
          new Jumping(
              trace,
              index.sections().table(),
              QueryCompiler.of(index).compile(query, Strand.FORWARD));
      Hits hits = new Hits(index.extents(), 6, true);
      jumping.scan(0, 13, hits, Credit.unlimited());
      assertEquals(List.of(0L, 4L, 5L, 6L, 7L, 10L, 12L), trace.lefts);
      assertEquals(List.of(8L, 10L, 11L, 12L, 14L, 18L, 18L), trace.rights);
      assertEquals(6, jumping.jumps());
    }
    for (Engine engine : Engine.values()) {
      Search search =
          new Search(List.of(index), List.of(query), SearchOptions.defaults().withEngine(engine));
      assertEquals(
          List.of(5L, 6L, 7L, 13L), search.find().map(match -> match.start() + 1).toList());
    }
  }

  /** Notes the columns of the paper's table: L and R after R moves, or after L moves to a match. */
  private static final class Trace implements Prefixes {
    final List<Long> lefts = new ArrayList<>();
    final List<Long> rights = new ArrayList<>();
    private final Prefixes prefixes;
    private long counted;

    Trace(Prefixes prefixes) {
      this.prefixes = prefixes;
    }

    @Override
    public void prv(long position, long[] vector) {
      counted = position;
      prefixes.prv(position, vector);
    }

    @Override
    public long firstFit(long[] vector) {
      long position = prefixes.firstFit(vector);
      if (position > counted) {
        lefts.add(counted);
        rights.add(position);
      } else if (counted - position == 6) {
        lefts.add(position);
        rights.add(counted);
      }
      return position;
    }
  }

  @Test
  void firstFitOfTheWaveletExample() throws IOException {
    for (Prefixes prefixes : bothVariants(indexOf("bbacaccabaddabccaaac"))) {
      assertEquals(11, prefixes.firstFit(new long[] {2, 3, 2, 1}));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLastWindowIsFound(Engine engine) throws IOException {
    assertEquals(
        1,
        new Search(
                List.of(indexOf("ab")),
                List.of(Query.anagramOf("ab")),
                SearchOptions.defaults().withEngine(engine))
            .count()[0]);
  }

  @Test
  void theIntervalLemmaIsNotAppliedAcrossRecords() throws IOException {
    OpenIndex index = indexOf("aaa", "bbb");
    assertEquals(new Bounds(2, 0, 2), bounds(index).get(1));
    assertArrayEquals(
        new boolean[] {false, true},
        new Search(
                List.of(index),
                List.of(Query.anagramOf("ab"), Query.anagramOf("bb")),
                SearchOptions.defaults())
            .contains());
  }

  @Test
  void theFibonacciWordHasTwoCountsAtEveryLength() throws IOException {
    String word = "a";
    while (word.length() < 20_000) {
      word = word.replace("a", "aB").replace("b", "a").replace("B", "b");
    }
    BoundsCursor.stream(indexOf(word), 1, 5000, ProgressListener.NONE)
        .forEach(bounds -> assertEquals(2, bounds.max() - bounds.min() + 1, bounds.toString()));
  }

  @Test
  void thueMorseHasTwoCountsAtOddLengthsAndThreeAtEven() throws IOException {
    String word =
        IntStream.range(0, 1 << 14)
            .mapToObj(i -> Integer.bitCount(i) % 2 == 0 ? "a" : "b")
            .collect(Collectors.joining());
    BoundsCursor.stream(indexOf(word), 1, 2000, ProgressListener.NONE)
        .forEach(
            bounds ->
                assertEquals(
                    3 - bounds.length() % 2, bounds.max() - bounds.min() + 1, bounds.toString()));
  }

  /** OEIS A194850 counts the prefix normal words, one for each pmax table. */
  @Test
  void distinctMaximumTablesAreThoseOfA194850() throws IOException {
    int[] published = {2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697};
    for (int length = 1; length <= published.length; length++) {
      int top = 1 << length;
      BinaryTables tables =
          indexOf(
                  IntStream.range(top, 2 * top)
                      .mapToObj(i -> Integer.toBinaryString(i).substring(1))
                      .toArray(String[]::new))
              .sections()
              .binary();
      Set<List<Long>> distinct = new HashSet<>();
      for (int word = 0; word < top; word++) {
        int stretch = word;
        distinct.add(
            LongStream.rangeClosed(1, length).mapToObj(m -> tables.max(stretch, m)).toList());
      }
      assertEquals(published[length - 1], distinct.size());
    }
  }

  @Test
  void periodicAndRunHeavyTextsFinishAndAreRight() throws IOException {
    Random random = new Random(8);
    String runs =
        IntStream.range(0, 200)
            .mapToObj(i -> (i % 2 == 0 ? "a" : "b").repeat(1 + random.nextInt(2000)))
            .collect(Collectors.joining());
    for (String text : List.of("aab".repeat(70_000), runs)) {
      OpenIndex index = indexOf(text);
      for (int length : random.ints(20, 1, text.length()).toArray()) {
        assertEquals(
            Oracle.bounds(List.of(text), "a", length),
            BoundsCursor.stream(index, length, length, ProgressListener.NONE).findFirst());
      }
    }
  }
}
