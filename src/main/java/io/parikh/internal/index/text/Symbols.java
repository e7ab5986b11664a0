package io.parikh.internal.index.text;

import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The text as searches see it: the symbols (letter codes) of all records end to end, without
 * barriers such as N, packed at 2, 8 or 16 bits each. Every search structure counts its positions
 * in this string, and {@link Stretches} converts those to positions in records. See {@code SYMB} in
 * format-spec.md.
 *
 * <p>In the names here, <i>quads</i> are two-bit symbols, packed 32 to a word with the first in the
 * lowest bits.
 */
public final class Symbols {
  private static final long EVEN_BITS = 0x5555555555555555L;

  /** The number of symbols that {@link #forEachPiece} unpacks at a time. */
  private static final int PIECE = 1 << 14;

  private final Slice slice;
  private final SymbolTable table;

  /**
   * The base-2 logarithm of the bits per symbol, so {@code position << widthShift} is a symbol's
   * first bit.
   */
  private final int widthShift;

  /**
   * Receives the text piece by piece: {@code symbols[0, count)} are the symbols from position
   * {@code start} on. Every piece but the last has a multiple of 64, and the array is reused.
   */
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

  /**
   * Whether the text has at most four distinct symbols and stores each in two bits, as {@link
   * #slideQuads} and {@link #forEachWord} require.
   */
  public boolean isQuaternary() {
    return widthShift == 1;
  }

  /** Returns the number of bits in which each symbol is stored: 2, 8 or 16. */
  public int width() {
    return 1 << widthShift;
  }

  /**
   * Returns the {@code 64 / width()} symbols from {@code position} on in one word, the first in the
   * lowest bits. Positions past the end of the text read as 0.
   */
  public long packed(long position) {
    return position < length() ? slice.bitsFrom(position << widthShift) : 0;
  }

  /**
   * Returns, unshifted, the stored 64-bit word that contains the symbol at {@code position}.
   * Callers also use it just to bring that word into the processor's cache.
   */
  public long wordAt(long position) {
    return slice.get(position << widthShift >>> 6);
  }

  /**
   * Compares the 32 two-bit symbols packed in {@code quads} with {@code symbol}. In the result, bit
   * {@code 2 * i} is set if the i-th is equal, and all odd bits are 0.
   */
  public static long quadsEqual(long quads, int symbol) {
    long different = quads ^ (symbol * EVEN_BITS);
    return ~(different | different >>> 1) & EVEN_BITS;
  }

  /**
   * Copies the {@code spans} of the text to the heap, and returns them joined end to end as a
   * shorter text.
   */
  public Symbols excerpt(Spans spans) {
    long excerptLength = spans.size();
    long[] words = new long[Math.toIntExact((excerptLength << widthShift >>> 6) + 2)];
    long filled = 0;
    for (int span = 0; span < spans.count(); span++) {
      long end = spans.end(span) << widthShift;
      for (long bit = spans.start(span) << widthShift; bit < end; bit += 64) {
        long word = slice.bitsFrom(bit) & Bits.lowest(end - bit);
        words[(int) (filled >>> 6)] |= word << filled;
        words[(int) (filled >>> 6) + 1] |= word >>> 1 >>> ~filled;
        filled += Math.min(64, end - bit);
      }
    }
    return new Symbols(Slice.onHeap(words), table.forExcerpt(excerptLength));
  }

  /**
   * Returns the symbol at {@code position}. It is a valid symbol even if the file is damaged, so it
   * is safe as an array index.
   */
  public int get(long position) {
    long bit = position << widthShift;
    return Math.min(
        table.size() - 1, (int) (slice.get(bit >>> 6) >>> bit) & ((1 << (1 << widthShift)) - 1));
  }

  /**
   * Unpacks the {@code count} symbols from position {@code from} on into {@code target[0, count)}.
   * Each is a valid symbol even if the file is damaged, so it is safe as an array index.
   */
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

