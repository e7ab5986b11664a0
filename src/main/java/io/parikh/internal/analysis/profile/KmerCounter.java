package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.ShardSet;
import io.parikh.model.KmerSum;
import io.parikh.model.Kmers;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.Strand;
import io.parikh.model.SumOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the words of one length (k-mers) in regions. The <i>code</i> of a word is a number with
 * one digit for each letter, the first letter highest. A digit is the letter's index in {@link
 * Columns#titles}: in DNA, AAC is 1 and ACA is 4.
 */
public final class KmerCounter implements Kmers {
  private static final int MOST_WORDS = 1 << 16;
  private static final int LONGEST = 16;

  /**
   * About how many letters to give a thread at a time when summing regions. Counting their k-mers
   * takes some milliseconds.
   */
  private static final long LETTERS_PER_JOB = 1 << 22;

  final ShardSet shards;
  final Columns columns;
  final int length;

  /**
   * Maps the code of a k-mer (its letters read as the digits of a number, the first highest) to its
   * index in {@link #words}. A k-mer and its reverse complement share an index if they are counted
   * as one.
   */
  final int[] placeOf;

  /**
   * Maps a DNA k-mer, packed at two bits a base with its first base in the lowest bits, to its
   * index in {@link #words}. It is empty unless the text is DNA with the four bases kept apart.
   */
  final int[] placeOfPacked;

  /**
   * For each ASCII letter, its index in {@link Columns#titles}, or -1 if it is a barrier: a letter
   * such as N, which no k-mer may hold.
   */
  final int[] columnOfLetter = new int[0x80];

  private final List<String> words;

  /**
   * For each k-mer in {@link #words}, the number whose digits are its symbols, one for each letter.
   */
  private final int[] codes;

  /**
   * Prepares to count the k-mers of {@code length} letters in {@code shards}, whose symbols {@code
   * columns} lists.
   *
   * @param pairing whether a k-mer and its reverse complement are counted as one, and under which
   *     of the two
   * @throws IllegalArgumentException if the length or the pairing is impossible for this text
   */
  public KmerCounter(ShardSet shards, Columns columns, int length, Pairing pairing) {
    this.shards = shards;
    this.columns = columns;
    this.length = length;
    check(pairing);
    placeOf = new int[(int) Math.round(Math.pow(columns.titles().size(), length))];
    codes = IntStream.range(0, placeOf.length).filter(code -> leads(code, pairing)).toArray();
    List<String> spelled = new ArrayList<>();
    for (int place = 0; place < codes.length; place++) {
      placeOf[codes[place]] = place;
      placeOf[pairing == Pairing.NONE ? codes[place] : complement(codes[place])] = place;
      spelled.add(spell(codes[place]));
    }
    words = List.copyOf(spelled);
    int[] columnOf = columns.ofSymbolsIn(columns.table);
    for (int letter = 0; letter < columnOfLetter.length; letter++) {
      int symbol = columns.table.symbolOf(letter);
      columnOfLetter[letter] = symbol < 0 ? -1 : columnOf[symbol];
    }
    placeOfPacked = new int[columns.areBases() ? placeOf.length : 0];
    for (int packed = 0; packed < placeOfPacked.length; packed++) {
      placeOfPacked[packed] = placeOf[complement(packed) ^ (placeOf.length - 1)];
    }
  }

  private void check(Pairing pairing) {
    if (length < 1 || length > LONGEST || Math.pow(columns.titles().size(), length) > MOST_WORDS) {
      int most =
          (int) Math.min(LONGEST, Math.log(MOST_WORDS + 0.5) / Math.log(columns.titles().size()));
      throw new IllegalArgumentException(
          "words of "
              + length
              + " symbols cannot be counted: the limit is 65,536 columns, so over "
              + columns.titles().size()
              + " symbols their length is 1 to "
              + most);
    }
    if (pairing != Pairing.NONE && !columns.areBases()) {
      throw new IllegalArgumentException(lacksStrands());
    }
    if (pairing == Pairing.PYRIMIDINE && length % 2 == 0) {
      throw new IllegalArgumentException(
          "only a word of odd length has a pyrimidine in its middle");
    }
  }

  private String lacksStrands() {
    return "only words of DNA without folded bases have reverse complements, and "
        + shards.name()
        + " is not that";
  }

  /**
   * Returns whether the k-mer whose letters are the digits of {@code code} is listed in the output
   * under {@code pairing}. It is not if it is counted under its reverse complement.
   */
  private boolean leads(int code, Pairing pairing) {
    return switch (pairing) {
      case NONE -> true;
      case CANONICAL -> code <= complement(code);
      // The middle base starts at bit length - 1 of the code. It is a pyrimidine if that bit is
      // set, as C is 1 and T is 3.
      case PYRIMIDINE -> (code >>> (length - 1) & 1) == 1;
    };
  }

  /**
   * Returns the reverse complement of the DNA k-mer {@code code}. Both have two bits for each base
   * (A = 0, C = 1, G = 2, T = 3), with the first base highest.
   */
  private int complement(int code) {
    int other = 0;
    for (int i = 0; i < length; i++) {
      other = other << 2 | (~code >>> (2 * i) & 3);
    }
    return other;
  }

  /**
   * Returns the k-mer whose letters are the digits of {@code code}, as text. A symbol that stands
   * for several letters is written as those letters in brackets.
   */
  private String spell(int code) {
    StringBuilder word = new StringBuilder();
    for (int i = 0, rest = code; i < length; i++, rest /= columns.titles().size()) {
      String title = columns.titles().get(rest % columns.titles().size());
      word.insert(0, title.codePointCount(0, title.length()) > 1 ? "[" + title + "]" : title);
    }
    return word.toString();
  }

  @Override
  public List<String> words() {
    return words;
  }

  @Override
  public long[] count(Region region) {
    return count(shards.holderOf(region), List.of(region), RegionSet.whole());
  }

  @Override
  public long[] count(long record, List<Region> parts, RegionSet within) {
    KmerTally tally = new KmerTally(this);
    Pieces.ofParts(shards, record, parts, within, tally);
    return tally.finish();
  }

  @Override
  public long[] total(RegionSet regions) {
    KmerTally tally = new KmerTally(this);
    Pieces.ofSet(shards, regions, tally);
    return tally.finish();
  }

  @Override
  public Stream<KmerSum> sums(Stream<Segment> segments, SumOptions options) {
    GroupSums.Counter counter =
        new GroupSums.Counter(
            codes.length,
            LETTERS_PER_JOB,
            (segment, sums) -> {
              long[] forward = count(segment.record(), segment.parts(), options.regions());
              GroupSums.add(
                  segment.strand() == Strand.FORWARD ? forward : reverseComplement(forward), sums);
            });
    return GroupSums.stream(shards, segments, options, counter).map(Sum::new);
  }

  private record Sum(GroupSums.Group group) implements KmerSum {
    @Override
    public String name() {
      return group.name;
    }

    @Override
    public long length() {
      return group.length;
    }

    @Override
    public long[] counts() {
      return group.counts.clone();
    }
  }

  @Override
  public long[] reverseComplement(long[] counts) {
    if (!columns.areBases()) {
      throw new UnsupportedOperationException(lacksStrands());
    }
    if (counts.length != codes.length) {
      throw new IllegalArgumentException(
          "expected " + codes.length + " counts, not " + counts.length);
    }
    long[] other = new long[codes.length];
    for (int place = 0; place < codes.length; place++) {
      other[place] = counts[placeOf[complement(codes[place])]];
    }
    return other;
  }
}
