package io.parikh.cli.options;

import io.parikh.ListReader;
import io.parikh.Searchable;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Option;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.RegionSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options that give regions. */
public final class RegionOptions {
  public static final Option REGION =
      Option.repeated(
          "--region",
          "NAME[:START-END]",
          "Only this record, or a 1-based range of it. Repeatable.");
  public static final Option REGIONS =
      Option.repeated("--regions", "BED", "Only the regions of this file. Repeatable.");
  public static final Option EXCLUDE =
      Option.repeated("--exclude", "BED", "Leave out the regions of this file. Repeatable.");

  private static final int SHOWN = 3;

  private RegionOptions() {}

  /** The union of the regions, or else the whole text, less what is excluded. */
  public static RegionSet read(Arguments args, Terminal terminal, Searchable index)
      throws IOException {
    return without(args, terminal, index, included(args, terminal, index));
  }

  public static RegionSet included(Arguments args, Terminal terminal, Searchable index)
      throws IOException {
    if (!args.has(REGION) && !args.has(REGIONS)) {
      return RegionSet.whole();
    }
    RegionSet union =
        RegionSet.of(typed(args, terminal, index, args.has(SharedOptions.SKIP_INVALID)).values());
    for (String file : args.all(REGIONS)) {
      try (Stream<RegionRow> rows = rows(file, args, terminal, index)) {
        union = RegionSet.of(Stream.concat(union.included().orElseThrow(), regions(rows)));
      }
    }
    if (union.included().orElseThrow().noneMatch(region -> region.length() > 0)) {
      terminal.warn("the regions are empty, so no window lies in them");
    }
    return union;
  }

  public static RegionSet without(
      Arguments args, Terminal terminal, Searchable index, RegionSet wanted) throws IOException {
    RegionSet rest = wanted;
    for (String file : args.all(EXCLUDE)) {
      ListReader reader = SharedOptions.listReader(args, terminal);
      try (Stream<RegionRow> rows =
          file.equals("-")
              ? reader.exclusionRows(terminal.in(), "stdin", index)
              : reader.exclusionRows(Path.of(file), index)) {
        rest = rest.without(regions(rows));
      }
    }
    return rest;
  }

  /** The rows of a file, or of standard input for "-". */
  public static Stream<RegionRow> rows(
      String file, Arguments args, Terminal terminal, Searchable index) throws IOException {
    ListReader reader = SharedOptions.listReader(args, terminal);
    return file.equals("-")
        ? reader.regionRows(terminal.in(), "stdin", index)
        : reader.regionRows(Path.of(file), index);
  }

  private static Stream<Region> regions(Stream<RegionRow> rows) {
    return rows.map(row -> new Region(row.recordName(), row.start(), row.end(), ""));
  }

  /** The valid values of --region, by their text. */
  public static Map<String, Region> typed(
      Arguments args, Terminal terminal, Searchable index, boolean skipInvalid) {
    Map<String, Region> regions = new LinkedHashMap<>();
    List<String> invalid = new ArrayList<>();
    for (String text : args.all(REGION)) {
      try {
        regions.put(text, SharedOptions.listReader(args, terminal).region(text, index, false));
      } catch (IllegalArgumentException e) {
        if (!skipInvalid) {
          throw e;
        }
        invalid.add(String.valueOf(e.getMessage()));
      }
    }
    if (!invalid.isEmpty()) {
      terminal.warn(
          "skipped "
              + invalid.size()
              + " invalid --region ("
              + firstFew(invalid, invalid.size())
              + ")");
    }
    return regions;
  }

  /** The first few of a number of examples, for a warning. */
  public static String firstFew(List<String> examples, long count) {
    return String.join("; ", examples.subList(0, Math.min(SHOWN, examples.size())))
        + (count > SHOWN ? "; ..." : "");
  }
}
