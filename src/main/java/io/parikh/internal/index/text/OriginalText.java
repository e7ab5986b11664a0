package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.Marks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the letters exactly as the input had them, with their case and with barriers such as N,
 * which {@link Symbols} leaves out. See {@code TEXT} in format-spec.md.
 *
 * <p>Each letter is stored as a code, in blocks that are compressed separately with LZ4. Codes 0
 * and 1 choose between the two usual spellings of the symbol at that place, such as T and U, and
 * any other letter is written out. So most blocks are runs of zeros, and compress to almost
 * nothing. The case of soft-masked DNA is stored in a section of its own.
 */
public final class OriginalText {
  /** The number of letters in each compressed block but the last. */
  static final int BLOCK = 1 << 14;

  /**
   * The most bytes that a block of {@link #BLOCK} letters takes before compression, as a letter's
   * code has up to three.
   */
  static final int MAX_RAW = 3 * BLOCK;

  /**
   * The most bytes that a block of {@link #BLOCK} letters takes after compression, which is LZ4's
   * worst case.
   */
  static final int MAX_PACKED = MAX_RAW + MAX_RAW / 255 + 16;

  /**
   * The lowest code that stores a letter itself, as its code point plus this number. The codes 0
   * and 1 stand for the two usual letters of the symbol at that place, such as T and U.
   */
  static final int LITERAL = 2;

  private record Block(long number, int[] letters) {}

  private final Slice directory;
  private final Slice data;
  private final Symbols symbols;
  private final @Nullable Marks lowerCase;
  private final int[] spellings;
  private final long letters;

  /**
   * The Latin-1 letter of each symbol, leaving aside the case of soft-masked DNA. It is null if
   * some symbol stands for two letters, such as T and U, or for one beyond Latin-1. Letters can
   * then be recovered only by decompressing the stored text.
   */
  private final byte @Nullable [] onlySpellings;

  /**
   * For each byte of four two-bit symbols, their four letters from {@link #onlySpellings}, with the
   * first in the highest byte. It is empty if symbols are wider or {@link #onlySpellings} is null.
   */
  private final int[] fourSpellings;

  /**
   * The block of letters that was decompressed last. Matches are read in order of position, so the
   * next request usually needs the same block.
   */
  private volatile Block recent = new Block(-1, new int[0]);

  /**
   * Creates a reader of the text section in {@code slice}.
   *
   * @param lowerCase the positions in {@code symbols} of the bases in lower case, or null if the
   *     index has no case section and the text section records the case itself
   */
  public OriginalText(Slice slice, Symbols symbols, @Nullable Marks lowerCase) {
    letters = symbols.table().letters();
    directory = slice.slice(0, 2 * ((letters + BLOCK - 1) / BLOCK + 1));
    data = slice.from(directory.words());
    this.symbols = symbols;
    this.lowerCase = lowerCase;
    spellings = symbols.table().spellings(lowerCase != null);
    onlySpellings = onlySpellings(spellings);
    fourSpellings =
        onlySpellings != null && symbols.width() == 2 ? fourSpellings(onlySpellings) : new int[0];
  }

  private static byte @Nullable [] onlySpellings(int[] spellings) {
    byte[] only = new byte[256];
    for (int i = 0; i < spellings.length; i += 2) {
      if (spellings[i] != spellings[i + 1] || spellings[i] > 0xFF || i / 2 >= only.length) {
        return null;
      }
      only[i / 2] = (byte) spellings[i];
    }
    return only;
  }

  private static int[] fourSpellings(byte[] letterOfSymbol) {
    int[] fours = new int[256];
    for (int four = 0; four < fours.length; four++) {
      for (int shift = 0; shift < Byte.SIZE; shift += 2) {
        fours[four] = fours[four] << Byte.SIZE | (letterOfSymbol[four >>> shift & 3] & 0xFF);
      }
    }
    return fours;
  }

  /**
   * Returns, as Latin-1 bytes, the original letters of the {@code count} symbols that start at
   * position {@code from} of {@link Symbols}, without decompressing a block. Returns null if the
   * symbols and their case do not determine the letters; use {@link #read} then.
   */
  public byte @Nullable [] spell(long from, int count) {
    if (onlySpellings == null) {
      return null;
    }
    byte[] spelled = new byte[count];
    int width = symbols.width();
    int mask = (1 << width) - 1;
    for (int done = fourSpellings.length > 0 ? spellFours(from, spelled) : 0; done < count; ) {
      long word = symbols.packed(from + done);
      for (int end = Math.min(count, done + 64 / width); done < end; done++) {
        spelled[done] = onlySpellings[(int) word & mask & 0xFF];
        word >>>= width;
      }
    }
    if (lowerCase != null) {
      lowerCase.forEachRun(
          from,
          from + count,
          (start, end) -> {
            for (int i = (int) (start - from); i < end - from; i++) {
              spelled[i] |= 0x20;
            }
          });
    }
    return spelled;
  }

