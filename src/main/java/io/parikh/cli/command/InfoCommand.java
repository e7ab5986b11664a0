package io.parikh.cli.command;

import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.options.IndexOperands;
import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.IndexReport;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.OutputFiles;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Topic;
import io.parikh.model.IndexInfo;
import io.parikh.model.RecordInfo;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code info} command: describes an index or a sequence file. */
final class InfoCommand implements Subcommand {
  private static final Option JSON =
      Option.flag("--json", "Print one JSON object.").under(Topic.OUTPUT);
  private static final Option RECORDS =
      Option.flag("--records", "List each record's name, length and description.")
          .under(Topic.OUTPUT);

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Describe an index or a sequence file.",
        List.of("parikh info genome.pkx --json"),
        List.of(IndexOperands.TEXT),
        IndexOperands.options(
            List.of(
                JSON,
                RECORDS,
                SharedOptions.NO_HEADER,
                SharedOptions.QUIET,
                SharedOptions.OUTPUT)));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    IndexOperands texts = new IndexOperands(args.operands(), args, terminal);
    List<String> files = texts.files();
    try (OutputFiles results = SharedOptions.results(args, terminal, files);
        Shards index = texts.open(false)) {
      boolean stored = !texts.hasSequenceFiles(index);
      Output out = SharedOptions.output(args, results);
      if (args.has(JSON)) {
        writeJson(index, stored, args.has(RECORDS), out);
      } else if (args.has(RECORDS)) {
        out.raw(args.has(SharedOptions.NO_HEADER) ? "" : "record\tlength\tdescription\n");
        for (long number = 0, records = index.recordCount(); number < records; number++) {
          RecordInfo record = index.record(number);
          out.field(record.name()).field(record.length()).field(record.description()).endRow();
        }
      } else {
        if (!files.equals(args.operands())) {
          out.raw(
              stored
                  ? "shards     " + index.indexes().size() + "\n"
                  : "files      " + files.size() + "\n");
        }
        for (String line :
            stored ? IndexReport.all(index.info()) : IndexReport.ofText(index.info())) {
          out.raw(Escapes.message(line)).endRow();
        }
      }
      results.commit();
    }
    return 0;
  }

  /**
   * Writes the description of {@code index} as one JSON object.
   *
   * @param stored whether it was opened from index files; if not, the format version and the file
   *     size are null, and no section is listed
   * @param records whether to list every record too
   */
  private static void writeJson(Searchable index, boolean stored, boolean records, Output out)
      throws IOException {
    IndexInfo info = index.info();
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("formatVersion", stored ? info.formatVersion() : "null");
    members.put("fileSize", stored ? info.fileSize() : "null");
    members.put("alphabet", Escapes.json(Arguments.nameOf(info.alphabet())));
    members.put("ignoresCase", info.ignoresCase());
    members.put("records", info.records());
    members.put("letters", info.letters());
    members.put("symbols", info.symbols());
    members.put("stretches", info.stretches());
    members.put("longestStretch", info.longestStretch());
    members.put("symbolCounts", object(info.symbolCounts()));
    members.put("barrierCounts", object(info.barrierCounts()));
    members.put("binaryGroup", info.binaryGroup().map(Escapes::json).orElse("null"));
    members.put("storedBoundsLength", info.storedBoundsLength());
    members.put("lookupLengths", info.lookupLengths());
    members.put("sectionSizes", object(stored ? info.sectionSizes() : Map.of()));
    out.raw("{\n  " + members(members, ",\n  "));
    if (records) {
      out.raw(",\n  \"recordList\": [");
      for (long number = 0; number < info.records(); number++) {
        RecordInfo record = index.record(number);
        out.raw(
            (number == 0 ? "" : ",")
                + "\n    {\"name\": "
                + Escapes.json(record.name())
                + ", \"length\": "
                + record.length()
                + ", \"description\": "
                + Escapes.json(record.description())
                + "}");
      }
      out.raw("\n  ]");
    }
    out.raw("\n}\n");
  }

  private static String object(Map<String, Long> counts) {
    return "{" + members(counts, ", ") + "}";
  }

  /**
   * Returns the {@code "key": value} pairs of {@code members}, joined by {@code separator}. The
   * values must already print as JSON.
   */
  private static String members(Map<String, ?> members, String separator) {
    return members.entrySet().stream()
        .map(member -> Escapes.json(member.getKey()) + ": " + member.getValue())
        .collect(Collectors.joining(separator));
  }
}
