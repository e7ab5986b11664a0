package io.parikh.cli.options;

import io.parikh.IndexBuilder;
import io.parikh.cli.output.IndexReport;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Topic;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.InputFormat;
import io.parikh.model.LineMode;
import io.parikh.model.ProgressListener;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The options that shape an index, wherever it is built. */
public final class BuildOptions {
  public static final Option FORCE = Option.flag("--force", "Replace the index if it exists.");
  public static final Option QUIET =
      SharedOptions.QUIET.describedAs("Show no progress and no summary.");

  private static final Option ALPHABET =
      Option.text(
              "--alphabet",
              "A",
              "The kind of letters: dna, protein, text or bytes. By default (auto) it is guessed.")
          .under(Topic.SEQUENCE_FILES);
  private static final Option FORMAT =
      Option.text(
              "--format",
              "F",
              "The kind of file: fasta, fastq or text. By default (auto) it is guessed.")
          .under(Topic.SEQUENCE_FILES);
  private static final Option LINES =
      Option.flag("--lines", "Make each line of plain text a record.").under(Topic.SEQUENCE_FILES);
  private static final Option JOIN_LINES =
      Option.flag("--join-lines", "Drop the line ends of plain text.").under(Topic.SEQUENCE_FILES);
  private static final Option IGNORE_CASE =
      Option.flag(
              "--ignore-case", "Count upper and lower case as the same letter in plain text too.")
          .under(Topic.SEQUENCE_FILES);
  private static final Option FOLD =
      Option.repeated(
              "--fold",
              "GROUP",
              "Count these letters as the same one, as IL for isoleucine and leucine. Repeatable.")
          .under(Topic.SEQUENCE_FILES);
  private static final Option BINARY =
      Option.text(
              "--binary",
              "GROUP",
              "Store the least and greatest count of these letters, such as GC, for every window length. 'parikh bounds' prints them.")
          .under(Topic.INDEX);
  private static final Option LENGTHS =
      Option.repeated(
              "--lengths",
              "M|LO..HI[,...]",
              "Add lookup tables, which make the index larger and exact queries of these lengths much faster. Repeatable.")
          .under(Topic.INDEX);
  private static final Option COMPACT =
      Option.flag(
              "--compact",
              "Make the index smaller, by leaving out the list of each letter's positions that the engine jump-table needs.")
          .under(Topic.INDEX);

  public static final Option PREFIX_NAMES =
      Option.flag("--prefix-names", "Name each record FILE#NAME, to tell genomes apart.")
          .under(Topic.SEQUENCE_FILES);

  /** The build options that every command has if it takes a sequence file in place of an index. */
  static final List<Option> FOR_SEQUENCE_FILES = List.of(ALPHABET, FORMAT, FOLD, PREFIX_NAMES);

  private BuildOptions() {}

  /**
   * Returns the options in {@code args} that must agree among the shards of a folder. Their order
   * and spelling are normalized, so that equivalent command lines give equal lists.
   */
  public static List<String> shaping(Arguments args) {
    List<String> words = new ArrayList<>();
    for (Option option :
        List.of(LINES, JOIN_LINES, IGNORE_CASE, FOLD, BINARY, COMPACT, PREFIX_NAMES)) {
      args.all(option).stream()
          .map(
              value ->
                  option.name()
                      + (value.isEmpty()
                          ? ""
                          : "="
                              + value
                                  .codePoints()
                                  .sorted()
                                  .mapToObj(Character::toString)
                                  .collect(Collectors.joining())))
          .sorted()
          .distinct()
          .forEach(words::add);
    }
    List<Long> lengths =
        SharedOptions.listed(args, LENGTHS).stream()
            .map(range -> WindowLengths.parse(LENGTHS, range))
            .flatMap(range -> LongStream.rangeClosed(range.shortest(), range.longest()).boxed())
            .sorted()
            .distinct()
            .toList();
    if (!lengths.isEmpty()) {
      words.add(LENGTHS.name() + "=" + IndexReport.ranges(lengths));
    }
    return words;
  }

  /** Returns a command's {@code own} options, followed by all options for building an index. */
  public static List<Option> after(Option... own) {
    List<Option> all = new ArrayList<>(List.of(own));
    all.addAll(
        List.of(
            ALPHABET,
            FORMAT,
            SharedOptions.ENCODING.under(Topic.SEQUENCE_FILES),
            LINES,
            JOIN_LINES,
            PREFIX_NAMES,
            IGNORE_CASE,
            FOLD,
            BINARY,
            LENGTHS,
            COMPACT,
            SharedOptions.THREADS,
            FORCE,
            QUIET));
    return all;
  }

  /**
   * Returns a builder without inputs that has the options {@link #FOR_SEQUENCE_FILES} and the
   * threads. It refuses plain text, unless the user has said what the files hold.
   */
  static IndexBuilder forOperands(Arguments args) {
    Alphabet alphabet = args.choice(ALPHABET, Alphabet.AUTO);
    InputFormat format = args.choice(FORMAT, InputFormat.AUTO);
    IndexBuilder builder =
        IndexBuilder.create()
            .threads(SharedOptions.threads(args))
            .alphabet(alphabet)
            .format(format)
            .prefixNames(args.has(PREFIX_NAMES))
            .sequencesOnly(alphabet == Alphabet.AUTO && format != InputFormat.TEXT);
    args.all(FOLD).forEach(builder::fold);
    return builder;
  }

  /** Returns a builder that has every build option of {@code args}, and no inputs yet. */
  public static IndexBuilder builder(Arguments args) {
    Misuse.ifCombined(args, LINES, JOIN_LINES);
    IndexBuilder builder =
        forOperands(args)
            .sequencesOnly(false)
            .lines(
                args.has(LINES)
                    ? LineMode.SPLIT
                    : args.has(JOIN_LINES) ? LineMode.JOIN : LineMode.KEEP)
            .ignoreCase(args.has(IGNORE_CASE))
            .compact(args.has(COMPACT))
            .replaceExisting(args.has(FORCE));
    for (String range : SharedOptions.listed(args, LENGTHS)) {
      WindowLengths lengths = WindowLengths.parse(LENGTHS, range);
      Misuse.unless(
          lengths.longest() < Long.MAX_VALUE,
          "--lengths is '" + range + "'; a range needs its high end");
      try {
        builder.lengths(lengths.shortest(), lengths.longest());
      } catch (IllegalArgumentException e) {
        throw new Misuse("--lengths: " + e.getMessage());
      }
    }
    Charset encoding = SharedOptions.encoding(args);
    if (encoding != null) {
      builder.encoding(encoding);
    }
    String binary = args.text(BINARY);
    return binary == null ? builder : builder.binary(binary);
  }

  /**
   * Returns a listener that prints a build's warnings and notices on {@code terminal}, and passes
   * its progress to {@code progress}. {@code --quiet} drops the notices.
   */
  public static BuildListener listener(
      Arguments args, Terminal terminal, ProgressListener progress) {
    return new Listener(terminal, progress, args.has(QUIET));
  }

  private record Listener(Terminal terminal, ProgressListener bar, boolean quiet)
      implements BuildListener, Warnings {
    @Override
    public void warn(Message message) {
      terminal.warn(message);
    }

    @Override
    public void notice(String message) {
      if (!quiet) {
        terminal.note(message);
      }
    }

    @Override
    public void progress(String stage, long done, long total) {
      bar.progress(stage, done, total);
    }
  }
}