  /**
   * Adds to {@code counts[s]} the number of times that each symbol s occurs in [{@code from},
   * {@code to}).
   *
   * @param sign 1 to add, or -1 to subtract instead
   * @param counts has an entry for each symbol, and at least four
   */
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

  /**
   * Updates {@code counts}, the counts of the four two-bit symbols in the window [{@code start},
   * {@code end}), to those of the window {@code steps} positions later. {@code steps} is 0 to 31,
   * and the time does not depend on it.
   */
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

  /** Returns how many of the two-bit symbols packed in {@code quads} are 3. */
  private static int bothBits(long quads) {
    return Long.bitCount(quads & quads >>> 1 & EVEN_BITS);
  }

  /**
   * Adds to {@code counts[0]} to {@code counts[3]} how often each two-bit symbol occurs among
   * {@code all} symbols, of which {@code low} have the low bit set, {@code high} the high bit, and
   * {@code both} both bits.
   */
  private static void addQuads(long all, long low, long high, long both, long[] counts) {
    counts[0] += all - low - high + both;
    counts[1] += low - both;
    counts[2] += high - both;
    counts[3] += both;
  }

  /**
   * Returns the length of the longest common prefix of the texts that start at the positions {@code
   * first} and {@code second}, but at most {@code count}. Symbols must be 8 or 16 bits wide.
   *
   * @param buffers two scratch arrays of at least {@code 2 * count} bytes each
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

  /**
   * Unpacks the whole text in order, and passes it to {@code consumer} some thousands of symbols at
   * a time. After each such call, {@code progress} receives the number of symbols that it passed.
   */
  public void forEachPiece(LongConsumer progress, PieceConsumer consumer) {
    char[] piece = new char[(int) Math.min(PIECE, length())];
    for (long start = 0; start < length(); start += PIECE) {
      int count = (int) Math.min(PIECE, length() - start);
      read(start, piece, count);
      consumer.accept(start, piece, count);
      progress.accept(count);
    }
  }

  /**
   * Receives the {@code count} two-bit symbols from position {@code start} on, packed in {@code
   * quads} with the first in the lowest bits. {@code count} is 32 except at the end of the text,
   * where the unused bits are 0.
   */
  public interface QuadConsumer {
    void accept(long start, long quads, int count);
  }

  /**
   * Passes a whole text of two-bit symbols to {@code consumer} in order, 32 symbols at a time. Now
   * and then, {@code progress} receives the number of symbols passed since its last call.
   */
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

  /**
   * Writes the symbols section to a temporary file, packing the symbols into 64-bit words as they
   * are appended.
   */
  static final class Packer {
    private final ScratchFile file;
    private final int width;
    private long word;

    /** The number of low bits of {@code word} that hold symbols not yet written to the file. */
    private int filled;

    Packer(ScratchFile file, SymbolTable table) {
      this(file, 1 << widthShift(table));
    }

    /** Creates a packer that writes symbols of {@code width} bits each to {@code file}. */
    Packer(ScratchFile file, int width) {
      this.file = file;
      this.width = width;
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

    /**
     * Appends the symbol of each byte in {@code letters[from, to)}, which {@code symbolOf} gives by
     * the byte's unsigned value.
     */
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

    /**
     * Appends {@code count} symbols that are already packed in {@code words}, with zeros in the
     * rest of their last word. It overwrites {@code words}.
     */
    void appendPacked(long[] words, int count) throws IOException {
      int bits = filled + count * width;
      long carried = word;
      for (int at = 0; at < (count * width + 63) >>> 6; at++) {
        long symbols = words[at];
        words[at] = carried | symbols << filled;
        carried = symbols >>> 1 >>> ~filled;
      }
      file.append(words, 0, bits >>> 6);
      word = bits >>> 6 < (count * width + 63) >>> 6 ? words[bits >>> 6] : carried;
      filled = bits & 63;
    }

    /**
     * Ends the appending, and returns the packed symbols, which are the content of the symbols
     * section.
     */
    Slice finish() throws IOException {
      file.append(word);
      file.append(0);
      return file.map();
    }
  }
}