  /**
   * Fills {@code spelled} with the letters of the two-bit symbols from position {@code from} on,
   * four at a time. Returns how many it filled in, which leaves at most three at the end.
   */
  private int spellFours(long from, byte[] spelled) {
    ByteBuffer target = ByteBuffer.wrap(spelled);
    int count = spelled.length & -4;
    for (int done = 0; done < count; ) {
      long word = symbols.packed(from + done);
      for (int end = done + Math.min(count - done, 32); done < end; done += 4) {
        target.putInt(done, fourSpellings[(int) word & 0xFF]);
        word >>>= Byte.SIZE;
      }
    }
    return count;
  }

  /**
   * Passes the code point of each letter in [{@code from}, {@code to}) to {@code consumer}. These
   * positions count the letters of all records end to end, barriers included.
   */
  public void read(long from, long to, IntConsumer consumer) {
    for (long at = from; at < to; ) {
      Block block = recent;
      if (block.number() != at / BLOCK) {
        block = new Block(at / BLOCK, decode(at / BLOCK));
        recent = block;
      }
      for (long end = Math.min(to, (block.number() + 1) * BLOCK); at < end; at++) {
        consumer.accept(block.letters()[(int) (at % BLOCK)]);
      }
    }
  }

  /**
   * Decompresses a whole DNA text to find its lower-case bases, and returns their positions in
   * {@link Symbols} as a set on the heap. It serves indexes that have no case section.
   *
   * @param progress receives the number of letters read since its last call
   */
  public Marks findLowerCase(LongConsumer progress) {
    LongStream.Builder head = LongStream.builder();
    LongStream.Builder runs = LongStream.builder();
    Marks.Writer writer = new Marks.Writer(head::add, runs::add);
    try {
      long symbol = 0;
      boolean anyMasked = new Bases(symbols.table()).anyMasked();
      for (long block = 0; anyMasked && block * BLOCK < letters; block++) {
        for (int letter : decode(block)) {
          if (Bases.isMasked(letter)) {
            writer.markBits(symbol, 1);
          }
          symbol += Bases.of(letter) >= 0 ? 1 : 0;
        }
        progress.accept(BLOCK);
      }
      writer.finish(symbols.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Marks(
        Slice.onHeap(LongStream.concat(head.build(), runs.build()).toArray()), symbols.length());
  }

  /**
   * Returns the code points of the letters in the compressed block numbered {@code block}, which
   * holds the {@link #BLOCK} letters from {@code block * BLOCK} on, or fewer at the end of the
   * text.
   */
  private int[] decode(long block) {
    byte[] raw = unpack(block);
    int[] decoded = new int[(int) Math.min(BLOCK, letters - block * BLOCK)];
    long first = directory.get(2 * block + 1, 0, symbols.length(), "the first symbol of a block");
    char[] own = new char[(int) Math.min(decoded.length, symbols.length() - first)];
    symbols.read(first, own, own.length);
    byte[] caseBits = new byte[decoded.length];
    if (lowerCase != null) {
      lowerCase.forEachRun(
          first,
          first + own.length,
          (from, to) ->
              Arrays.fill(caseBits, (int) (from - first), (int) (to - first), (byte) 0x20));
    }
    int at = 0;
    int used = 0;
    for (int i = 0; i < decoded.length; i++) {
      int code = 0;
      for (int shift = 0; shift == 0 || raw[at - 1] < 0; shift += 7) {
        if (at == raw.length || shift > 14) {
          throw data.damaged("block " + block + " holds a broken code");
        }
        code |= (raw[at++] & 0x7F) << shift;
      }
      if (code < LITERAL ? used >= own.length : !Character.isValidCodePoint(code - LITERAL)) {
        throw data.damaged("block " + block + " holds a code for no letter");
      }
      decoded[i] = code < LITERAL ? spellings[2 * own[used] + code] : code - LITERAL;
      if (code < LITERAL || symbols.table().symbolOf(decoded[i]) >= 0) {
        decoded[i] |= caseBits[used++];
      }
    }
    return decoded;
  }

  /** Decompresses block number {@code block} to its letters' codes, of one to three bytes each. */
  private byte[] unpack(long block) {
    long start = directory.get(2 * block, 0, data.bytes(), "the start of a block");
    long end = directory.get(2 * block + 2, start + 1, start + MAX_PACKED, "the end of a block");
    byte[] packed = new byte[(int) (end - start)];
    data.getBytes(start, packed, 0, packed.length);
    try {
      return LZ4Factory.safeInstance().safeDecompressor().decompress(packed, MAX_RAW);
    } catch (LZ4Exception | IndexOutOfBoundsException e) {
      throw data.damaged("block " + block + " is not valid LZ4");
    }
  }
}
