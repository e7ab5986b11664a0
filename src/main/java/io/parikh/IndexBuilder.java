package io.parikh;

import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.builder.SequenceShard;
import io.parikh.internal.index.builder.Source;
import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.io.sequence.Suffixes;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.BuildSummary;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Writes an index file. Inputs are read once, in the order in which they were added, and only by
 * {@link #writeTo} or one of the {@code open} methods. A builder is not safe across threads; each
 * setter returns the same builder.
 *
 * <pre>{@code
 * IndexBuilder.create().add(Path.of("genome.fa.gz")).writeTo(Path.of("genome.pkx"));
 * }</pre>
 */
public final class IndexBuilder {
  private final BuildSettings settings = new BuildSettings();

  private IndexBuilder() {}

  /** Returns a builder with no inputs and the default of every setting. */
  public static IndexBuilder create() {
    return new IndexBuilder();
  }

  /**
   * Adds a FASTA, FASTQ, 2bit or text file, or a named pipe. Compression is found from the content.
   * All but gzip need an optional library on the class path, and the error says which.
   *
   * <p>A folder stands for the files in it and its subfolders, in the order of their paths. Names
   * that start with a dot or an underscore are skipped, and so are those that end in {@code .fai},
   * {@code .gzi} or {@code ._COPYING_}. The listener is warned of a file that is added twice, and
   * of one among several that has no symbols.
   */
  public IndexBuilder add(Path file) {
    settings.sources.add(new Source.OfPath(Objects.requireNonNull(file)));
    return this;
  }

  /**
   * Adds a stream that is read like a file, to its end, and is not closed.
   *
   * @param name what messages call it, and the name of its record if it is plain text
   */
  public IndexBuilder add(InputStream stream, String name) {
    return add(stream, name, name);
  }

  /**
   * Adds a stream as {@link #add(InputStream, String)} does, but with separate names for messages
   * and for its record.
   *
   * @param name what messages call it, such as its address
   * @param recordName the name of its record if it is plain text
   */
  public IndexBuilder add(InputStream stream, String name, String recordName) {
    settings.sources.add(
        new Source.OfStream(
            Objects.requireNonNull(stream),
            Objects.requireNonNull(name),
            Objects.requireNonNull(recordName)));
    return this;
  }

  /**
   * Adds a record held in memory. The letters are not copied, so they must not change before the
   * build. Under {@link Alphabet#AUTO} such records are DNA if they hold only ACGTUN, and else
   * text.
   */
  public IndexBuilder addRecord(String name, CharSequence letters) {
    List<Source> sources = settings.sources;
    if (sources.isEmpty() || !(sources.get(sources.size() - 1) instanceof Source.OfRecords)) {
      sources.add(new Source.OfRecords(new ArrayList<>()));
    }
    ((Source.OfRecords) sources.get(sources.size() - 1)).records().add(Map.entry(name, letters));
    return this;
  }

  /** Sets the alphabet. By default it is chosen from the input. */
  public IndexBuilder alphabet(Alphabet alphabet) {
    settings.alphabet = Objects.requireNonNull(alphabet);
    return this;
  }

  /** Sets the format of all files and streams. By default it is found from each one's content. */
  public IndexBuilder format(InputFormat format) {
    settings.format = Objects.requireNonNull(format);
    return this;
  }

  /** Sets the encoding of all files and streams. By default it is found from each one's content. */
  public IndexBuilder encoding(Charset encoding) {
    settings.encoding = Objects.requireNonNull(encoding);
    return this;
  }

  /**
   * Sets whether an input that is not FASTA, FASTQ or 2bit is refused, with a {@link
   * NotAnIndexException}.
   */
  public IndexBuilder sequencesOnly(boolean sequencesOnly) {
    settings.sequencesOnly = sequencesOnly;
    return this;
  }

  /**
   * Sets whether each record of a file or a stream is named {@code FILE#NAME}, where FILE is what
   * {@link #prefixOf} gives. Where FILE is the same for several files, the names of their folders
   * go before it, as many as tell them apart: {@code a/contigs#NAME}. Two inputs that still have
   * the same prefix are refused.
   */
  public IndexBuilder prefixNames(boolean prefixNames) {
    settings.prefixNames = prefixNames;
    return this;
  }

  /** Returns a file's name without the suffixes of its compression and its format. */
  public static String prefixOf(String fileName) {
    return Suffixes.stemOf(fileName);
  }

  /**
   * Sets whether a search of the shards from {@link #openShards} answers as if each sequence file
   * had an index of its own. Each file's alphabet is then chosen from it alone, so DNA and protein
   * may be mixed, and a region stands for the record of its name in each file. Where the alphabet
   * changes, files are read up to three times.
   */
  public IndexBuilder separateFiles(boolean separateFiles) {
    settings.separateFiles = separateFiles;
    return this;
  }

  /** Sets what becomes of the line ends of plain text. The default is {@link LineMode#KEEP}. */
  public IndexBuilder lines(LineMode lines) {
    settings.lines = Objects.requireNonNull(lines);
    return this;
  }

  /**
   * Sets whether upper and lower case are one symbol in text. In DNA and protein they always are.
   */
  public IndexBuilder ignoreCase(boolean ignoreCase) {
    settings.ignoreCase = ignoreCase;
    return this;
  }

  /**
   * Makes a group of letters one symbol, such as {@code "IL"}. It may be called for several groups.
   *
   * @throws IllegalArgumentException if the group has fewer than two letters
   */
  public IndexBuilder fold(String letters) {
    if (letters.codePointCount(0, letters.length()) < 2) {
      throw new IllegalArgumentException(
          "fold group '" + letters + "': it needs at least two letters");
    }
    settings.folds.add(letters);
    return this;
  }

  /**
   * Adds pmin/pmax tables, which give for each window length the least and the greatest count of
   * the group {@code letters}, such as {@code "GC"}. A text of two symbols gets tables for its
   * first symbol by default.
   */
  public IndexBuilder binary(String letters) {
    settings.binary = Objects.requireNonNull(letters);
    return this;
  }

  /**
   * Adds lookup tables for the exact queries of each length from {@code shortest} to {@code
   * longest}, both inclusive. Such a query then takes microseconds, with no scan of the text. It
   * may be called for several ranges. The tables take up to 3 bytes a symbol for a length on its
   * own or in DNA, and about 0.6 for each further length of a range in a larger alphabet.
   *
   * @throws IllegalArgumentException unless the lengths lie from 1 to 10,000, and are at most 256
   *     in all
   */
  public IndexBuilder lengths(long shortest, long longest) {
    if (shortest < 1 || shortest > longest || longest > LookupTables.LONGEST) {
      throw new IllegalArgumentException(
          "lookup tables for the lengths "
              + shortest
              + " to "
              + longest
              + ": the low end comes first, and the limits are 1 and "
              + LookupTables.LONGEST);
    }
    BitSet all = (BitSet) settings.lookupLengths.clone();
    all.set((int) shortest, (int) longest + 1);
    if (all.cardinality() > LookupTables.MOST_LENGTHS) {
      throw new IllegalArgumentException(
          "lookup tables for "
              + all.cardinality()
              + " lengths: the limit is "
              + LookupTables.MOST_LENGTHS);
    }
    settings.lookupLengths.or(all);
    return this;
  }

  /**
   * Sets whether to leave out the inverted table, which lists the positions of each symbol. The
   * file is then smaller, and every query still works, though not with the engine {@code
   * JUMP_TABLE}.
   */
  public IndexBuilder compact(boolean compact) {
    settings.compact = compact;
    return this;
  }

  /**
   * Sets the greatest number of threads, by default one for each core. The index file is the same
   * for any number.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public IndexBuilder threads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    settings.threads = threads;
    return this;
  }

  /** Sets whether a file at the target is replaced, which is the default. */
  public IndexBuilder replaceExisting(boolean replace) {
    settings.replace = replace;
    return this;
  }

  /**
   * Sets the listener that receives the build's warnings and progress. By default there is none.
   */
  public IndexBuilder listener(BuildListener listener) {
    settings.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Builds the index and publishes it atomically: whatever goes wrong, the path holds what it held
   * before or the whole new index. Takes time near-linear in the text and heap that does not grow
   * with it. Temporary files go to the target's folder.
   *
   * @throws InvalidInputException if an input is refused
   * @throws FileAlreadyExistsException if the target exists and may not be replaced
   * @throws InterruptedIOException if the calling thread is interrupted
   * @throws IOException if an input cannot be read or the index cannot be written
   * @throws IllegalArgumentException if a folded or binary group does not fit the text
   * @throws IllegalStateException if no input was added
   */
  public BuildSummary writeTo(Path target) throws IOException {
    return Build.run(settings, target);
  }

  /**
   * Builds an index that lasts until it is closed, and gives the answers of the one that {@link
   * #writeTo} would write. It reads the inputs now, and builds each search structure when a
   * question first needs it. Its files lie in the folder that TMPDIR names, or else in Java's
   * temporary folder, and the system frees them however the process ends. A single query on it
   * always scans the text, so write an index for many.
   *
   * @throws IOException as {@link #writeTo} does, and likewise the unchecked exceptions
   */
  public ParikhIndex openTemporary() throws IOException {
    return new ParikhIndex(Build.temporary(settings));
  }

  /**
   * Opens a sequence file as {@link #openTemporary} does, but reads no more of it than the
   * questions need. Choose it when they are limited to regions: their time then follows the regions
   * and not the file.
   *
   * <p>That works for one plain FASTA file, one in BGZF with its {@code .fai} and {@code .gzi}, or
   * one 2bit file. The {@code .fai} of a plain file is used if it fits, and else the file is
   * skimmed. Nothing is written beside the file. Any other input is read whole now. So is such a
   * file later, as soon as a question needs all of it or the regions so far add up to much of it.
   *
   * <p>Letters that are not read are not checked, and the alphabet is chosen from a sample of them.
   * So any later call may throw {@link java.io.UncheckedIOException} with an {@link
   * InvalidInputException} as its cause, and may give the listener warnings. The file must not
   * change until the index is closed.
   *
   * @throws IOException as {@link #writeTo} does, and likewise the unchecked exceptions
   */
  public ParikhIndex openOnDemand() throws IOException {
    return new ParikhIndex(SequenceShard.open(settings.copy()));
  }

  /**
   * Opens any mix of index files, folders of shards and sequence files as one text, in the order in
   * which they were added. A folder that has no {@code .pkx} file stands for its sequence files.
   * Consecutive sequence files share one index as from {@link #openTemporary}, so thousands take no
   * more heap or file descriptors than one. The builder's settings apply only to them. Closing the
   * result closes all.
   *
   * @param opener opens each index file, as {@code ParikhIndex::open} does
   * @throws IOException as {@link #writeTo} and {@link Shards#open(Path...)} do, and likewise the
   *     unchecked exceptions; nothing is then left open
   */
  public Shards openShards(Shards.Opener opener) throws IOException {
    return Shards.open(settings, false, opener);
  }

  /**
   * Opens the inputs as {@link #openShards} does, but reads some sequence files only as far as
   * needed, as {@link #openOnDemand} does. Those are each sequence file whose neighbours among the
   * inputs are not sequence files, and the first 48 that have at least 4 MiB.
   *
   * @throws IOException as {@link #openShards} does
   */
  public Shards openShardsOnDemand(Shards.Opener opener) throws IOException {
    return Shards.open(settings, true, opener);
  }
}
