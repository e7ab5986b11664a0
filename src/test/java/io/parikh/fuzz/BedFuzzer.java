package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.regionfile.Catalog;
import io.parikh.internal.regionfile.RegionFile;
import io.parikh.internal.regionfile.RegionText;
import io.parikh.model.InvalidInputException;
import io.parikh.model.RegionRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;

/**
 * Reads any bytes as a file of regions, and as a typed one. What is accepted must lie in a record.
 */
public final class BedFuzzer {
  private static final Map<String, Long> RECORDS =
      Map.of("c1", 1000L, "1", 50L, "chrom", 7L, "a:1-2", 9L, "a", 0L);
  private static final Catalog CATALOG =
      new Catalog("index", name -> RECORDS.getOrDefault(name, -1L));

  private BedFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    RegionFile.Rules rules =
        new RegionFile.Rules(null, input.length % 4 != 0, input.length % 3 == 0, warning -> {});
    try (RegionFile file =
        new RegionFile(new ByteArrayInputStream(input), "input", CATALOG, rules)) {
      for (RegionRow row = file.next(); row != null; row = file.next()) {
        check(row);
      }
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
    try {
      assertTrue(
          RECORDS.containsKey(
              RegionText.parse(new String(input, UTF_8), CATALOG, warning -> {}).recordName()));
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().matches("(?s)(region '|no record).*"), e.getMessage());
    }
  }

  private static void check(RegionRow row) {
    assertFalse(row.region().name().isEmpty() || row.cells().isEmpty());
    assertTrue(row.end() <= RECORDS.get(row.recordName()));
    try {
      row.summit().ifPresent(summit -> assertTrue(summit >= row.start() && summit <= row.end()));
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().startsWith("input: line "), e.getMessage());
    }
  }
}
