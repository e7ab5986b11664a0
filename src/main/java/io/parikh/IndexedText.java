package io.parikh;

import io.parikh.internal.analysis.profile.KmerCounter;
import io.parikh.internal.analysis.profile.Profiles;
import io.parikh.internal.analysis.spectrum.ParikhSet;
import io.parikh.internal.analysis.spectrum.Spectrum;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.work.BatchedStream;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import io.parikh.model.IndexInfo;
import io.parikh.model.Kmers;
import io.parikh.model.ProgressListener;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.Strand;
import io.parikh.model.SumOptions;
import io.parikh.model.VectorRow;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records of one index or of several shards, and the composition of their parts. Shards answer
 * as one index of all their records would, with the records numbered from the first shard to the
 * last. The calls that count letters throw {@link IllegalArgumentException} if the shards differ in
 * their alphabet, or fold letters differently. All methods are safe to call from any number of
 * threads.
 */
public abstract sealed class IndexedText permits Searchable {
  final ShardSet shards;
  private final Profiles profiles;

  private volatile @Nullable IndexInfo info;

  IndexedText(ShardSet shards) {
    this.shards = shards;

    profiles = new Profiles(shards);
  }

  /**
   * Returns what the text holds, in constant time for one index. The sizes of shards are summed.
   * This call reads all of a sequence file from {@link IndexBuilder#openOnDemand}, which {@link
   * #alphabet} and {@link #recordCount} do not need to do.
   */
  public IndexInfo info() {
    IndexInfo known = info;
    if (known == null) {
      known = shards.describe();
      info = known;
    }
    return known;
  }

  /** Returns the alphabet, which is never {@link Alphabet#AUTO}. */
  public Alphabet alphabet() {
    return shards.table().folding().alphabet();
  }

  /**
   * Returns what messages call the text: the path of an index file, the inputs of a temporary
   * index, or the number of shards.
   */
  public String name() {
    return shards.name();
  }

  /** Returns the number of records. */
  public long recordCount() {
    return shards.records();
  }

  /**
   * Returns a record by its number, from 0, in constant time.
   *
   * @throws IndexOutOfBoundsException if there is no such record
   */
  public RecordInfo record(long number) {
    return shards.record(number);
  }

  /**
   * Returns the record called {@code name}, if there is one, in constant expected time.
   *
   * @throws IllegalArgumentException if several records have that name
   */
  public Optional<RecordInfo> record(String name) {
    long number = shards.find(name);
    return number < 0 ? Optional.empty() : Optional.of(shards.record(number));
  }

  /**
   * Returns the letters of a record from {@code start} up to but not including {@code end}, as the
   * input had them and with any barriers. Takes time and heap linear in their number.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the range lies outside it
   */
  public String extract(long record, long start, long end) {
    int shard = shards.shardOf(record);
    return new RecordReader(shards.shard(shard))
        .letters(record - shards.firstRecord(shard), start, end);
  }

  /**
   * Returns the letters of {@link #extract(long, long, long)} as they read on {@code strand}. On
   * the reverse strand they are reversed and complemented, ambiguity codes too, and keep their
   * case.
   *
   * @throws IllegalArgumentException if the reverse strand is asked of a text that is not DNA
   */
  public String extract(long record, long start, long end, Strand strand) {
    Objects.requireNonNull(strand, "strand");
    String letters = extract(record, start, end);
    if (strand == Strand.REVERSE && alphabet() != Alphabet.DNA) {
      throw new IllegalArgumentException(
          "only DNA has two strands, and " + shards.name() + " is not DNA");
    }
    return strand == Strand.FORWARD ? letters : Bases.reverseComplement(letters, shards.table());
  }

  /**
   * Returns the letters of a region as {@link #extract(long, long, long)} does.
   *
   * @throws IllegalArgumentException if the region fails {@link #check(Region)}
   */
  public String extract(Region region) {
    return extract(shards.holderOf(region), region.start(), region.end());
  }

  /**
   * Returns the symbols in the order in which a {@link Composition} counts them: A, C, G and T for
   * DNA, A to Z for protein, and otherwise those of the text. A folded group is one symbol, named
   * by its letters.
   */
  public List<String> symbols() {
    shards.checkOpen();
    return profiles.columns().titles();
  }

  /**
   * Counts the letters of a region, in time that does not grow with its length. Two kinds of DNA
   * index are read letter by letter instead: one with folded bases, and one that release 1.0 built
   * from lower-case letters or barriers other than N. The latter also counts CpG in linear time.
   *
   * @throws IllegalArgumentException if the region fails {@link #check(Region)}
   */
  public Composition composition(Region region) {
    return profiles.count(region);
  }

  /**
   * Counts a range of a record as {@link #composition(Region)} does. The record's name need not be
   * unique.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the range lies outside it
   */
  public Composition composition(long record, long start, long end) {
    return profiles.count(record, start, end);
  }

  /**
   * Counts the positions of {@code region} in the record with the number {@code record}. The result
   * has that region. No name is looked up, so this is the quickest form for millions of records.
   *
   * @throws IndexOutOfBoundsException if there is no such record, or the region lies outside it
   */
  public Composition composition(long record, Region region) {
    return profiles.count(record, region);
  }

  /**
   * Counts some parts of the record with the number {@code record} as one, such as the exons of a
   * transcript. Letters outside {@code within} count as barriers, and no CpG spans two parts. The
   * result's region reaches over all parts, and its {@link Composition#length} is the sum of their
   * lengths.
   *
   * @param parts at least one range; only their positions matter
   * @throws IndexOutOfBoundsException if there is no such record, or a part lies outside it
   */
  public Composition composition(long record, List<Region> parts, RegionSet within) {
    return profiles.count(record, parts, within);
  }

