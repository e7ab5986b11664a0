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
   * The uncompressed bytes of the last block of letters that went through the LZ4 library. Most
   * blocks of a genome have the same bytes as the one before, and need not be compressed again.
   */
  private byte[] previous = new byte[OriginalText.MAX_RAW];

  /**
   * Holds the letter codes of the current block, in place of {@link #raw}, for as long as they form
   * only a few runs of one repeated byte.
   */
  private final CodeRuns runs = new CodeRuns();

  /**
   * Whether the letter codes of the current block are in {@link #runs}, and not in {@link #raw}.
   */
  private boolean inRuns = true;

  /**
   * Whether the index is temporary, so that blocks of a few runs are compressed by {@link CodeRuns}
   * and not by the LZ4 library. The library is slower on them, but gives other bytes, and saved
   * index files keep to those.
   */
  private final boolean temporary;

  /**
   * The code that all letters of the previous block had, if that block was full and held as a
   * single run in {@link #runs}; or else -1.
   */
  private int previousUniform = -1;

  private int previousLength;
  private int packedLength;
  private int filled;
  private int letters;
  private long symbols;

  /**
   * Creates a writer for a text with the alphabet {@code table}.
   *
   * @param caseless whether to store symbols as capitals, because another section holds their case
   */
  TextSpool(Workspace workspace, SymbolTable table, boolean caseless) throws IOException {
    directory = workspace.newFile();
    data = workspace.newFile();
    this.caseless = caseless;
    temporary = workspace.isNameless();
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

  /**
   * Appends the code point {@code letter}, whose {@code symbol} is negative if it is a barrier such
   * as N.
   */
  void append(int letter, int symbol) throws IOException {
    int code = codeOf(letter, symbol);
    if (inRuns && code <= 0x7F) {
      repeat(code, 1, symbol >= 0);
      return;
    }
    spellOut();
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
      if (!inRuns || !runs.add(code, piece)) {
        spellOut();
        CodeRuns.fill(raw, filled, piece, code);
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
   * Moves the letter codes of the current block from {@link #runs} to {@link #raw}, unless they are
   * in {@code raw} already.
   */
  private void spellOut() {
    if (inRuns) {
      runs.spellOut(raw);
      inRuns = false;
    }
  }

  /**
   * Compresses and writes the current block of letters, if it has any. Then notes in the directory
   * where the next block starts: its byte offset, and the number of symbols before it.
   */
  private void endBlock() throws IOException {
    if (letters > 0) {
      int uniform = inRuns && letters == OriginalText.BLOCK ? runs.onlyCode() : -1;
      if (uniform < 0 || uniform != previousUniform) {
        compress();
      }
      previousUniform = uniform;
      data.append(packed, packedLength);
    }
    runs.clear();
    inRuns = true;
    directory.append(data.length());
    directory.append(symbols);
    filled = 0;
    letters = 0;
  }

  /**
   * Leaves the compressed form of the current block of letters in {@link #packed}, and its size in
   * {@link #packedLength}. If the block equals {@link #previous}, that form is there already.
   */
  private void compress() {
    if (temporary && inRuns) {
      packedLength = runs.compress(packed, raw);
      previousLength = 0;
      return;
    }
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
