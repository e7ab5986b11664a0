package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.model.NearestOptions;
import io.parikh.model.Query;
import io.parikh.model.RankedMatch;
import io.parikh.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Sets {@code nearest} on one warm thread beside a sliding count for each length. If the
 * environment has PARIKH_ROWS, only the texts whose title holds its value are measured.
 */
final class NearestSuite {
  /** Of a wider range, the baseline slides this many lengths from the middle, and is scaled up. */
  private static final int MOST_SLID_LENGTHS = 151;

  private static final int SLID_OF_A_WIDE_RANGE = 3;
  private static final int TARGETS = 3;
  private static final int ROUNDS = 3;
  private static final double WARMING_SECONDS = 1.5;

  /** A window of the text with one letter in twenty redrawn, and one added. */
  private static final String LIKE = "like a window";

  /** Letters drawn with random weights from those of the text. */
  private static final String UNLIKE = "like nothing";

  /**
   * One row of the table.
   *
   * @param targets {@link #LIKE}, {@link #UNLIKE} or a target as written
   * @param goal the times as fast as the baseline that it should at least be
   */
  private record Row(
      Corpus corpus, int shortest, int longest, boolean perRecord, String targets, double goal) {}

  private final Table table =
      new Table(
          "nearest on one warm thread",
          "Text",
          "Lengths",
          "Wanted",
          "Targets",
          "Sliding count, ms",
          "nearest, ms",
          "Times as fast",
          "Goal");

  private NearestSuite() {}

  private static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (String targets : List.of(LIKE, UNLIKE)) {
      rows.add(new Row(Corpus.PROTEINS, 50, 200, false, targets, 15));
      rows.add(new Row(Corpus.PROTEINS, 50, 200, true, targets, 3));
      rows.add(new Row(Corpus.CHR_X, 1000, 1000, false, targets, 15));
      rows.add(new Row(Corpus.CHR_X, 100_000, 100_000, false, targets, 200));
      rows.add(new Row(Corpus.CHR_X, 500, 2000, false, targets, 300));
    }
    rows.add(new Row(Corpus.CHR_X, 1000, 1000, false, "GC=100%", 15));
    for (Workload workload : SearchSuites.HOSTILE) {
      int length = workload.length();
      for (boolean perRecord : List.of(false, true)) {
        rows.add(new Row(workload.corpus(), length, length, perRecord, LIKE, 0.8));
        rows.add(new Row(workload.corpus(), length, length, perRecord, UNLIKE, 0.8));
        rows.add(new Row(workload.corpus(), length - 8, length, perRecord, LIKE, 0.8));
      }
    }
    return rows.stream().distinct().toList();
  }

  static void run() throws IOException {
    NearestSuite suite = new NearestSuite();
    for (Corpus corpus : Corpus.values()) {
      if (corpus.title.contains(System.getenv().getOrDefault("PARIKH_ROWS", ""))
          && rows().stream().anyMatch(row -> row.corpus == corpus)) {
        suite.measure(corpus, corpus.index());
      }
    }
  }

  private void measure(Corpus corpus, Path file) throws IOException {
    try (SlidingNearest baseline = new SlidingNearest(file);
        ParikhIndex index = ParikhIndex.open(file)) {
      for (Row row : rows()) {
        if (row.corpus == corpus) {
          measure(row, index, baseline);
        }
      }
    }
  }

  private void measure(Row row, ParikhIndex index, SlidingNearest baseline) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Target> targets =
        Stream.generate(() -> target(row, baseline.text(), random)).limit(TARGETS).toList();
    NearestOptions options =
        NearestOptions.defaults()
            .withLengths(row.shortest, row.longest)
            .withPerRecord(row.perRecord);
    int lengths = row.longest - row.shortest + 1;
    int slid = lengths > MOST_SLID_LENGTHS ? SLID_OF_A_WIDE_RANGE : lengths;
    int firstSlid = row.shortest + (lengths - slid) / 2;
    int lastSlid = firstSlid + slid - 1;
    Turns.Job ours = () -> index.nearestEach(targets, options).forEach(window -> {});
    Turns.Job theirs =
        () ->
            targets.forEach(target -> baseline.search(target, firstSlid, lastSlid, row.perRecord));
    for (Target target : targets) {
      Turns.agree(
          baseline.search(target, firstSlid, lastSlid, row.perRecord),
          index
              .nearest(target, options.withLengths(firstSlid, lastSlid))
              .mapToDouble(RankedMatch::distance)
              .min()
              .orElse(1));
    }
    for (double warm = 0; warm < WARMING_SECONDS; ) {
      warm += Turns.seconds(1, ours)[0];
    }
    double[] seconds = Turns.seconds(ROUNDS, theirs, ours);
    double sliding = seconds[0] * lengths / slid;
    table.row(
        row.corpus.title,
        lengths == 1 ? row.shortest : row.shortest + ".." + row.longest,
        row.perRecord ? "each record's best" : "the best ten",
        row.targets,
        1000 * sliding / TARGETS,
        1000 * seconds[1] / TARGETS,
        sliding / seconds[1],
        row.goal);
  }

  private static Target target(Row row, HeapText text, SplittableRandom random) {
    int length = (int) Math.sqrt((double) row.shortest * row.longest);
    StringBuilder letters = new StringBuilder();
    if (row.targets.equals(LIKE)) {
      letters.append(text.cut(random, length)).append(text.cut(random, 1));
      for (int i = 0; i < length / 20; i++) {
        letters.setCharAt(random.nextInt(length), text.cut(random, 1).charAt(0));
      }
    } else if (row.targets.equals(UNLIKE)) {
      StringBuilder weighted = new StringBuilder();
      for (char letter : text.letters().toCharArray()) {
        weighted.append(String.valueOf(letter).repeat(1 << random.nextInt(5)));
      }
      letters.append(Corpus.letters(random, weighted.toString(), length + 1));
    } else {
      return Target.parse(row.targets);
    }
    return Target.of(Query.anagramOf(letters.toString()));
  }
}
