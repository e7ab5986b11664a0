package io.parikh.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.ParikhIndex;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import io.parikh.model.RecordInfo;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints original letters. */
final class ExtractCommand implements Subcommand {
  private static final String NUMBER = "(\\d[\\d,]{0,17})?";
  private static final Pattern RANGE =
      Pattern.compile("(?s)(.*):" + NUMBER + "(?:-" + NUMBER + ")?");
  private static final int LINE = 60;
  private static final int PIECE = 1000 * LINE;

  private record Part(String title, long record, long start, long end) {}

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Print records or parts of them as FASTA, with their original letters.",
        List.of("parikh extract genome.pkx chr1:1,001-1,200"),
        List.of(
            new Syntax.Operand("INDEX", false, "The index to read."),
            new Syntax.Operand(
                "NAME[:START-END]", true, "A record, or a 1-based inclusive range of it.")),
        List.of(SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String file = args.operands().get(0);
    try (ParikhIndex index = SharedOptions.open(file, Verification.STRUCTURE)) {
      List<Part> parts =
          args.operands().stream()
              .skip(1)
              .map(region -> resolve(index, file, region, terminal))
              .toList();
      try (Output out = SharedOptions.output(args, terminal, List.of(file))) {
        for (Part part : parts) {
          write(index, part, out);
        }
      }
    }
    return 0;
  }

  /** A name may hold colons, so the whole text is tried first. Braces mark a name beyond doubt. */
  private static Part resolve(ParikhIndex index, String file, String region, Terminal terminal) {
    Optional<RecordInfo> whole = lookUp(index, region);
    if (whole.isPresent()) {
      return new Part(region, whole.get().number(), 0, whole.get().length());
    }
    Matcher range = RANGE.matcher(region);
    String name = range.matches() ? range.group(1) : region;
    RecordInfo record =
        lookUp(index, name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "no record of "
                            + file
                            + " has the name '"
                            + name
                            + "'; 'parikh info --records' lists the names"));
    long first = position(range.group(2), 1);
    long last = position(range.group(3), record.length());
    if (first < 1 || first > Math.min(last, record.length())) {
      throw new IllegalArgumentException(
          "region '"
              + region
              + "': the start must lie between 1 and the end, within the record's "
              + record.length()
              + " letters");
    }
    if (last > record.length()) {
      terminal.warn("region '" + region + "' is cut off at the record's end, " + record.length());
    }
    return new Part(region, record.number(), first - 1, Math.min(last, record.length()));
  }

  private static Optional<RecordInfo> lookUp(ParikhIndex index, String name) {
    Optional<RecordInfo> record = index.record(name);
    return record.isEmpty() && name.startsWith("{") && name.endsWith("}")
        ? index.record(name.substring(1, name.length() - 1))
        : record;
  }

  private static long position(@Nullable String digits, long open) {
    return digits == null ? open : Long.parseLong(digits.replace(",", ""));
  }

  /** Text has line ends of its own, so only sequences are wrapped. */
  private static void write(ParikhIndex index, Part part, Output out) throws IOException {
    Alphabet alphabet = index.info().alphabet();
    boolean wrapped = alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
    out.raw(">" + Escapes.message(part.title()) + "\n");
    int step = wrapped ? LINE : PIECE;
    for (long at = part.start(); at < part.end(); at += step) {
      String letters = index.extract(part.record(), at, Math.min(part.end(), at + step));
      out.raw(letters.getBytes(alphabet == Alphabet.BYTES ? ISO_8859_1 : UTF_8));
      if (wrapped || at + step >= part.end()) {
        out.endRow();
      }
    }
  }
}
