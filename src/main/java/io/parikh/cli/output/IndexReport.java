package io.parikh.cli.output;

import io.parikh.cli.syntax.Arguments;
import io.parikh.model.IndexInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The lines in which {@code info} and {@code build} describe an index to the user. */
public final class IndexReport {
  /** The most letters whose counts one line lists. */
  private static final int LISTED = 30;

  private IndexReport() {}

  /**
   * Returns the lines that {@code build} ends with. {@code alphabetRemark} is appended to the name
   * of the alphabet.
   */
  public static List<String> summary(IndexInfo info, String alphabetRemark) {
    List<String> lines = letters(info, alphabetRemark);
    lines.addAll(storage(info));
    return lines;
  }

  private static List<String> letters(IndexInfo info, String alphabetRemark) {
    List<String> lines = new ArrayList<>();
    lines.add(line("alphabet", Arguments.nameOf(info.alphabet()) + alphabetRemark));
    lines.add(line("records", number(info.records())));
    lines.add(
        line(
            "symbols",
            number(info.symbols()) + " (" + number(info.symbolCounts().size()) + " distinct)"));
    lines.add(
        line("barriers", info.barrierCounts().isEmpty() ? "none" : counts(info.barrierCounts())));
    return lines;
  }

  private static List<String> storage(IndexInfo info) {
    List<String> lines = new ArrayList<>();
    info.binaryGroup()
        .ifPresent(
            group ->
                lines.add(
                    line(
                        "bounds",
                        "count "
                            + group
                            + "; lengths 1 to "
                            + number(info.storedBoundsLength())
                            + " are stored"
                            + (info.storedBoundsLength() < info.longestStretch()
                                ? ", and longer ones computed on first use"
                                : ", which is all"))));
    if (!info.lookupLengths().isEmpty()) {
      lines.add(line("lengths", ranges(info.lookupLengths()) + " have lookup tables"));
    }
    lines.add(
        line(
            "size",
            number(info.fileSize())
                + String.format(
                    Locale.ROOT,
                    " bytes (%.2f for each symbol)",
                    info.fileSize() / (double) info.symbols())));
    return lines;
  }

  /** Returns the lines that {@code info} prints for an index file. */
  public static List<String> all(IndexInfo info) {
    List<String> lines = summary(info, caseRemark(info));
    lines.addAll(composition(info));
    lines.add(line("format", "version " + info.formatVersion()));
    info.sectionSizes()
        .forEach(
            (name, size) ->
                lines.add(
                    line("section", String.format(Locale.ROOT, "%-13s%,15d bytes", name, size))));
    return lines;
  }

  /** Returns the lines of {@link #all} that describe the text, and not the file that stores it. */
  public static List<String> ofText(IndexInfo info) {
    List<String> lines = letters(info, caseRemark(info));
    lines.addAll(composition(info));
    return lines;
  }

  private static String caseRemark(IndexInfo info) {
    return info.ignoresCase() ? " (case is ignored)" : "";
  }

  private static List<String> composition(IndexInfo info) {
    List<String> lines = new ArrayList<>();
    lines.add(line("counts", counts(info.symbolCounts())));
    lines.add(
        line(
            "stretches",
            number(info.stretches())
                + " (the longest has "
                + number(info.longestStretch())
                + " symbols)"));
    return lines;
  }

  private static String line(String label, String value) {
    return String.format(Locale.ROOT, "%-11s%s", label, value);
  }

  private static String counts(Map<String, Long> counts) {
    return counts.entrySet().stream()
            .limit(LISTED)
            .map(entry -> entry.getKey() + "=" + number(entry.getValue()))
            .collect(Collectors.joining(" "))
        + (counts.size() > LISTED ? " ..." : "");
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /**
   * Returns the increasing {@code numbers} as {@code --lengths} takes them, with runs joined, as in
   * "7..30,50".
   */
  public static String ranges(List<Long> numbers) {
    StringJoiner ranges = new StringJoiner(",");
    for (int first = 0, end = 1; end <= numbers.size(); end++) {
      if (end == numbers.size() || numbers.get(end) != numbers.get(end - 1) + 1) {
        ranges.add(numbers.get(first) + (end - first > 1 ? ".." + numbers.get(end - 1) : ""));
        first = end;
      }
    }
    return ranges.toString();
  }
}
