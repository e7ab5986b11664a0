package io.parikh.internal.text;

import io.parikh.internal.store.ScratchFile;
import io.parikh.internal.store.SectionType;
import io.parikh.internal.store.Slice;
import io.parikh.internal.store.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/**
 * The text section: the original letters in independent LZ4 blocks. A letter that is one of its
 * symbol's two usual spellings is coded as that choice, so the symbols are not stored twice, and a
 * soft-masked genome comes to runs of zeros and ones.
 */
public final class OriginalText {
  private static final int BLOCK = 1 << 14;
  private static final int MAX_RAW = 3 * BLOCK;
  private static final int MAX_PACKED = MAX_RAW + MAX_RAW / 255 + 16;
  private static final int LITERAL = 2;

  private record Block(long number, int[] letters) {}

  private final Slice directory;
  private final Slice data;
  private final Symbols symbols;
  private final long letters;

  /** Matches come in order, so the block decoded last serves most requests. */
  private volatile Block recent = new Block(-1, new int[0]);

  public OriginalText(Slice slice, Symbols symbols) {
    letters = symbols.table().letters();
    directory = slice.slice(0, 2 * ((letters + BLOCK - 1) / BLOCK + 1));
    data = slice.from(directory.words());
    this.symbols = symbols;
  }

  /** Passes on a range of all letters, barriers included. */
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

  private int[] decode(long block) {
    byte[] raw = unpack(block);
    int[] decoded = new int[(int) Math.min(BLOCK, letters - block * BLOCK)];
    long first = directory.get(2 * block + 1, 0, symbols.length(), "the first symbol of a block");
    char[] own = new char[(int) Math.min(decoded.length, symbols.length() - first)];
    symbols.read(first, own, own.length);
    SymbolTable table = symbols.table();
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
      decoded[i] = code < LITERAL ? table.spelling(own[used], code) : code - LITERAL;
      used += code < LITERAL || table.symbolOf(decoded[i]) >= 0 ? 1 : 0;
    }
    return decoded;
  }

  private byte[] unpack(long block) {
    long start = directory.get(2 * block, 0, data.bytes(), "the start of a block");
    byte[] packed =
        new byte
            [(int)
                (directory.get(2 * block + 2, start + 1, start + MAX_PACKED, "the end of a block")
                    - start)];
    data.getBytes(start, packed, 0, packed.length);
    try {
      return LZ4Factory.safeInstance().safeDecompressor().decompress(packed, MAX_RAW);
    } catch (LZ4Exception | IndexOutOfBoundsException e) {
      throw data.damaged("block " + block + " is not valid LZ4");
    }
  }

  /** Compresses letters as they stream by. */
  static final class Spool {
    private final ScratchFile directory;
    private final ScratchFile data;
    private final SymbolTable table;
    private final LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
    private final byte[] raw = new byte[MAX_RAW];
    private final byte[] packed = new byte[MAX_PACKED];
    private int filled;
    private int letters;
    private long symbols;

    Spool(Workspace workspace, SymbolTable table) throws IOException {
      directory = workspace.newFile();
      data = workspace.newFile();
      this.table = table;
      endBlock();
    }

    /** Takes a letter and its symbol, which is negative for a barrier. */
    void append(int letter, int symbol) throws IOException {
      int code = LITERAL + letter;
      if (symbol >= 0) {
        symbols++;
        code =
            letter == table.spelling(symbol, 0)
                ? 0
                : letter == table.spelling(symbol, 1) ? 1 : code;
      }
      for (; code > 0x7F; code >>>= 7) {
        raw[filled++] = (byte) (code | 0x80);
      }
      raw[filled++] = (byte) code;
      if (++letters == BLOCK) {
        endBlock();
      }
    }

    private void endBlock() throws IOException {
      if (letters > 0) {
        data.append(packed, compressor.compress(raw, 0, filled, packed, 0));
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
          SectionType.TEXT, new long[0], List.of(directory.map(), data.map()));
    }
  }
}
