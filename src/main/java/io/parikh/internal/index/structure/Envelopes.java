package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.model.Alphabet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the envelopes section ({@code ENVE} in format-spec.md), which lets a search dismiss whole
 * blocks of windows. A <i>column</i> is a set of symbols, such as GC, that makes up a share p of
 * the text. Its <i>excess</i> at position i is its count in the first i symbols less {@code p * i}.
 * The <i>envelope</i> of a block of positions is the least and the greatest excess in it, rounded
 * outward. <i>Level</i> 0 has blocks of 64 positions, and each further level has blocks four times
 * as long.
 *
 * <p>Four columns make a <i>band</i>, and share one word as the sum of {@code value << 16 * column}
 * modulo 2^64. That packing is linear, so a difference of two words holds the four differences,
 * however large the values themselves have grown.
 */
public final class Envelopes {
  /**
   * The number of fraction bits in this section's fixed-point numbers: a set's share of the text,
   * and its running count less the expected count.
   */
  public static final int FRACTION = 16;

  /**
   * The number of counted sets of symbols, such as GC, that share one stored long. Each has 16 bits
   * of it for its least or greatest running count in a block, less the expected count.
   */
  public static final int BAND_COLUMNS = 4;

  /**
   * The most by which a block's greatest excess (running count less its expected value) can exceed
   * its least, as stored, after the low {@link #unitShift} bits are dropped.
   */
  public static final int MAX_WIDTH = 4098;

  /**
   * The section summarises the text in blocks of 64 positions, then 256, and so on. It stops at the
   * first size that needs at most this many blocks.
   */
  private static final int TOP_BLOCKS = 64;

  private final Slice slice;
  private final int bands;
  private final byte[] membership;
  private final long[] slopes;
  private final long length;
  private final Slice[] minima;
  private final Slice[] maxima;

  public Envelopes(Slice slice, SymbolTable table) {
    this.slice = slice;
    length = table.length();
    bands = (int) slice.get(0, 1, 2, "the number of bands");
    slice.expectWords(words(table, bands));
    membership = new byte[table.size()];
    slice.getBytes(8, membership, 0, membership.length);
    slopes = new long[bands * BAND_COLUMNS];
    for (int column = 0; column < slopes.length; column++) {
      long total = 0;
      for (int symbol = 0; symbol < membership.length; symbol++) {
        total += holds(column, symbol) ? table.total(symbol) : 0;
      }
      slopes[column] = (total << FRACTION) / length;
    }
    minima = new Slice[levels() * bands];
    maxima = new Slice[minima.length];
    long at = headerWords(table);
    for (int level = levels() - 1; level >= 0; level--) {
      long blocks = blocks(length, level);
      for (int band = 0; band < bands; band++) {
        minima[level * bands + band] = slice.slice(at, blocks);
        maxima[level * bands + band] = slice.slice(at + blocks, blocks);
        at += 2 * blocks;
      }
    }
  }

  private static long headerWords(SymbolTable table) {
    return 1L + (table.size() + 7) / 8;
  }

  private static long words(SymbolTable table, int bands) {
    long words = headerWords(table);
    for (int level = 0; level < levels(table.length()); level++) {
      words += 2L * bands * blocks(table.length(), level);
    }
    return words;
  }

  /**
   * Returns the number of blocks, of {@code 64 * 4^level} positions each, that are stored for a
   * text of {@code length} symbols: those that cover positions 0 to {@code length} inclusive, and a
   * copy of the last.
   */
  private static long blocks(long length, int level) {
    return (length >>> blockShift(level)) + 2;
  }

  private static int levels(long length) {
    int top = 0;
    while (blocks(length, top) > TOP_BLOCKS) {
      top++;
    }
    return top + 1;
  }

  /**
   * Returns how many sizes of block are stored. Level 0 has blocks of 64 positions, and each
   * further level has blocks four times as long.
   */
  public int levels() {
    return levels(length);
  }

  /**
   * Returns the base-2 logarithm of the number of positions in a block of {@code level}: 6 for
   * level 0, then 8, 10 and so on.
   */
  public static int blockShift(int level) {
    return 6 + 2 * level;
  }

  /**
   * Returns how many low bits are dropped when the least and greatest excess (running count less
   * its expected value, in fixed point) of a block at {@code level} are stored. Higher levels have
   * larger blocks and drop more, so that the difference of the two fits 16 bits.
   */
  public static int unitShift(int level) {
    return Math.max(14, blockShift(level) + 4);
  }

  /**
   * Returns the number of bands, 1 or 2. A band is four counted sets of symbols whose bounds share
   * one stored long.
   */
  public int bands() {
    return bands;
  }

  /**
   * Returns whether {@code symbol} belongs to the counted set of symbols numbered {@code column}.
   */
  public boolean holds(int column, int symbol) {
    return (membership[symbol] >> column & 1) != 0;
  }

  /**
   * Returns the share of the text that the set of symbols numbered {@code column} makes up, times
   * 2^{@link #FRACTION}.
   */
  public long slope(int column) {
    return slopes[column];
  }

  /**
   * Returns a long for each block of {@code level}, which packs the block's least running count,
   * less the expected count, for the four sets of symbols from {@code 4 * band} on.
   */
  public Slice minima(int level, int band) {
    return minima[level * bands + band];
  }

  /**
   * Returns a long for each block of {@code level}, which packs the block's greatest running count,
   * less the expected count, for the four sets of symbols from {@code 4 * band} on.
   */
  public Slice maxima(int level, int band) {
    return maxima[level * bands + band];
  }

  /**
   * Returns a writer that computes the envelopes section again from {@code symbols}, for the sets
   * of symbols that this one bounds.
   */
  public SectionWriter writer(Symbols symbols) {
    return new EnvelopeWriter(symbols, bands, membership, slice.words());
  }

  /**
   * Returns the writer of the envelopes section for a new index, and chooses the sets of symbols
   * whose running counts it bounds: A, T, G and GC for DNA, and otherwise up to eight of the most
   * frequent symbols, each alone.
   */
  public static SectionWriter writerFor(Symbols symbols) {
    SymbolTable table = symbols.table();
    byte[] membership = new byte[table.size()];
    int bands = table.size() <= BAND_COLUMNS ? 1 : 2;
    if (table.folding().alphabet() == Alphabet.DNA && table.size() == 4) {
      membership = new byte[] {0b0001, 0b1000, 0b1100, 0b0010};
    } else {
      List<Integer> frequent =
          IntStream.range(0, table.size())
              .boxed()
              .sorted(Comparator.comparingLong(symbol -> -table.total(symbol)))
              .limit((long) bands * BAND_COLUMNS)
              .toList();
      for (int column = 0; column < frequent.size(); column++) {
        membership[frequent.get(column)] = (byte) (1 << column);
      }
    }
    return new EnvelopeWriter(symbols, bands, membership, words(table, bands));
  }
}
