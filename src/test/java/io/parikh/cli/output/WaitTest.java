package io.parikh.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaitTest {
  private static final double SECOND = 1e9;

  private final Wait wait = new Wait(false);
  private final List<Double> fractions = new ArrayList<>();
  private final List<Double> secondsLeft = new ArrayList<>();
  private long now;

  /** Reports a stage once a second, from its start to its end. */
  private void pass(String stage, int seconds, long total) {
    for (int second = 0; second <= seconds; second++) {
      now += second > 0 ? (long) SECOND : 0;
      wait.report(stage, total * second / seconds, total, now);
      fractions.add(wait.fraction());
      secondsLeft.add(wait.left(now) / SECOND);
    }
  }

  private void assertOneBar() {
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertEquals(1, wait.fraction(), 1e-9);
  }

  @Test
  void theTimeLeftForASequenceFileCoversAllItsStages() {
    pass("reading", 60, 6000);
    assertEquals(35, wait.left(now) / SECOND, 5, "the later stages take 35 seconds");
    pass("encoding", 10, 900);
    pass("indexing", 1, 0);
    assertTrue(wait.isMeasured());
    pass("indexing", 12, 1200);
    pass("searching", 12, 12 << 20);
    assertOneBar();
    for (int i = 2; i < secondsLeft.size(); i++) {
      assertTrue(secondsLeft.get(i) < secondsLeft.get(i - 1) + 3, secondsLeft.toString());
    }
  }

  @Test
  void readingEverythingAfterAllGoesOnInTheSameBar() {
    pass("skimming", 4, 100);
    wait.report("profiling", 10, 1000, now);
    wait.report("profiling", 300, 1000, now);
    fractions.add(wait.fraction());
    pass("reading", 9, 100);
    pass("encoding", 2, 100);
    pass("profiling", 2, 1000);
    assertOneBar();
  }

  @Test
  void aLongSearchAfterAShortReadGetsItsOwnTimeLeft() {
    pass("reading", 2, 100);
    wait.report("searching", 0, 1000, now);
    wait.report("searching", 10, 1000, now + (long) SECOND);
    assertEquals(99, wait.left(now + (long) SECOND) / SECOND, 1e-6);
  }

  @Test
  void aStageThatStartsSlowlyDoesNotMakeTheTimeLeftLeap() {
    pass("reading", 20, 100);
    double before = wait.left(now);
    wait.report("indexing", 0, 1000, now);
    wait.report("indexing", 1, 1000, now + (long) SECOND);
    assertEquals(before, wait.left(now + (long) SECOND), SECOND);
  }

  @Test
  void aPipeHasNoFractionAndASecondTaskStartsAfresh() {
    pass("reading", 3, 0);
    assertFalse(wait.isMeasured());
    pass("checking", 3, 30);
    wait.report("searching", 0, 50, now);
    assertEquals(0, wait.fraction());
  }
}
