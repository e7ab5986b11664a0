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
import io.parikh.internal.io.listing.InputListing;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.Alphabet;
import io.parikh.model.NotAnIndexException;
import io.parikh.model.ProgressListener;
import io.parikh.model.Verification;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Opens the indexes that a command names, and the sequence files that stand for them. */
public final class IndexOperands {
  /**
   * If reading the sequence files takes more than this many nanoseconds, a notice advises building
   * an index.
   */
  private static final long SLOW = 2_000_000_000L;

  /** The most operands that a message lists. */
  private static final int LISTED = 10;

  /** How many of a file's first bytes are read to tell whether it is a sequence file. */
  private static final int SNIFFED_BYTES = 1 << 16;

  /**
   * The operands of a command that takes several texts. They are optional, since {@code --inputs}
   * may name the texts instead.
   */
  public static final Syntax.Operand TEXTS =
      new Syntax.Operand("INDEX", true, true, "Indexes, sequence files, or folders of either.");

  /** The operand of a command that takes one text. */
  public static final Syntax.Operand TEXT =
      new Syntax.Operand("INDEX", false, "An index, a sequence file, or a folder of either.");

  private final List<String> operands;
  private final Arguments args;
  private final Terminal terminal;

  /** The index files that have been opened. */
  private final Set<Path> indexes = new HashSet<>();

  /** How many indexes have been opened. A file that is given twice counts twice. */
  private int opened;

  /**
   * Takes the {@code operands} of the command line {@code args} that name texts, and opens none
   * yet.
   */
  public IndexOperands(List<String> operands, Arguments args, Terminal terminal) {
    this.operands = operands;
    this.args = args;
    this.terminal = terminal;
  }

  /** Returns the options that say how a sequence file is read, and then a command's {@code own}. */
  public static List<Option> options(List<Option> own) {
    List<Option> all = new ArrayList<>(BuildOptions.FOR_SEQUENCE_FILES);
    all.addAll(own);
    return all;
  }

  /**
   * Returns {@code --inputs}, the options that say how a sequence file is read, and then a
   * command's {@code own}.
   */
  public static List<Option> optionsForSeveral(List<Option> own) {
    List<Option> all = options(own);
    all.add(0, InputLists.INPUTS);
    return all;
  }

  /** Refuses {@code operand} if it is a folder of shards, on which {@code command} cannot work. */
  public static void requireOneIndex(String operand, String command) throws IOException {
    if (Manifest.isFolderOfShards(path(operand))) {
      throw new NotAnIndexException(
          operand
              + ": is a folder, and "
              + command
              + " needs one index; name a shard, or build one index of all the inputs");
    }
  }

  /** Throws if {@code args} has any of the {@code options} and {@code index} is not DNA. */
  public static void requireDna(Searchable index, Arguments args, Option... options) {
    for (Option option : options) {
      if (args.has(option) && index.alphabet() != Alphabet.DNA) {
        throw new IllegalArgumentException(
            option.name()
                + " is for DNA, and "
                + args.operands().get(0)
                + " has the alphabet "
                + Arguments.nameOf(index.alphabet()));
      }
    }
  }

  /** Returns the operands, with each folder replaced by the files that it stands for. */
  public List<String> files() throws IOException {
    return files(operands);
  }

  /**
   * Returns what the title of a plot calls the texts that {@code operands} name: the last part of
   * the path if there is one operand, and else a count such as "3 files".
   */
  public static String title(List<String> operands) throws IOException {
    return operands.size() == 1
        ? String.valueOf(Path.of(operands.get(0)).getFileName())
        : files(operands).size() + " files";
  }

  private static List<String> files(List<String> operands) throws IOException {
    List<String> files = new ArrayList<>();
    for (String operand : operands) {
      Path path = path(operand);
      if (operand.equals("-") || !Files.isDirectory(path)) {
        files.add(operand);
        continue;
      }
      for (Path file :
          Manifest.isFolderOfShards(path)
              ? Shards.list(path)
              : InputListing.filesIn(path, skipped -> {})) {
        files.add(file.toString());
      }
    }
    return files;
  }

  /**
   * Opens the operands as one text of one alphabet, and reads no more than the command's regions
   * need.
   */
  public Shards open() throws IOException {
    return open(builder(), Verification.STRUCTURE, RegionOptions.areGiven(args));
  }

  /**
   * Opens the operands as one text of one alphabet.
   *
   * @param onDemand whether a sequence file may be read in parts as they are needed, instead of
   *     whole at once
   */
  public Shards open(boolean onDemand) throws IOException {
    return open(builder(), Verification.STRUCTURE, onDemand);
  }

