package io.parikh.internal.index.text;

import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/**
 * Writes the section that {@link OriginalText} reads: it turns each letter into a small number, its
 * {@linkplain #codeOf code}, and compresses each full block of codes to a temporary file.
 */
final class TextSpool {
  private final ScratchFile directory;
  private final ScratchFile data;
  private final boolean caseless;
  private final int[] spellings;
  private final LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
  private final byte[] packed = new byte[OriginalText.MAX_PACKED];
  private byte[] raw = new byte[OriginalText.MAX_RAW];

  /**
   * The uncompressed bytes of the last block of letters that was written. Most blocks of a genome
   * have the same bytes as the one before, and need not be compressed again.
   */
  private byte[] previous = new byte[OriginalText.MAX_RAW];

  /**
   * If the current block so far was added as repeats of one {@linkplain #codeOf letter code}, that
   * code, and {@link #raw} is not yet filled with it. Otherwise -1.
   */
  private int uniform = -1;

  /**
   * If the last block that was written was added as repeats of one {@linkplain #codeOf letter
   * code}, that code. Otherwise -1.
   */
  private int previousUniform = -1;

  private int previousLength;
  private int packedLength;
  private int filled;
  private int letters;
  private long symbols;

  TextSpool(Workspace workspace, SymbolTable table, boolean caseless) throws IOException {
    directory = workspace.newFile();
    data = workspace.newFile();
    this.caseless = caseless;
    spellings = table.spellings(caseless);
    endBlock();
  }

  /**
   * Returns the number under which {@code letter} is stored: 0 or 1 if it is one of the two usual
   * letters of its {@code symbol}, such as T and U, and else its code point plus 2. {@code symbol}
   * is negative for a barrier such as N.
   */
  int codeOf(int letter, int symbol) {
    int stored = caseless && symbol >= 0 ? letter & ~0x20 : letter;
    for (int choice = 0; symbol >= 0 && choice < OriginalText.LITERAL; choice++) {
      if (stored == spellings[2 * symbol + choice]) {
        return choice;
      }
    }
    return OriginalText.LITERAL + stored;
  }

  void append(int letter, int symbol) throws IOException {
    spellOut();
    int code = codeOf(letter, symbol);
    for (; code > 0x7F; code >>>= 7) {
      raw[filled++] = (byte) (code | 0x80);
    }
    raw[filled++] = (byte) code;
    symbols += symbol >= 0 ? 1 : 0;
    if (++letters == OriginalText.BLOCK) {
      endBlock();
    }
  }

  /**
   * Appends the letters in {@code source[from, to)} until the current block is full or one has a
   * negative entry in {@code codes}, and returns the index at which it stopped.
   *
   * @param codes for each byte, the one-byte result of {@link #codeOf}, or a negative number for a
   *     byte to stop at
   */
  int append(byte[] source, int from, int to, byte[] codes) throws IOException {
    spellOut();
    int limit = Math.min(to, from + OriginalText.BLOCK - letters);
    byte[] target = raw;
    int shift = filled - from;
    int at = from;
    for (; at < limit; at++) {
      byte code = codes[source[at] & 0xFF];
      if (code < 0) {
        break;
      }
      target[at + shift] = code;
    }
    filled += at - from;
    symbols += at - from;
    letters += at - from;
    if (letters == OriginalText.BLOCK) {
      endBlock();
    }
    return at;
  }

  /**
   * Appends {@code count} letters that all have the same {@code code}, a one-byte result of {@link
   * #codeOf}. They are symbols if {@code areSymbols}, and else barriers such as N.
   */
  void repeat(int code, int count, boolean areSymbols) throws IOException {
    for (int left = count; left > 0; ) {
      int piece = Math.min(left, OriginalText.BLOCK - letters);
      if (letters == 0 || uniform == code) {
        uniform = code;
      } else {
        spellOut();
        fill(filled, piece, code);
      }
      filled += piece;
      letters += piece;
      symbols += areSymbols ? piece : 0;
      left -= piece;
      if (letters == OriginalText.BLOCK) {
        endBlock();
      }
    }
  }

  /**
   * If the current block is so far noted only as repeats of the code {@link #uniform}, writes those
   * repeats into {@link #raw}, so that other codes can follow.
   */
  private void spellOut() {
    if (uniform >= 0) {
      fill(0, filled, uniform);
      uniform = -1;
    }
  }

  /**
   * Sets the {@code count} bytes of {@link #raw} from index {@code from} on to {@code code}. It
   * uses array copies, which unlike a loop are quick before the JIT has compiled anything.
   */
  private void fill(int from, int count, int code) {
    raw[from] = (byte) code;
    for (int done = 1; done < count; done *= 2) {
      System.arraycopy(raw, from, raw, from + done, Math.min(done, count - done));
    }
  }

  private void endBlock() throws IOException {
    if (letters > 0) {
      if (uniform < 0 || uniform != previousUniform || filled != previousLength) {
        compress();
      }
      data.append(packed, packedLength);
      uniform = -1;
    }
    directory.append(data.length());
    directory.append(symbols);
    filled = 0;
    letters = 0;
  }

  /**
   * Compresses the current block of letters into {@link #packed}, unless it equals the last block,
   * whose compressed form is still there. The current block then becomes {@link #previous}.
   */
  private void compress() {
    previousUniform = uniform;
    spellOut();
    if (!Arrays.equals(raw, 0, filled, previous, 0, previousLength)) {
      packedLength = compressor.compress(raw, 0, filled, packed, 0);
    }
    byte[] spare = previous;
    previous = raw;
    previousLength = filled;
    raw = spare;
  }

  SectionWriter finish() throws IOException {
    if (letters > 0) {
      endBlock();
    }
    return new SpooledSection(
        caseless ? SectionType.CASELESS_TEXT : SectionType.TEXT,
        new long[0],
        List.of(directory.map(), data.map()));
  }
}
