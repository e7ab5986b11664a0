package io.parikh.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
  private static String terms(Query query) {
    return query.length()
        + query.terms().stream()
            .map(term -> " " + term.letters() + term.min() + "-" + term.max())
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A=3,C=1,G=2|6 A3-3 C1-1 G2-2",
        "GC = 6 , AT=4|10 GC6-6 AT4-4",
        "200:GC=60%..70%|200 GC120-140",
        "7:A=50%..90%|7 A4-6",
        "1000:A=0.15%..0.25%|1000 A2-2",
        "20: QN=10.., P=..1|20 QN10-20 P0-1",
        "1=2,23=1|3 12-2 231-1",
        "\\,\\=\\:\\ \\\\=5000000000|5000000000 ,=: \\5000000000-5000000000"
      })
  void termsAreResolvedToCounts(String written, String expected) {
    assertEquals(expected, terms(Query.parse(written)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A=3,,C=1|column 5",
        "A=x|column 3: expected a count",
        "A=1..2|needs a length",
        "A=0|at least 1",
        "0:A=0|at least 1",
        "9:A=5..2|column 5: the low end",
        "9:A=101%|column 5: the percentage 101% is over 100",
        "9:A=10..|above the window's length",
        "A=99999999999999999999|column 3: the count is too large",
        "A=1,A=2|column 5: the letter 'A' is in two terms",
        "\\q=1|unknown escape"
      })
  void anErrorShowsThePlace(String written, String phrase) {
    String message =
        assertThrows(InvalidQueryException.class, () -> Query.parse(written)).getMessage();
    assertTrue(message.contains(phrase) && message.contains(written), message);
  }

  @Test
  void aPatternCountsCodePoints() {
    assertEquals("4 a2-2 é1-1 😀1-1", terms(Query.anagramOf("a😀éa")));
    assertEquals("900 a600-600 b300-300", terms(Query.anagramOf("aba".repeat(300))));
    assertEquals("2 \t1-1 \n1-1", terms(Query.parsePattern("\\n\\t")));
    assertThrows(InvalidQueryException.class, () -> Query.anagramOf(""));
  }
}
