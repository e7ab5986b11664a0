package io.parikh.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.list.BedParser;
import io.parikh.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Reads any bytes as a BED file. */
public final class BedFuzzer {
  private BedFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      BedParser.read(
          new ByteArrayInputStream(input),
          "input",
          null,
          region -> assertFalse(region.name().isEmpty()),
          warning -> {});
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
  }
}
