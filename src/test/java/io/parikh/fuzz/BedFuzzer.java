package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.io.regionfile.Aliases;
import io.parikh.internal.io.regionfile.Catalog;
import io.parikh.internal.io.regionfile.RegionFile;
import io.parikh.internal.io.regionfile.RegionRules;
import io.parikh.internal.io.regionfile.RegionText;
import io.parikh.model.InvalidInputException;
import io.parikh.model.RegionColumn;
import io.parikh.model.RegionRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads any bytes as a file of regions, and as a typed one. What is accepted must lie in a record.
 */
public final class BedFuzzer {
  private static final Map<String, Long> RECORDS =
      Map.of("c1", 1000L, "1", 50L, "chrom", 7L, "a:1-2", 9L, "a", 0L);
  private static final Catalog CATALOG =
      new Catalog("index", name -> RECORDS.getOrDefault(name, -1L), aliases());

  private static final List<Map<RegionColumn, String>> COLUMNS =
      List.of(
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(RegionColumn.RECORD, "1", RegionColumn.POSITION, "2", RegionColumn.NAME, "9"),
          Map.of(
              RegionColumn.RECORD,
              "chrom",
              RegionColumn.START,
              "start",
              RegionColumn.END,
              "3",
              RegionColumn.SUMMIT,
              "4",
              RegionColumn.STRAND,
              "5"));

  private static Aliases aliases() {
    Aliases aliases = new Aliases();
    aliases.chr(true);
    return aliases;
  }

  private BedFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    int options = Arrays.hashCode(input) >>> 1;
    RegionRules rules =
        new RegionRules(
            null,
            options % 4 != 0,
            options % 3 == 0,
            COLUMNS.get(options % 5),
            Math.max(-1, options % 7 - 5),
            options % 11 == 0 ? Set.of("gene") : Set.of(),
            options % 13 < 6,
            options % 17 == 0,
            warning -> {});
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
              RegionText.parse(new String(input, UTF_8), CATALOG, true, warning -> {})
                  .recordName()));
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().matches("(?s)(region '|no record).*"), e.getMessage());
    }
  }

  private static void check(RegionRow row) {
    assertFalse(row.region().name().isEmpty() || row.cells().isEmpty());
    row.parts().forEach(part -> assertTrue(part.end() <= RECORDS.get(part.recordName())));
    try {
      row.summit().ifPresent(summit -> assertTrue(summit >= row.start() && summit <= row.end()));
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().startsWith("input: line "), e.getMessage());
    }
  }
}
