package io.parikh.cli.options;

import io.parikh.ListReader;
import io.parikh.Searchable;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Topic;
import io.parikh.internal.message.Message;
import io.parikh.model.Region;
import io.parikh.model.RegionColumn;
import io.parikh.model.RegionRow;
import io.parikh.model.RegionSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options that give regions, and the regions that one command line gives with them. */
public final class RegionOptions {
  public static final Option REGION =
      Option.repeated(
              "--region",
              "NAME[:START-END]",
              "Only this record, or a range of it counted from 1, as in chr1:1001-2000. Repeatable.")
          .under(Topic.REGIONS);
  public static final Option REGIONS =
      Option.repeated(
              "--regions",
              "BED",
              "Only the regions of this file: BED, GFF, VCF or another table. Repeatable.")
          .under(Topic.REGIONS);
  public static final Option EXCLUDE =
      Option.repeated("--exclude", "BED", "Leave out the regions of this file. Repeatable.")
          .under(Topic.REGIONS);
  public static final Option SPLIT =
      Option.flag(
              "--split",
              "Take only a row's blocks, such as the exons in BED12 or featureCounts, and not its whole span.")
          .under(Topic.REGION_FILES);
  public static final Option ALIAS =
      Option.repeated(
              "--alias",
              "chr|FILE",
              "Match names with or without 'chr', or by the names on each line of a file. Repeatable.")
          .under(Topic.REGION_FILES);
  private static final Option COLUMNS =
      Option.text(
              "--region-columns",
              "record=C,start=C,end=C",
              "Say which column C holds what, by title or number. The other keys are position, name, strand and summit.")
          .under(Topic.REGION_FILES);
  private static final Option ONE_BASED =
      Option.flag("--one-based", "Positions count from 1, and the end is included, as in GFF.")
          .under(Topic.REGION_FILES);
  private static final Option ZERO_BASED =
      Option.flag("--zero-based", "Positions count from 0, and the end is not included, as in BED.")
          .under(Topic.REGION_FILES);
  private static final Option FEATURE =
      Option.repeated(
              "--feature", "TYPE", "Take only the GFF or GTF rows of this type. Repeatable.")
          .under(Topic.REGION_FILES);

  /** The most examples that one warning lists. */
  private static final int SHOWN = 3;

  private final Arguments args;
  private final Terminal terminal;
  private final Searchable index;

  /** The content of each file of aliases, which may be a pipe and is needed by several readers. */
  private final Map<String, byte[]> aliasFiles = new LinkedHashMap<>();

  /**
   * Whether any file of --regions has had a row. The reader itself warns of a file that has none.
   */
  private boolean anyRow;

  public RegionOptions(Arguments args, Terminal terminal, Searchable index) throws IOException {
    this.args = args;
    this.terminal = terminal;
    this.index = index;
    Misuse.ifCombined(args, ONE_BASED, ZERO_BASED);
    Misuse.unless(
        args.all(COLUMNS, ONE_BASED, ZERO_BASED).isEmpty()
            || args.given().stream()
                .anyMatch(given -> given.is(REGIONS) || given.name().equals("--like")),
        "--region-columns, --one-based and --zero-based describe the files of --regions, and there is none");
    for (String alias : args.all(ALIAS)) {
      if (!alias.equals("chr")) {
        aliasFiles.put(alias, SharedOptions.content(alias, terminal));
      }
    }
  }

  /**
   * Returns a command's {@code own} options, with the options for reading region files inserted
   * after {@code last}, which must be among them.
   */
  public static List<Option> readingAfter(Option last, Option... own) {
    List<Option> all = new ArrayList<>(List.of(own));
    // Options are compared by name, since the first call of a record's generated equals takes tens
    // of milliseconds.
    int after = 0;
    while (!own[after].name().equals(last.name())) {
      after++;
    }
    all.addAll(after + 1, List.of(COLUMNS, ONE_BASED, ZERO_BASED, FEATURE, SPLIT, ALIAS));
    return all;
  }

  /** Returns a new reader with the options that apply to every region file, --exclude included. */
  private ListReader commonReader() throws IOException {
    ListReader reader =
        SharedOptions.listReader(args, terminal)
            .split(args.has(SPLIT))
            .aliasChr(args.all(ALIAS).contains("chr"));
    for (String type : args.all(FEATURE)) {
      reader.feature(type);
    }
    for (Map.Entry<String, byte[]> file : aliasFiles.entrySet()) {
      reader.aliases(
          new ByteArrayInputStream(file.getValue()), SharedOptions.nameOf(file.getKey()));
    }
    return reader;
  }

  /** Returns a new reader for the files of --regions and --like, and for typed regions. */
  public ListReader reader() throws IOException {
    ListReader reader = commonReader();
    if (args.has(ONE_BASED) || args.has(ZERO_BASED)) {
      reader.oneBased(args.has(ONE_BASED));
    }
    try {
      return args.has(COLUMNS) ? reader.regionColumns(columns(args.text(COLUMNS, ""))) : reader;
    } catch (IllegalArgumentException e) {
      throw Message.from(e).as(Misuse::new);
    }
  }

  /**
   * Parses the value of --region-columns. A title may hold commas, so only a comma before NAME=
   * separates two choices.
   */
  private static Map<RegionColumn, String> columns(String text) {
    Map<RegionColumn, String> columns = new EnumMap<>(RegionColumn.class);
    for (String choice : text.split(",(?= *\\w+ *=)", -1)) {
      String[] sides = choice.split("=", 2);
      RegionColumn column =
          Stream.of(RegionColumn.values())
              .filter(each -> each.name().equalsIgnoreCase(sides[0].strip()) && sides.length == 2)
              .findFirst()
              .orElseThrow(
                  () ->
                      new Misuse(
                          "--region-columns has '"
                              + choice
                              + "', expected record, start, end, position, name, strand or summit, with '=' and a column"));
      Misuse.unless(
          columns.put(column, sides[1].strip()) == null,
          "--region-columns names " + sides[0] + " twice");
    }
    return columns;
  }

