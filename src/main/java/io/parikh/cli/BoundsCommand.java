package io.parikh.cli;

import io.parikh.ParikhIndex;
import io.parikh.model.Bounds;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bounds",
    description = "Print the least and greatest count of the binary group for each window length.",
    footer = "  parikh bounds genome.pkx --length 100..110")
final class BoundsCommand extends Subcommand {
  private static final Pattern LENGTHS =
      Pattern.compile("(\\d{1,18})|(\\d{0,18})\\.\\.(\\d{0,18})");

  @Parameters(
      paramLabel = "INDEX",
      description = "An index of two symbols, or one built with --binary.")
  String file = "";

  @Option(
      names = "--length",
      paramLabel = "M|LO..HI",
      description = "One length or a range; all by default.")
  String lengths = "..";

  @Option(names = "--no-header", description = "Leave out the header line.")
  boolean noHeader;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results to this file.")
  @Nullable String output;

  @Override
  int run(Terminal terminal) throws IOException {
    Matcher range = LENGTHS.matcher(lengths.strip());
    require(range.matches(), "--length is '" + lengths + "', expected M or LO..HI");
    long shortest = end(range.group(range.group(1) == null ? 2 : 1), 1);
    long longest = end(range.group(range.group(1) == null ? 3 : 1), Long.MAX_VALUE);
    require(
        shortest >= 1 && shortest <= longest,
        "--length is '" + lengths + "'; lengths start at 1, and the low end comes first");
    try (ParikhIndex index = open(file, Verification.STRUCTURE)) {
      Iterator<Bounds> rows = index.bounds(shortest, longest).iterator();
      if (shortest > index.info().longestStretch()) {
        terminal.warn(
            file
                + ": no window is that long; the longest stretch has "
                + index.info().longestStretch()
                + " symbols");
      }
      try (Output out = Output.to(output, terminal, List.of(file))) {
        out.raw(noHeader ? "" : "length\tpmin\tpmax\n");
        while (rows.hasNext()) {
          Bounds bounds = rows.next();
          out.field(bounds.length()).field(bounds.min()).field(bounds.max()).endRow();
        }
      }
    }
    return 0;
  }

  private static long end(String digits, long open) {
    return digits.isEmpty() ? open : Long.parseLong(digits);
  }
}
