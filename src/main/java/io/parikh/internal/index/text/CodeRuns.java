package io.parikh.internal.index.text;

/**
 * Holds the letter codes of one block of the {@link OriginalText} as a short list of runs, each of
 * one repeated byte. Nearly all blocks of a genome have only a few such runs. The list can be
 * compressed to LZ4's block format in time that depends on the number of runs, and hardly on their
 * lengths.
 */
final class CodeRuns {
  /** The most runs of one repeated byte that this list can hold. */
  private static final int MOST = 256;

  // The rules of LZ4's block format: a match has at least four bytes, the last five bytes are
  // literals, and the last match starts at least twelve bytes before the end.
  private static final int SHORTEST_MATCH = 4;
  private static final int LAST_LITERALS = 5;
  private static final int MATCH_MARGIN = 12;

  private final byte[] codes = new byte[MOST];

  /** For each run of one repeated byte, the offset in the block just after its last byte. */
  private final int[] ends = new int[MOST];

  private int count;

  /**
   * Appends {@code length} copies of the byte {@code code}. Returns false, and changes nothing, if
   * that needs a new run and the list of runs is full.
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

  /** Returns the byte that was appended if all appended bytes are equal, and otherwise -1. */
  int onlyCode() {
    return count == 1 ? codes[0] : -1;
  }

  void clear() {
    count = 0;
  }

  /** Expands the runs, and writes all bytes appended so far to the start of {@code target}. */
  void spellOut(byte[] target) {
    for (int run = 0, from = 0; run < count; from = ends[run++]) {
      fill(target, from, ends[run] - from, codes[run]);
    }
  }

  /**
   * Sets {@code length} bytes of {@code target}, from index {@code from} on, to {@code code}. It
   * doubles the filled part by copying, which unlike a loop is quick before the JIT has compiled
   * anything. {@code length} must be positive.
   */
  static void fill(byte[] target, int from, int length, int code) {
    target[from] = (byte) code;
    for (int done = 1; done < length; done *= 2) {
      System.arraycopy(target, from, target, from + done, Math.min(done, length - done));
    }
  }

  /**
   * Writes all bytes appended so far to {@code target} in LZ4's block format, and returns the
   * compressed size in bytes. A long run of one byte becomes that byte and an LZ4 match at distance
   * 1.
   *
   * @param literals scratch space for as many bytes as were appended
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
   * Writes the start of an LZ4 sequence to {@code target} at index {@code at}: its token, and the
   * first {@code length} bytes of {@code literals}. Returns the index after them.
   *
   * @param match the length of the sequence's match less 4, which goes into the token
   */
  private static int writeLiterals(byte[] target, int at, byte[] literals, int length, int match) {
    target[at] = (byte) (Math.min(15, length) << 4 | Math.min(15, match));
    int end = writeExcess(target, at + 1, length);
    System.arraycopy(literals, 0, target, end, length);
    return end + length;
  }

  /**
   * Writes the extra bytes by which LZ4 encodes a {@code length} of 15 or more, which the four bits
   * in a token cannot hold, to {@code target} at index {@code from}. Returns the index after them.
   */
  private static int writeExcess(byte[] target, int from, int length) {
    int at = from;
    for (int rest = length - 15; rest >= 0; rest -= 255) {
      target[at++] = (byte) Math.min(255, rest);
    }
    return at;
  }
}