  private Shards open(IndexBuilder builder, Verification verification, boolean onDemand)
      throws IOException {
    ProgressListener progress = SharedOptions.progress(args, terminal);
    List<String> checked = verification == Verification.STRUCTURE ? operands : indexFiles();
    Shards.Opener opener =
        path -> {
          indexes.add(path);
          return ParikhIndex.open(
              path, verification, among(checked, Math.min(opened++, checked.size() - 1), progress));
        };
    long start = System.nanoTime();
    Shards shards = onDemand ? builder.openShardsOnDemand(opener) : builder.openShards(opener);
    for (Option option : BuildOptions.FOR_SEQUENCE_FILES) {
      if (args.has(option) && !hasSequenceFiles(shards)) {
        shards.close();
        throw new Misuse(
            option.name()
                + " is for sequence files, and only indexes are given; an index keeps the options that it was built with");
      }
    }
    if (hasSequenceFiles(shards)
        && System.nanoTime() - start > SLOW
        && !args.has(SharedOptions.QUIET)) {
      terminal.note(
          "parikh: an index would save the time of reading the sequences: " + buildCommand());
    }
    return shards;
  }

  /**
   * Opens the operands as {@link #open()} does, for a search, in which they may differ in their
   * alphabets and share the names of records. Each index file is checked to the level {@code
   * verification}.
   */
  public Shards openForSearch(Verification verification) throws IOException {
    return open(builder().separateFiles(true), verification, RegionOptions.areGiven(args));
  }

  /**
   * Returns whether any of {@code shards}, which this object has opened, was made from a sequence
   * file.
   */
  public boolean hasSequenceFiles(Shards shards) {
    return shards.indexes().size() > opened;
  }

  private IndexBuilder builder() throws IOException {
    IndexBuilder builder =
        BuildOptions.forOperands(args)
            .listener(
                BuildOptions.listener(args, terminal, SharedOptions.progress(args, terminal)));
    addTo(builder, operands, terminal);
    return builder;
  }

  /** Adds each of {@code operands} to {@code builder}, with "-" for standard input. */
  public static void addTo(IndexBuilder builder, List<String> operands, Terminal terminal)
      throws IOException {
    for (String operand : operands) {
      if (operand.equals("-")) {
        builder.add(terminal.in(), "stdin");
      } else {
        builder.add(path(operand));
      }
    }
  }

  /** Returns the operands, with each folder of shards replaced by its index files. */
  private List<String> indexFiles() throws IOException {
    List<String> files = new ArrayList<>();
    for (String operand : operands) {
      files.addAll(
          Manifest.isFolderOfShards(path(operand)) ? shards(List.of(operand)) : List.of(operand));
    }
    return files;
  }

  /** Returns the command line that builds an index of the sequence files as they were read here. */
  private String buildCommand() throws IOException {
    List<String> words = new ArrayList<>();
    for (String operand : operands) {
      if (!indexes.contains(path(operand)) && !Manifest.isFolderOfShards(path(operand))) {
        words.add(Escapes.shellWord(operand));
      }
    }
    StringBuilder command =
        new StringBuilder("parikh build ")
            .append(words.size() > LISTED ? "INPUT..." : String.join(" ", words));
    for (Option option : BuildOptions.FOR_SEQUENCE_FILES) {
      for (String value : args.all(option)) {
        command
            .append(' ')
            .append(option.name())
            .append(value.isEmpty() ? "" : " " + Escapes.shellWord(value));
      }
    }
    return command + " -o index.pkx";
  }

  /** Returns {@code operand} as a path. An empty one, which Java takes for ".", is refused. */
  private static Path path(String operand) throws IOException {
    if (operand.isEmpty()) {
      throw new NoSuchFileException("''");
    }
    return Path.of(operand);
  }

  /** Opens the file {@code index}, for a command that takes no sequence file in its place. */
  public static ParikhIndex openIndex(
      String index, Verification verification, ProgressListener progress) throws IOException {
    Misuse.unless(
        !index.equals("-"), "an index is mapped from a file, so it cannot be standard input");
    Path path = path(index);
    try {
      return ParikhIndex.open(path, verification, progress);
    } catch (NotAnIndexException e) {
      if (Files.isRegularFile(path)) {
        refuseOtherKinds(path);
      }
      throw e;
    }
  }

  /**
   * Throws an error that says what {@code file} looks like, if its first bytes are not those of a
   * sequence file. Without this, the user would be advised to build an index of a BED file or a
   * PDF.
   */
  private static void refuseOtherKinds(Path file) throws NotAnIndexException {
    try (InputStream stream = Files.newInputStream(file)) {
      IndexBuilder.create()
          .threads(1)
          .sequencesOnly(true)
          .add(new ByteArrayInputStream(stream.readNBytes(SNIFFED_BYTES)), file.toString())
          .openShards(ParikhIndex::open)
          .close();
    } catch (NotAnIndexException otherKind) {
      throw otherKind;
    } catch (IOException | UncheckedIOException cutShort) {
      // A sound sequence file fails too where it is cut off, so this says nothing of its kind.
    }
  }

  /**
   * Returns {@code operands}, with each folder replaced by its index files. A folder that has none
   * is an error.
   */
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

  /**
   * Returns a listener for the checking of file {@code number} of {@code files}, counted from 0. It
   * reports to {@code progress} how much of all the files has been checked, taking them as equally
   * large.
   */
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
