package io.parikh.internal.index.text;

import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/** Codes and compresses letters for {@link OriginalText} as they stream by. */
final class TextSpool {
  private final ScratchFile directory;
  private final ScratchFile data;
  private final boolean caseless;
  private final int[] spellings;
  private final LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
  private final byte[] packed = new byte[OriginalText.MAX_PACKED];
  private byte[] raw = new byte[OriginalText.MAX_RAW];

  /** Most blocks of a genome equal the one before, and need not be compressed again. */
  private byte[] previous = new byte[OriginalText.MAX_RAW];

  // The one code of this block and of the one before, if that is known without a look; or else -1.
  private int uniform = -1;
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

  /** The code of a letter with its symbol, which is negative for a barrier. */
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
   * Appends letters as long as each is a symbol with a code of one byte, within one block.
   *
   * @param codes the code of each byte, or a negative number to stop at it
   * @return where it stopped
   */
  int append(byte[] source, int from, int to, byte[] codes) throws IOException {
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

  /** Appends a code of one byte many times, for symbols or for barriers. */
  void repeat(int code, int count, boolean areSymbols) throws IOException {
    for (int left = count; left > 0; ) {
      int piece = Math.min(left, OriginalText.BLOCK - letters);
      // Copying is quick before the JIT has compiled anything, and filling is not.
      raw[filled] = (byte) code;
      for (int done = 1; done < piece; done *= 2) {
        System.arraycopy(raw, filled, raw, filled + done, Math.min(done, piece - done));
      }
      uniform = piece == OriginalText.BLOCK ? code : -1;
      filled += piece;
      letters += piece;
      symbols += areSymbols ? piece : 0;
      left -= piece;
      if (letters == OriginalText.BLOCK) {
        endBlock();
      }
    }
  }

  private void endBlock() throws IOException {
    if (letters > 0) {
      if ((uniform < 0 || uniform != previousUniform)
          && !Arrays.equals(raw, 0, filled, previous, 0, previousLength)) {
        packedLength = compressor.compress(raw, 0, filled, packed, 0);
      }
      data.append(packed, packedLength);
      byte[] spare = previous;
      previous = raw;
      previousLength = filled;
      previousUniform = uniform;
      uniform = -1;
      raw = spare;
    }
    directory.append(data.length());
    directory.append(symbols);
    filled = 0;
    letters = 0;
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
