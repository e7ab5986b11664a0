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
 * Writes the section that {@link OriginalText} reads: it turns each letter into its code, and
 * compresses each full block of codes to a temporary file.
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
   * The codes of the block before. Most blocks of a genome equal it, and need not be compressed
   * again.
   */
  private byte[] previous = new byte[OriginalText.MAX_RAW];

  /**
   * The code of all letters of this block so far, which are then not yet in {@link #raw}; or else
   * -1.
   */
  private int uniform = -1;

  /**
   * The code of all letters of the block before, if they were added as one repeated code; or else
   * -1.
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
   * Returns the code of {@code letter}: 0 or 1 for a usual spelling of its {@code symbol}, and else
   * the letter plus 2. The symbol is negative for a barrier.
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
   * Appends the letters of [{@code from}, {@code to}) of {@code source} until one has no code of
   * one byte or the block is full, and returns the index at which it stopped.
   *
   * @param codes for each byte that is a symbol its code, and a negative number for one to stop at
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
   * Appends a {@code code} of one byte {@code count} times. It stands for symbols if {@code
   * areSymbols}, and else for barriers.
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

  /** Writes the codes of a block that was uniform so far into {@link #raw}. */
  private void spellOut() {
    if (uniform >= 0) {
      fill(0, filled, uniform);
      uniform = -1;
    }
  }

  /** Fills by copying, which unlike a loop is quick before the JIT has compiled anything. */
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

  /** Leaves the compressed form of this block in {@link #packed}, and makes it the block before. */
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
