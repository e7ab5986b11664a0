package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Shard;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.model.Region;

/**
 * Adds up the k-mers of the ranges of records that it is given, on one thread.
 *
 * <p>In long DNA it counts a longer word at only every few bases, and at the end adds each such
 * count to the k-mers in that word. For k = 3, the word ACGTAC at every fourth base stands for ACG,
 * CGT, GTA and TAC, so one increment replaces four.
 */
final class KmerTally implements Pieces.Consumer {
  /** The number of k-mers whose symbols are unpacked from the index at a time. */
  private static final int PIECE = 1 << 12;

  /**
   * The most bases in a longer word that is counted in place of the several k-mers in it. The limit
   * keeps the counts of all such words in the processor's cache.
   */
  private static final int LONGEST_WIDE = 8;

  private final KmerCounter kmers;
  private final long[] counts;

  /** How many consecutive DNA k-mers are counted together, as one longer word. */
  private final int step;

  /**
   * The count of each DNA word of k + {@link #step} - 1 bases, indexed by its bases at two bits
   * each, the first lowest. It is empty until enough text has come to pay for it.
   */
  private long[] wide = {};

  /** The number of DNA k-mers that have been counted from an index so far. */
  private long seen;

  private char[] piece = {};

  /**
   * While letters are read straight from a sequence file, the last k of them as the digits of a
   * number, which is an index into {@link KmerCounter#placeOf}.
   */
  private int code;

  /**
   * While letters are read straight from a sequence file, how many have come since the last barrier
   * (such as N) or the region's start, but at most k.
   */
  private int run;

  KmerTally(KmerCounter kmers) {
    this.kmers = kmers;
    counts = new long[kmers.words().size()];
    step = Math.max(1, Math.min(4, LONGEST_WIDE + 1 - kmers.length));
  }

  @Override
  public void accept(int shard, long record, Region region) {
    Shard holder = kmers.shards.shard(shard);
    long start = region.start();
    if (holder.isUnread()) {
      code = 0;
      run = 0;
      long reached = holder.readFromFile(record, start, region.end(), this::addLetters);
      if (reached == region.end()) {
        return;
      }
      start = Math.max(start, reached - kmers.length + 1);
    }
    OpenIndex index = holder.whole();
    add(index, index.recordCache().of(record), start, region.end());
  }

  /**
   * Counts the k-mers that end in [{@code from}, {@code to}) of {@code letters}. A k-mer may start
   * among the letters of earlier calls for the same region.
   */
  private void addLetters(byte[] letters, int from, int to) {
    int radix = kmers.columns.titles().size();
    int words = kmers.placeOf.length;
    for (int at = from; at < to; at++) {
      int column = kmers.columnOfLetter[letters[at]];
      int longer = code * radix + Math.max(0, column);
      code = radix == 4 ? longer & (words - 1) : longer % words;
      run = column < 0 ? 0 : Math.min(kmers.length, run + 1);
      if (run == kmers.length) {
        counts[kmers.placeOf[code]]++;
      }
    }
  }

  /**
   * Counts the k-mers that lie wholly in [{@code start}, {@code stop}) of the record {@code place},
   * and hold no barrier such as N.
   */
  private void add(OpenIndex index, Place place, long start, long stop) {
    index.read(
        () -> {
          Stretches stretches = index.sections().stretches();
          long at = place.symbolsBefore(stretches, start);
          long to = place.symbolsBefore(stretches, stop);
          for (long stretch = at < to ? stretches.find(at, place.firstStretch()) : 0;
              at < to;
              stretch++) {
            long end = Math.min(to, stretches.end(stretch));
            add(index.sections().symbols(), at, end - kmers.length + 1);
            at = end;
          }
          return counts;
        });
  }

  /**
   * Counts the k-mers that start in [{@code from}, {@code to}) of {@code symbols}. The caller must
   * see to it that none of them spans a barrier or a record's end.
   */
  private void add(Symbols symbols, long from, long to) {
    if (!kmers.columns.areBases() || symbols.table().size() != 4) {
      addAny(symbols, from, to);
      return;
    }
    seen += Math.max(0, to - from);
    int wideWords = 1 << (2 * (kmers.length + step - 1));
    if (wide.length == 0 && step > 1 && seen > 16L * wideWords) {
      wide = new long[wideWords];
    }
    // One read gives 32 packed bases, which is enough for the words of up to 8 bases at 24 starts.
    // 24 is a multiple of every value of step.
    long at = from;
    for (; wide.length > 0 && at + 24 <= to; at += 24) {
      addWide(symbols.packed(at));
    }
    for (; at < to; at += 24) {
      addSingly(symbols.packed(at), (int) Math.min(24, to - at), 1);
    }
  }

  /**
   * Counts in {@link #wide} the word at every {@link #step}-th of the first 24 bases of {@code
   * quads}, which has two bits for each base, the first lowest.
   */
  private void addWide(long quads) {
    for (int shift = 0; shift < 48; shift += 2 * step) {
      wide[(int) (quads >>> shift) & (wide.length - 1)]++;
    }
  }

  /**
   * Adds {@code times} to the count of the k-mer at each of the first {@code starts} bases of
   * {@code quads}, which has two bits for each base, the first lowest.
   */
  private void addSingly(long quads, int starts, long times) {
    int[] places = kmers.placeOfPacked;
    for (int i = 0; i < starts; i++) {
      counts[places[(int) (quads >>> (2 * i)) & (places.length - 1)]] += times;
    }
  }

  /**
   * Counts the k-mers that start in [{@code from}, {@code to}) of {@code symbols}, in any alphabet.
   */
  private void addAny(Symbols symbols, long from, long to) {
    int[] columnOf = kmers.columns.ofSymbolsIn(symbols.table());
    int radix = kmers.columns.titles().size();
    int firstDigit = kmers.placeOf.length / radix;
    for (long at = from; at < to; at += PIECE) {
      int size = (int) Math.min(PIECE, to - at) + kmers.length - 1;
      piece = piece.length < size ? new char[size] : piece;
      symbols.read(at, piece, size);
      int code = 0;
      for (int i = 0; i < size; i++) {
        code = code * radix + columnOf[piece[i]];
        if (i >= kmers.length - 1) {
          counts[kmers.placeOf[code]]++;
          code -= firstDigit * columnOf[piece[i + 1 - kmers.length]];
        }
      }
    }
  }

  /**
   * Returns the count of each k-mer, in the order of {@link KmerCounter#words()}. Call it once,
   * after the last range.
   */
  long[] finish() {
    for (int word = 0; word < wide.length; word++) {
      addSingly(word, step, wide[word]);
    }
    return counts;
  }
}
