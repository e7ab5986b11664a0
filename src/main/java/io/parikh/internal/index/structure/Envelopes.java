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
 * The envelopes section. A column is a set of symbols with frequency p, and its excess after i
 * symbols is {@code rank(i) - p * i}. For blocks of 64, 256, 1,024... positions, the section holds
 * the least and the greatest excess, rounded outward.
 *
 * <p>Four columns make a band, and share one word as the sum of {@code value << 16 * column} modulo
 * 2^64. That packing is linear, so a difference of two words holds the four differences, however
 * large the values themselves have grown.
 */
public final class Envelopes {
  /** Excesses and frequencies are fixed-point numbers with this many fraction bits. */
  public static final int FRACTION = 16;

  public static final int BAND_COLUMNS = 4;

  /** No stored envelope is wider than this, in the unit of its level. */
  public static final int MAX_WIDTH = 4098;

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

  /** The blocks that cover positions 0 to n, and one more that repeats the last. */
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

  public int levels() {
    return levels(length);
  }

  /** The base-2 logarithm of a level's block length. */
  public static int blockShift(int level) {
    return 6 + 2 * level;
  }

  /** The fraction bits that a level's values drop. */
  public static int unitShift(int level) {
    return Math.max(14, blockShift(level) + 4);
  }

  public int bands() {
    return bands;
  }

  public boolean holds(int column, int symbol) {
    return (membership[symbol] >> column & 1) != 0;
  }

  /** The frequency of a column, as a fixed-point number. */
  public long slope(int column) {
    return slopes[column];
  }

  public Slice minima(int level, int band) {
    return minima[level * bands + band];
  }

  public Slice maxima(int level, int band) {
    return maxima[level * bands + band];
  }

  public SectionWriter writer(Symbols symbols) {
    return new EnvelopeWriter(symbols, bands, membership, slice.words());
  }

  /** Chooses the columns: A, T, G and GC for DNA, and otherwise the most frequent symbols. */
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