  /** Returns the {@link #included} regions without those of --exclude. */
  public RegionSet read() throws IOException {
    return without(included());
  }

  /** Returns the union of --region and --regions, or the whole text if neither is given. */
  public RegionSet included() throws IOException {
    if (!areGiven(args)) {
      return RegionSet.whole();
    }
    RegionSet union = RegionSet.of(typed(args.has(SharedOptions.SKIP_INVALID)).values());
    for (String file : args.all(REGIONS)) {
      try (Stream<RegionRow> rows = rows(file)) {
        union = RegionSet.of(Stream.concat(union.included().orElseThrow(), regions(rows)));
      }
    }
    if ((anyRow || args.has(REGION))
        && union.included().orElseThrow().noneMatch(region -> region.length() > 0)) {
      terminal.warn("the regions are empty, so no window lies in them");
    }
    return union;
  }

  /** Returns {@code wanted} without the regions of --exclude. */
  public RegionSet without(RegionSet wanted) throws IOException {
    RegionSet rest = wanted;
    for (String file : args.all(EXCLUDE)) {
      ListReader reader = commonReader();
      try (Stream<RegionRow> rows =
          file.equals("-")
              ? reader.exclusionRows(terminal.in(), "stdin", index)
              : reader.exclusionRows(Path.of(file), index)) {
        rest = rest.without(regions(rows));
      }
    }
    if (args.has(EXCLUDE)
        && !evidentlyLeavesSymbols(rest)
        && index.countSymbols(rest) == 0
        && index.countSymbols(wanted) > 0) {
      terminal.warn("--exclude leaves nothing in");
    }
    return rest;
  }

  /**
   * Returns true if {@code rest}, the whole text less the excluded regions, has a symbol near the
   * middle of the first record. False proves nothing. This spares a count of all symbols, which
   * would read a whole sequence file for a command that is limited to regions.
   */
  private boolean evidentlyLeavesSymbols(RegionSet rest) {
    if (!areGiven(args) || rest.included().isPresent()) {
      return false;
    }
    long length = index.record(0).length();
    Region middle = new Region("", length / 2, Math.min(length, length / 2 + 100_000), "");
    return index.composition(0, List.of(middle), rest).symbols() > 0;
  }

  /** Returns whether the command line {@code args} limits the command to some regions. */
  public static boolean areGiven(Arguments args) {
    return args.has(REGION) || args.has(REGIONS);
  }

  /**
   * Returns the rows of the region file {@code file}, or of standard input for "-". The caller
   * closes the stream.
   */
  public Stream<RegionRow> rows(String file) throws IOException {
    return file.equals("-")
        ? reader().regionRows(terminal.in(), "stdin", index)
        : reader().regionRows(Path.of(file), index);
  }

  /** Returns the ranges that {@code rows} cover, and sets {@link #anyRow} as they are read. */
  private Stream<Region> regions(Stream<RegionRow> rows) {
    return rows.mapMulti(
        (row, sink) -> {
          anyRow = true;
          if (row.isOneRange()) {
            sink.accept(new Region(row.recordName(), row.start(), row.end(), ""));
          } else {
            row.parts().forEach(sink);
          }
        });
  }

  /**
   * Returns the regions of --region, keyed by the text that was typed. An invalid one is an error,
   * or with {@code skipInvalid} is left out with a warning.
   */
  public Map<String, Region> typed(boolean skipInvalid) throws IOException {
    return parse(args.all(REGION), false, skipInvalid, REGION.name());
  }

  /**
   * Returns the regions that the operands {@code texts} name, in order and clipped to their
   * records. An invalid one is an error, or with --skip-invalid is left out with a warning.
   */
  public List<Region> operands(List<String> texts) throws IOException {
    Map<String, Region> valid =
        parse(texts, true, args.has(SharedOptions.SKIP_INVALID), "NAME[:START-END]");
    return texts.stream().filter(valid::containsKey).map(valid::get).toList();
  }

  /**
   * Returns the valid regions among {@code texts}, each keyed by its text.
   *
   * @param clip whether an end past the record is clipped, instead of being invalid
   * @param label what the warning of {@code skipInvalid} calls the texts
   */
  private Map<String, Region> parse(
      List<String> texts, boolean clip, boolean skipInvalid, String label) throws IOException {
    Map<String, Region> regions = new LinkedHashMap<>();
    List<Message> invalid = new ArrayList<>();
    ListReader reader = reader();
    for (String text : texts) {
      try {
        regions.put(text, reader.region(text, index, clip));
      } catch (IllegalArgumentException e) {
        if (!skipInvalid) {
          throw e;
        }
        invalid.add(Message.from(e));
      }
    }
    if (!invalid.isEmpty()) {
      terminal.warn(
          Message.of(
              "skipped " + invalid.size() + " invalid " + label + " (",
              Message.join("; ", invalid.subList(0, Math.min(SHOWN, invalid.size()))),
              invalid.size() > SHOWN ? "; ...)" : ")"));
    }
    return regions;
  }

  /** Joins the first few {@code examples} for a warning, with "..." if {@code count} is greater. */
  public static String firstFew(List<String> examples, long count) {
    return String.join("; ", examples.subList(0, Math.min(SHOWN, examples.size())))
        + (count > SHOWN ? "; ..." : "");
  }
}
