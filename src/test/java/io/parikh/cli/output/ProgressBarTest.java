package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressBarTest {
  @Test
  void itWaitsASecondAndThenGivesTheTimeLeft() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    long[] now = {0};
    ProgressBar bar =
        new ProgressBar(new PrintStream(err, true, UTF_8), () -> now[0] * 1_000_000, () -> 80);
    bar.progress("counting", 0, 100);
    now[0] = 900;
    bar.progress("counting", 1, 100);
    assertEquals("", err.toString(UTF_8));
    now[0] = 30_000;
    bar.progress("counting", 20, 100);
    bar.clear();
    String line = "counting  [######........................] 20%, 2:00 left";
    assertEquals("\r" + line + "\r" + " ".repeat(line.length()) + "\r", err.toString(UTF_8));
  }

  @Test
  void digitsAreThoseOfTheJdk() {
    byte[] buffer = new byte[Digits.ROOM];
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      long number = random.nextLong() >>> (1 + random.nextInt(63));
      assertEquals(
          Long.toString(number), new String(buffer, 0, Digits.whole(buffer, 0, number), UTF_8));
      float ratio = (random.nextFloat() - 0.3f) * (1 << random.nextInt(20));
      assertEquals(
          new BigDecimal(ratio).setScale(6, RoundingMode.HALF_EVEN).toPlainString(),
          new String(buffer, 0, Digits.ratio(buffer, 0, ratio), UTF_8));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 40, 50, 80})
  void itFitsTheTerminalAndIsClearedAtTheEnd(int columns) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    long[] seconds = {0};
    ProgressBar bar =
        new ProgressBar(
            new PrintStream(err, true, UTF_8), () -> seconds[0] * 1_000_000_000, () -> columns);
    for (int done = 0; done <= 100; done++, seconds[0] += 100) {
      bar.progress("searching", done, 100);
    }
    bar.endAtExit();
    String shown = err.toString(UTF_8);
    bar.progress("searching", 100, 100);
    assertEquals(shown, err.toString(UTF_8));
    assertTrue(Stream.of(shown.split("\r")).allMatch(line -> line.length() < columns), shown);
    assertTrue(shown.matches("(?s).*\r +\r"));
    assertEquals(columns >= 40, shown.contains("50%, 1:23:20 left"));
  }
}
