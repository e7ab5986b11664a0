package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Bounds;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prints pmin and pmax. */
final class BoundsCommand implements Subcommand {
  private static final Pattern LENGTHS =
      Pattern.compile("(\\d{1,18})|(\\d{0,18})\\.\\.(\\d{0,18})");

  private static final Option LENGTH =
      Option.text("--length", "M|LO..HI", "One length or a range; all by default.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print the least and greatest count of the binary group for each window length.",
        List.of("parikh bounds genome.pkx --length 100..110"),
        List.of(
            new Syntax.Operand(
                "INDEX", false, "An index of two symbols, or one built with --binary.")),
        List.of(LENGTH, SharedOptions.NO_HEADER, SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String file = args.operands().get(0);
    String lengths = args.text(LENGTH, "..");
    Matcher range = LENGTHS.matcher(lengths.strip());
    Misuse.unless(range.matches(), "--length is '" + lengths + "', expected M or LO..HI");
    long shortest = end(range.group(range.group(1) == null ? 2 : 1), 1);
    long longest = end(range.group(range.group(1) == null ? 3 : 1), Long.MAX_VALUE);
    Misuse.unless(
        shortest >= 1 && shortest <= longest,
        "--length is '" + lengths + "'; lengths start at 1, and the low end comes first");
    try (ParikhIndex index = SharedOptions.open(file, Verification.STRUCTURE)) {
      Iterator<Bounds> rows = index.bounds(shortest, longest).iterator();
      if (shortest > index.info().longestStretch()) {
        terminal.warn(
            file
                + ": no window is that long; the longest stretch has "
                + index.info().longestStretch()
                + " symbols");
      }
      try (Output out = SharedOptions.output(args, terminal, List.of(file))) {
        out.raw(args.has(SharedOptions.NO_HEADER) ? "" : "length\tpmin\tpmax\n");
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
