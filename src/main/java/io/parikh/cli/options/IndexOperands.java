package io.parikh.cli.options;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.Searchable;
import io.parikh.Shards;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.ProgressListener;
import io.parikh.model.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Opens the indexes that a command names, and the sequence files that stand for them. */
public final class IndexOperands {
  /** After a build of this many nanoseconds, the user hears how to save it. */
  private static final long SLOW = 2_000_000_000L;

  public static final Syntax.Operand TEXTS =
      new Syntax.Operand(
          "INDEX", true, "An index or a sequence file, several, or a folder of shards.");

  private IndexOperands() {}

  /** The first operand, for a command that cannot work on shards. */
  public static String single(Arguments args, String command) throws IOException {
    String file = args.operands().get(0);
    if (!file.isEmpty() && Files.isDirectory(Path.of(file))) {
      throw new NotAnIndexException(
          file
              + ": is a folder, and "
              + command
              + " needs one index; name a shard, or build one index of all the inputs");
    }
    return file;
  }

  /** Refuses some options unless the text is DNA. */
  public static void requireDna(Searchable index, Arguments args, Option... options) {
    for (Option option : options) {
      if (args.has(option) && index.alphabet() != Alphabet.DNA) {
        throw new IllegalArgumentException(
            option.name() + " is for DNA, and " + args.operands().get(0) + " is not a dna index");
      }
    }
  }

  /** Opens an index, or builds a temporary one of a sequence file. */
  public static ParikhIndex openOrBuild(String file, Arguments args, Terminal terminal)
      throws IOException {
    return openOrBuild(List.of(file), Verification.STRUCTURE, false, args, terminal)
        .indexes()
        .get(0);
  }

  /**
   * Opens {@code operands} as the shards of one text: indexes, folders of them, and sequence files,
   * which get temporary indexes. The progress of checking them is reported for all together.
   */
  public static Shards openOrBuild(
      List<String> operands, Verification verification, Arguments args, Terminal terminal)
      throws IOException {
    return openOrBuild(operands, verification, RegionOptions.areGiven(args), args, terminal);
  }

  /**
   * Does the same. If the command is {@code limited} to regions, sequence files are read only as
   * far as those need.
   */
  public static Shards openOrBuild(
      List<String> operands,
      Verification verification,
      boolean limited,
      Arguments args,
      Terminal terminal)
      throws IOException {
    ProgressListener progress = SharedOptions.progress(args, terminal);
    List<String> files = verification == Verification.STRUCTURE ? operands : shards(operands);
    int[] opened = {0};
    List<String> built = new ArrayList<>();
    long start = System.nanoTime();
    Shards shards =
        Shards.open(
            paths(operands),
            path -> {
              String file = path.toString();
              int number = Math.min(opened[0]++, files.size() - 1);
              if (!file.equals("-")
                  && !Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
                try {
                  return open(file, verification, among(files, number, progress));
                } catch (NotAnIndexException e) {
                  // It may be a sequence file, and the builder refuses it if not.
                }
              }
              built.add(file);
              return temporary(file, limited, args, terminal);
            });
    if (!built.isEmpty() && System.nanoTime() - start > SLOW && !args.has(SharedOptions.QUIET)) {
      terminal.note(
          "parikh: an index would save the time of reading the sequences: parikh build "
              + built.stream().map(Escapes::shellWord).collect(Collectors.joining(" "))
              + " -o index.pkx");
    }
    return shards;
  }

  /** Returns {@code operands} as paths. An empty one, which Java takes for ".", is refused. */
  public static List<Path> paths(List<String> operands) throws IOException {
    if (operands.contains("")) {
      throw new NoSuchFileException("''");
    }
    return operands.stream().map(Path::of).toList();
  }

  private static ParikhIndex temporary(
      String file, boolean limited, Arguments args, Terminal terminal) throws IOException {
    IndexBuilder builder =
        IndexBuilder.create()
            .sequencesOnly(true)
            .threads(SharedOptions.threads(args))
            .listener(
                BuildOptions.listener(args, terminal, SharedOptions.progress(args, terminal)));
    if (file.equals("-")) {
      return builder.add(terminal.in(), "stdin").openTemporary();
    }
    builder.add(Path.of(file));
    return limited ? builder.openOnDemand() : builder.openTemporary();
  }

  public static ParikhIndex open(String index) throws IOException {
    return open(index, Verification.STRUCTURE, ProgressListener.NONE);
  }

  public static ParikhIndex open(String index, Verification verification, ProgressListener progress)
      throws IOException {
    Misuse.unless(
        !index.equals("-"), "an index is mapped from a file, so it cannot be standard input");
    return ParikhIndex.open(Path.of(index), verification, progress);
  }

  /** The operands, with the shards of each folder in its place. */
  public static List<String> shards(List<String> operands) throws IOException {
    List<String> files = new ArrayList<>();
    for (String operand : operands) {
      if (!operand.isEmpty() && Files.isDirectory(Path.of(operand))) {
        Shards.list(Path.of(operand)).forEach(shard -> files.add(shard.toString()));
      } else {
        files.add(operand);
      }
    }
    return files;
  }

  /** The progress of one of several files, as that of all. */
  public static ProgressListener among(List<String> files, int number, ProgressListener progress) {
    return files.size() == 1 || progress == ProgressListener.NONE
        ? progress
        : (stage, done, total) -> {
          if (stage.equals("checking")) {
            progress.progress(
                stage, 1000L * number + 1000 * done / Math.max(1, total), 1000L * files.size());
          } else {
            progress.progress(stage, done, total);
          }
        };
  }
}
