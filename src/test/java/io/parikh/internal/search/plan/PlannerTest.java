package io.parikh.internal.search.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.Hits;
import io.parikh.model.Engine;
import io.parikh.model.Strand;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Which method covers a text. The plain kernels have fixed costs, so the plans are fixed too. */
class PlannerTest {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";
  private static final int LENGTH = 100;

  @Test
  void theEnvelopesTakeAShortRangeFarFromTheMean() throws IOException {
    double share = shareOfEnvelopes(60);
    assertTrue(share > 0.9, "share " + share);
  }

  @Test
  void theEnvelopesGiveUpARangeNearTheMean() throws IOException {
    double share = shareOfEnvelopes(8);
    assertTrue(share < 0.1, "share " + share);
  }

  private static double shareOfEnvelopes(int least) throws IOException {
    // Only the most frequent letters have envelopes, so e is drawn twice as often as the others.
    String drawn = LETTERS + "e";
    StringBuilder letters = new StringBuilder();
    new Random(1).ints(300_000, 0, drawn.length()).forEach(i -> letters.append(drawn.charAt(i)));
    letters.insert(200_000, "e".repeat(70));
    Text text = new Text(LETTERS, false, List.of(letters.toString()));
    Question question =
        new Question(LENGTH, List.of(new Question.Part("e", least, LENGTH)), false, 0, false);
    long windows = letters.length() - LENGTH + 1L;
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(text.settings());
      Planner planner =
          new Planner(
              index,
              QueryCompiler.of(index).compile(question.toQuery(), Strand.FORWARD),
              Engine.AUTO,
              windows);
      Hits hits = new Hits(index.extents(), LENGTH, false);
      for (long at = 0; at < windows; ) {
        at = planner.searchChunk(at, windows, hits);
      }
      assertEquals(text.matches(question).size(), hits.count());
      Map<String, Long> coverage = new HashMap<>();
      planner.addCoverage(coverage);
      return coverage.getOrDefault("envelopes", 0L) / (double) windows;
    }
  }
}
