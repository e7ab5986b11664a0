package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The symbols section: the text without barriers or record ends, at 2, 8 or 16 bits a symbol. Every
 * search structure is built over this string and counts positions in it.
 */
public final class Symbols {
  private static final long EVEN_BITS = 0x5555555555555555L;
  private static final int PIECE = 1 << 14;

  private final Slice slice;
  private final SymbolTable table;
  private final int widthShift;

  /** Takes consecutive pieces of the text. All but the last hold a multiple of 64 symbols. */
  public interface PieceConsumer {
    void accept(long start, char[] symbols, int count);
  }

  public Symbols(Slice slice, SymbolTable table) {
    this.slice = slice;
    this.table = table;
    widthShift = widthShift(table);
    slice.expectWords((table.length() << widthShift >>> 6) + 2);
  }

  private static int widthShift(SymbolTable table) {
    return table.size() <= 4 ? 1 : table.size() <= 256 ? 3 : 4;
  }

  public SymbolTable table() {
    return table;
  }

  public long length() {
    return table.length();
  }

  /** Whether a symbol takes two bits, so that {@link #slideQuads} may be used. */
  public boolean isQuaternary() {
    return widthShift == 1;
  }

  /** The bits that a symbol takes. */
  public int width() {
    return 1 << widthShift;
  }

  /**
   * The packed symbols from a position on, the first in the lowest bits, with zeros past the end.
   */
  public long packed(long position) {
    return position < length() ? slice.bitsFrom(position << widthShift) : 0;
  }

  /** The word that holds a symbol. Reading it ahead of time brings it into the cache. */
  public long wordAt(long position) {
    return slice.get(position << widthShift >>> 6);
  }

  /** Of 32 two-bit symbols, those that are this one, as the lower bit of each. */
  public static long quadsEqual(long quads, int symbol) {
    long different = quads ^ (symbol * EVEN_BITS);
    return ~(different | different >>> 1) & EVEN_BITS;
  }

