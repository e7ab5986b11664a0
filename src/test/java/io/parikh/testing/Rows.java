package io.parikh.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;

/**
 * Compares long results. A failure shows the first row that differs, where {@code assertEquals}
 * would print both results whole.
 */
public final class Rows {
  private static final String NONE = "no more rows";

  private Rows() {}

  /** Fails unless the lists are equal. The message starts with {@code what}. */
  public static void assertSameRows(List<?> expected, List<?> actual, String what) {
    if (expected.equals(actual)) {
      return;
    }
    int row = 0;
    while (row < Math.min(expected.size(), actual.size())
        && expected.get(row).equals(actual.get(row))) {
      row++;
    }
    assertEquals(
        row < expected.size() ? expected.get(row) : NONE,
        row < actual.size() ? actual.get(row) : NONE,
        what
            + ": row "
            + row
            + " ("
            + expected.size()
            + " rows expected, "
            + actual.size()
            + " found)");
  }

  /**
   * Fails unless the texts are equal, line ends included, and shows the first line that differs.
   */
  public static void assertSameLines(String expected, String actual, String what) {
    assertSameRows(List.of(expected.split("\n", -1)), List.of(actual.split("\n", -1)), what);
  }
}