  /**
   * Counts the union of some regions, or the whole text, with each letter once. Excluded letters
   * count as barriers. The result's region is named {@code total}, and reaches from 0 to its length
   * on a record named ".".
   *
   * @throws IllegalArgumentException if an included region fails {@link #check(Region)}
   */
  public Composition total(RegionSet regions) {
    return profiles.total(regions);
  }

  /** Returns, lazily and in order, each whole record as a segment on the forward strand. */
  public Stream<Segment> segments() {
    return LongStream.range(0, recordCount())
        .mapToObj(this::record)
        .map(
            record ->
                new Segment(
                    record.number(),
                    List.of(new Region(record.name(), 0, record.length(), record.name())),
                    Strand.FORWARD));
  }

  /**
   * Adds up the compositions of {@code segments} by group, and returns the sums lazily in the order
   * of their first segments. Unlike {@link #total}, it counts a letter once for each segment that
   * holds it. Each sum's region has the group's name, and reaches from 0 to the summed length on a
   * record named ".". The heap needed grows with the groups, and not with the segments. Closing the
   * result cancels the work and closes the source.
   *
   * <pre>{@code
   * index.sums(index.segments(), SumOptions.of(SumBy.FILE))
   *     .forEach(file -> System.out.println(file.region().name() + " " + file.gc()));
   * }</pre>
   *
   * <p>The stream throws {@link IndexOutOfBoundsException} for a segment that lies in no record,
   * and {@link UnsupportedOperationException} for the reverse strand of a text that is not DNA.
   */
  public Stream<Composition> sums(Stream<Segment> segments, SumOptions options) {
    return profiles.sums(segments, options);
  }

  /**
   * Returns a counter of k-mers, the words of {@code length} letters. {@code pairing} says whether
   * a word of DNA shares its count with its reverse complement.
   *
   * @throws IllegalArgumentException if the length is below 1 or gives over 65,536 words, or if the
   *     pairing needs DNA or an odd length and does not get it
   */
  public Kmers kmers(int length, Kmers.Pairing pairing) {
    return new KmerCounter(shards, profiles.columns(), length, pairing);
  }

  /**
   * Returns, lazily and in order, what {@link #composition(Region)} gives for each region. The
   * stream may be parallel.
   */
  public Stream<Composition> compositions(Stream<Region> regions) {
    shards.checkOpen();
    return regions.map(this::composition);
  }

  /**
   * Returns what {@link #compositions(Stream)} does, and counts ahead on up to {@code threads}
   * threads. {@code regions} is read on the thread that reads the result, a few thousand regions
   * ahead. If reading it throws, the results for all earlier regions still come first. Closing the
   * result cancels the work and closes {@code regions}.
   *
   * @throws IllegalArgumentException if the number of threads is below 1
   */
  public Stream<Composition> compositions(Stream<Region> regions, int threads) {
    // An invalid region is found as it is read, so that the results before it are not lost.
    Stream<Region> placed =
        regions.map(
            region -> {
              check(region);
              return region;
            });
    long bytes = 128 + 8L * symbols().size();
    return compositions(
            placed, threads, item -> bytes, batch -> batch.stream().map(profiles::count).toList())
        .flatMap(List::stream);
  }

  /**
   * Counts on threads as {@link #compositions(Stream, int)} does, for a caller that has more to do
   * for each region, such as formatting a row, and wants that done on the same threads.
   *
   * @param items the regions, with whatever belongs to them
   * @param bytes estimates the heap that an item's result takes, which bounds the batches
   * @param counter counts a batch of items with any calls of this index, on any of the threads
   * @return what the counter gave for each batch, lazily and in order
   */
  public <T, R> Stream<R> compositions(
      Stream<T> items, int threads, ToLongFunction<? super T> bytes, Function<List<T>, R> counter) {
    shards.checkOpen();
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return BatchedStream.map(
        items,
        threads,
        bytes,
        counter,
        new Meter(ProgressListener.NONE, "profile").sparingFirstStep());
  }

  /**
   * Checks that a region lies within one record of this index, in constant expected time.
   *
   * @throws IllegalArgumentException if its name is unknown or ambiguous, or it ends past the
   *     record
   */
  public void check(Region region) {
    shards.holderOf(region);
  }

  /**
   * Returns, lazily, how many windows of each length from {@code shortest} to {@code longest} have
   * each count of a group. The rows are in order of length and count, and none has zero windows.
   * Hundreds of short lengths share one pass over the text, and each long one takes its own. The
   * heap needed is bounded, whatever the lengths. If the reading thread is interrupted, the stream
   * throws {@link UncheckedIOException}.
   *
   * @throws IllegalArgumentException if a length is below 1, a letter cannot be counted, or a
   *     region lies in no record
   */
  public Stream<SpectrumRow> spectrum(long shortest, long longest, SpectrumOptions options) {
    return Spectrum.stream(shards, shortest, longest, options, Spectrum.Limits.DEFAULT);
  }

  /**
   * Returns each Parikh vector that occurs in a window of {@code shortest} to {@code longest}
   * letters, both inclusive, in order of length and then of the counts. Each length takes one pass
   * on the calling thread, and heap for all its vectors.
   *
   * @throws IllegalArgumentException as {@link #spectrum} does, if the index has over 256 symbols,
   *     or if the vectors of a length outgrow the heap, which in rare cases is found only while the
   *     stream is read
   */
  public Stream<VectorRow> parikhSet(long shortest, long longest, SpectrumOptions options) {
    return ParikhSet.stream(
        shards,
        profiles.columns(),
        shortest,
        longest,
        options,
        Runtime.getRuntime().maxMemory() / 2);
  }
}