  /** A copy on the heap of some ranges, end to end. They are given as start, end, start, end... */
  public Symbols excerpt(long[] bounds, long excerptLength) {
    long[] words = new long[Math.toIntExact((excerptLength << widthShift >>> 6) + 2)];
    long filled = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      long end = bounds[i + 1] << widthShift;
      for (long bit = bounds[i] << widthShift; bit < end; bit += 64) {
        long word = slice.bitsFrom(bit) & Bits.lowest(end - bit);
        words[(int) (filled >>> 6)] |= word << filled;
        words[(int) (filled >>> 6) + 1] |= word >>> 1 >>> ~filled;
        filled += Math.min(64, end - bit);
      }
    }
    return new Symbols(Slice.onHeap(words), table.forExcerpt(excerptLength));
  }

  public int get(long position) {
    long bit = position << widthShift;
    return Math.min(
        table.size() - 1, (int) (slice.get(bit >>> 6) >>> bit) & ((1 << (1 << widthShift)) - 1));
  }

  /** Copies symbols to the start of an array. Damage cannot make one exceed the alphabet. */
  public void read(long from, char[] target, int count) {
    int width = 1 << widthShift;
    int mask = (1 << width) - 1;
    int last = table.size() - 1;
    for (int done = 0; done < count; ) {
      long bit = (from + done) << widthShift;
      long word = slice.get(bit >>> 6) >>> bit;
      int end = Math.min(count, done + ((64 - (int) (bit & 63)) >>> widthShift));
      for (; done < end; done++) {
        target[done] = (char) Math.min(last, (int) word & mask);
        word >>>= width;
      }
    }
  }

  /** Adds the counts of the symbols in a range, times a sign, to at least four counters. */
  public void count(long from, long to, int sign, long[] counts) {
    if (isQuaternary()) {
      countQuads(from, to, sign, counts);
      return;
    }
    int width = width();
    int mask = (1 << width) - 1;
    int last = table.size() - 1;
    long end = to << widthShift;
    for (long bit = from << widthShift; bit < end; ) {
      long word = slice.get(bit >>> 6) >>> bit;
      for (long stop = Math.min(end, (bit | 63) + 1); bit < stop; bit += width) {
        counts[Math.min(last, (int) word & mask)] += sign;
        word >>>= width;
      }
    }
  }

  private void countQuads(long from, long to, int sign, long[] counts) {
    long last = to >>> 5;
    long word = slice.get(from >>> 5) & (-1L << (2 * from));
    long low = 0;
    long all = 0;
    long both = 0;
    for (long at = from >>> 5; at < last; word = slice.get(++at)) {
      low += Long.bitCount(word & EVEN_BITS);
      all += Long.bitCount(word);
      both += bothBits(word);
    }
    word &= (1L << (2 * to)) - 1;
    low += Long.bitCount(word & EVEN_BITS);
    both += bothBits(word);
    long high = all + Long.bitCount(word) - low;
    addQuads(sign * (to - from), sign * low, sign * high, sign * both, counts);
  }

  /** Moves four counters from one window to one at most 31 symbols later, without a branch. */
  public void slideQuads(long start, long end, int steps, long[] counts) {
    assert steps >= 0 && steps < 32;
    long mask = (1L << (2 * steps)) - 1;
    long leaving = slice.bitsFrom(2 * start) & mask;
    long entering = slice.bitsFrom(2 * end) & mask;
    int low = Long.bitCount(entering & EVEN_BITS) - Long.bitCount(leaving & EVEN_BITS);
    int high = Long.bitCount(entering & ~EVEN_BITS) - Long.bitCount(leaving & ~EVEN_BITS);
    int both = bothBits(entering) - bothBits(leaving);
    addQuads(0, low, high, both, counts);
  }

  private static int bothBits(long quads) {
    return Long.bitCount(quads & quads >>> 1 & EVEN_BITS);
  }

  /**
   * Works out the counts of the four symbols from how many there are, and how many have each bit
   * set.
   */
  private static void addQuads(long all, long low, long high, long both, long[] counts) {
    counts[0] += all - low - high + both;
    counts[1] += low - both;
    counts[2] += high - both;
    counts[3] += both;
  }

  /**
   * The number of symbols, up to a count, in which the text agrees from two positions on. Not for
   * two-bit symbols.
   *
   * @param buffers two arrays with two bytes for each symbol
   */
  public int commonPrefix(long first, long second, int count, byte[][] buffers) {
    assert !isQuaternary();
    int shift = widthShift - 3;
    int bytes = count << shift;
    slice.getBytes(first << shift, buffers[0], 0, bytes);
    slice.getBytes(second << shift, buffers[1], 0, bytes);
    int mismatch = Arrays.mismatch(buffers[0], 0, bytes, buffers[1], 0, bytes);
    return mismatch < 0 ? count : mismatch >> shift;
  }

  public void forEachPiece(LongConsumer progress, PieceConsumer consumer) {
    char[] piece = new char[(int) Math.min(PIECE, length())];
    for (long start = 0; start < length(); start += PIECE) {
      int count = (int) Math.min(PIECE, length() - start);
      read(start, piece, count);
      consumer.accept(start, piece, count);
      progress.accept(count);
    }
  }

  /** Takes 32 two-bit symbols, or fewer at the end of the text, with zeros after them. */
  public interface QuadConsumer {
    void accept(long start, long quads, int count);
  }

  /** Passes on a text of two-bit symbols word by word. */
  public void forEachWord(LongConsumer progress, QuadConsumer consumer) {
    for (long piece = 0; piece < length(); piece += 16 * PIECE) {
      long end = Math.min(length(), piece + 16 * PIECE);
      passWords(piece, end, consumer);
      progress.accept(end - piece);
    }
  }

  private void passWords(long from, long to, QuadConsumer consumer) {
    for (long start = from; start < to; start += 32) {
      consumer.accept(
          start,
          slice.get(start >>> 5) & Bits.lowest(2 * (to - start)),
          (int) Math.min(32, to - start));
    }
  }

  SectionWriter writer() {
    return new SpooledSection(SectionType.SYMBOLS, new long[0], List.of(slice));
  }

  /** Packs symbols as they stream by. */
  static final class Packer {
    private final ScratchFile file;
    private final SymbolTable table;
    private final int width;
    private long word;
    private int filled;

    Packer(ScratchFile file, SymbolTable table) {
      this.file = file;
      this.table = table;
      width = 1 << widthShift(table);
    }

    void append(int symbol) throws IOException {
      word |= (long) symbol << filled;
      filled += width;
      if (filled == 64) {
        file.append(word);
        word = 0;
        filled = 0;
      }
    }

    /** Appends the symbols of a run of letters, given the symbol of each. */
    void append(byte[] letters, int from, int to, int[] symbolOf) throws IOException {
      for (int at = from; at < to; ) {
        int count = Math.min(to - at, (64 - filled) / width);
        long bits = 0;
        for (int i = at + count - 1; i >= at; i--) {
          bits = bits << width | symbolOf[letters[i] & 0xFF];
        }
        word |= bits << filled;
        filled += count * width;
        at += count;
        if (filled == 64) {
          file.append(word);
          word = 0;
          filled = 0;
        }
      }
    }

    /** Appends whole words of packed symbols, and overwrites them. */
    void appendWords(long[] words, int from, int count) throws IOException {
      long carried = word;
      for (int at = from; at < from + count; at++) {
        long symbols = words[at];
        words[at] = carried | symbols << filled;
        carried = symbols >>> 1 >>> ~filled;
      }
      word = carried;
      file.append(words, from, count);
    }

    Symbols finish() throws IOException {
      file.append(word);
      file.append(0);
      return new Symbols(file.map(), table);
    }
  }
}
