package io.parikh.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.ListReader;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import io.parikh.model.Query;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads any bytes as a file of queries. What is accepted must be consistent. */
public final class QueryFuzzer {
  private QueryFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      ListReader reader =
          ListReader.create()
              .skipInvalid(input.length % 2 == 0)
              .alphabet(List.of(Alphabet.values()).get(input.length / 2 % 4));
      for (Query query :
          (input.length % 7 == 0 ? reader.column(input.length % 3 == 0 ? "seq" : "2") : reader)
              .queries(new ByteArrayInputStream(input), "input", UnaryOperator.identity())) {
        assertTrue(query.length() > 0);
        query
            .terms()
            .forEach(
                term ->
                    assertTrue(
                        !term.letters().isEmpty()
                            && term.min() >= 0
                            && term.max() <= query.length()));
        if (query.isExact()) {
          assertEquals(query.length(), query.terms().stream().mapToLong(Query.Term::min).sum());
        }
      }
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
  }
}
