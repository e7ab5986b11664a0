package io.parikh.cli.options;

import io.parikh.Searchable;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.model.Region;

/** The window lengths that --length gives, both ends inclusive. */
public record WindowLengths(long shortest, long longest) {
  public static final Option OPTIONAL =
      Option.text("--length", "M|LO..HI", "One length or a range; all by default.");
  public static final Option REQUIRED =
      Option.of(
          OPTIONAL.name(),
          Option.Kind.REQUIRED_TEXT,
          OPTIONAL.label(),
          "One window length, or a range.");

  /** Returns the lengths of --length, or all lengths if it is not given. */
  public static WindowLengths read(Arguments args) {
    return parse(OPTIONAL, args.text(OPTIONAL, ".."));
  }

  /**
   * Parses {@code text}, a value of {@code option}, as M or LO..HI. A missing LO is 1, and a
   * missing HI is {@code Long.MAX_VALUE}.
   */
  static WindowLengths parse(Option option, String text) {
    String[] ends = text.strip().split("\\.\\.", -1);
    try {
      if (ends.length > 2 || text.isBlank()) {
        throw new NumberFormatException();
      }
      WindowLengths lengths =
          new WindowLengths(end(ends[0], 1), end(ends[ends.length - 1], Long.MAX_VALUE));
      Misuse.unless(
          lengths.shortest >= 1 && lengths.shortest <= lengths.longest,
          option.name() + " is '" + text + "'; lengths start at 1, and the low end comes first");
      return lengths;
    } catch (NumberFormatException e) {
      throw new Misuse(option.name() + " is '" + text + "', expected M or LO..HI");
    }
  }

  private static long end(String text, long open) {
    return text.isEmpty() ? open : Region.parseLength(text);
  }

  /**
   * Warns if even the shortest of these lengths fits nowhere in {@code index}, which the warning
   * calls {@code file}.
   */
  public void warnIfTooLong(String file, Searchable index, Terminal terminal) {
    if (shortest > index.info().longestStretch()) {
      terminal.warn(
          file
              + ": no window is that long; the longest stretch has "
              + index.info().longestStretch()
              + " symbols");
    }
  }
}
