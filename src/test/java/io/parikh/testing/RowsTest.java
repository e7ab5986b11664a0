package io.parikh.testing;

import static io.parikh.testing.Rows.assertSameLines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class RowsTest {
  private static String failure(String expected, String actual) {
    return assertThrows(AssertionError.class, () -> assertSameLines(expected, actual, "q"))
        .getMessage();
  }

  @Test
  void aFailureShowsTheFirstRowThatDiffersOrIsMissing() {
    assertSameLines("a\nb\n", "a\nb\n", "q");
    assertEquals(
        "q: row 1 (3 rows expected, 3 found) ==> expected: <b> but was: <x>",
        failure("a\nb\nc", "a\nx\ny"));
    assertEquals(
        "q: row 1 (2 rows expected, 1 found) ==> expected: <b> but was: <no more rows>",
        failure("a\nb", "a"));
    assertEquals(
        "q: row 1 (1 rows expected, 2 found) ==> expected: <no more rows> but was: <>",
        failure("a", "a\n"));
  }
}
