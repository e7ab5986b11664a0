package io.parikh.cli;

import io.parikh.ParikhIndex;
import io.parikh.model.IndexInfo;
import io.parikh.model.RecordInfo;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describe an index.",
    footer = "  parikh info genome.pkx --json")
final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "INDEX", description = "The index to describe.")
  String file = "";

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(names = "--records", description = "List each record's name, length and description.")
  boolean records;

  @Override
  int run(Terminal terminal) throws IOException {
    try (ParikhIndex index = open(file, Verification.STRUCTURE);
        Output out = Output.standard(terminal.out())) {
      if (json) {
        writeJson(index, out);
      } else if (records) {
        out.raw("record\tlength\tdescription\n");
        for (long number = 0; number < index.info().records(); number++) {
          RecordInfo record = index.record(number);
          out.field(record.name()).field(record.length()).field(record.description()).endRow();
        }
      } else {
        for (String line : Facts.all(index.info())) {
          out.raw(Escapes.message(line)).endRow();
        }
      }
    }
    return 0;
  }

  private void writeJson(ParikhIndex index, Output out) throws IOException {
    IndexInfo info = index.info();
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("formatVersion", info.formatVersion());
    members.put("fileSize", info.fileSize());
    members.put("alphabet", Escapes.json(nameOf(info.alphabet())));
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
    members.put("sectionSizes", object(info.sectionSizes()));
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

  private static String members(Map<String, ?> members, String separator) {
    return members.entrySet().stream()
        .map(member -> Escapes.json(member.getKey()) + ": " + member.getValue())
        .collect(Collectors.joining(separator));
  }
}
