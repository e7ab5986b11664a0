package io.parikh.internal.index.text;

/**
 * A block of the text section that consists of a few runs, each of one repeated byte, as nearly all
 * blocks of a genome do. It is kept as that list, and can be spelled out or written as an LZ4 block
 * in time that follows the runs and not the bytes.
 */
final class CodeRuns {
  /** The most runs of a block. */
  private static final int MOST = 256;

  // The rules of LZ4's block format: a match has at least four bytes, the last five bytes are
  // literals, and the last match starts at least twelve bytes before the end.
  private static final int SHORTEST_MATCH = 4;
  private static final int LAST_LITERALS = 5;
  private static final int MATCH_MARGIN = 12;

  private final byte[] codes = new byte[MOST];

  /** For each run, the index after its last byte. */
  private final int[] ends = new int[MOST];

  private int count;

  /**
   * Appends {@code length} copies of {@code code}, and returns false if there is no room for that.
   */
  boolean add(int code, int length) {
    int end = (count == 0 ? 0 : ends[count - 1]) + length;
    if (count == 0 || codes[count - 1] != code) {
      if (count == MOST) {
        return false;
      }
      codes[count++] = (byte) code;
    }
    ends[count - 1] = end;
    return true;
  }

  /** Returns the byte of which the whole block consists, or -1 if it has several runs. */
  int onlyCode() {
    return count == 1 ? codes[0] : -1;
  }

  void clear() {
    count = 0;
  }

  /** Writes the bytes of the block to the start of {@code target}. */
  void spellOut(byte[] target) {
    for (int run = 0, from = 0; run < count; from = ends[run++]) {
      fill(target, from, ends[run] - from, codes[run]);
    }
  }

  /** Fills by copying, which unlike a loop is quick before the JIT has compiled anything. */
  static void fill(byte[] target, int from, int length, int code) {
    target[from] = (byte) code;
    for (int done = 1; done < length; done *= 2) {
      System.arraycopy(target, from, target, from + done, Math.min(done, length - done));
    }
  }

  /**
   * Writes the block to {@code target} in LZ4's block format, and returns its size. A long run
   * becomes its first byte and a match at distance 1.
   *
   * @param literals scratch space for as many bytes as the block has
   */
  int compress(byte[] target, byte[] literals) {
    int total = ends[count - 1];
    int size = 0;
    int waiting = 0;
    for (int run = 0, from = 0; run < count; from = ends[run++]) {
      int match = Math.min(ends[run], total - LAST_LITERALS) - from - 1;
      int rest = ends[run] - from;
      if (match >= SHORTEST_MATCH && from + 1 <= total - MATCH_MARGIN) {
        literals[waiting++] = codes[run];
        size = writeLiterals(target, size, literals, waiting, match - SHORTEST_MATCH);
        target[size++] = 1;
        target[size++] = 0;
        size = writeExcess(target, size, match - SHORTEST_MATCH);
        waiting = 0;
        rest -= 1 + match;
      }
      for (; rest > 0; rest--) {
        literals[waiting++] = codes[run];
      }
    }
    return writeLiterals(target, size, literals, waiting, 0);
  }

  /**
   * Writes a sequence's token and its {@code length} literals at {@code at}, and returns their end.
   */
  private static int writeLiterals(byte[] target, int at, byte[] literals, int length, int match) {
    target[at] = (byte) (Math.min(15, length) << 4 | Math.min(15, match));
    int end = writeExcess(target, at + 1, length);
    System.arraycopy(literals, 0, target, end, length);
    return end + length;
  }

  /**
   * Writes what a token's four bits cannot hold of {@code length}, and returns the index after it.
   */
  private static int writeExcess(byte[] target, int from, int length) {
    int at = from;
    for (int rest = length - 15; rest >= 0; rest -= 255) {
      target[at++] = (byte) Math.min(255, rest);
    }
    return at;
  }
}
