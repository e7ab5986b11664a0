package io.parikh.internal.storage.succinct;

import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.util.Arrays;

/**
 * A stored set of "marked" positions that mostly come in runs, such as the lower-case bases of a
 * genome. It counts the marks in any range in constant time. Each block of 8,192 positions is
 * stored as a list of its runs, at four bytes each, or as a bitmap if that is no larger. See
 * "Position sets" in format-spec.md.
 */
public final class Marks {
  private static final int BLOCK = 1 << 13;
  private static final int BITMAP_WORDS = BLOCK / 64;

  /** Receives a run of consecutive marked positions, [{@code from}, {@code to}). */
  public interface RunConsumer {
    void accept(long from, long to);
  }

  /**
   * Receives the 64-bit words that a {@link Writer} produces, in order, to append them to a file or
   * a list.
   */
  public interface WordSink {
    void append(long word) throws IOException;
  }

  /**
   * Two words for each block of 8,192 positions: the number of marks before the block, and the
   * index of its first word in {@code data}. A last pair holds the two totals.
   */
  private final Slice directory;

  private final Slice data;

  /**
   * Creates a reader of the set stored in {@code slice}, whose positions all lie in [0, {@code
   * length}).
   */
  public Marks(Slice slice, long length) {
    directory = slice.slice(0, 2 * (length / BLOCK + 2));
    data = slice.from(directory.words());
  }

  /**
   * Creates a reader of the set whose {@code directory} and {@code data} a {@link Writer} wrote to
   * its two sinks.
   */
  public Marks(Slice directory, Slice data) {
    this.directory = directory;
    this.data = data;
  }

  /** Returns the number of marked positions in [{@code from}, {@code to}). */
  public long count(long from, long to) {
    long count =
        from / BLOCK == to / BLOCK
            ? within(from / BLOCK, (int) (from % BLOCK), (int) (to % BLOCK))
            : rank(to) - rank(from);
    if (count < 0 || count > to - from) {
      throw directory.damaged("its counts are out of order");
    }
    return count;
  }

  /**
   * Checks the set for damage: returns whether its directory starts at zero, counts {@code total}
   * marks in all, and accounts for exactly the words of data that are stored.
   */
  public boolean addsUpTo(long total) {
    return directory.get(0) == 0
        && directory.get(1) == 0
        && directory.get(directory.words() - 2) == total
        && directory.get(directory.words() - 1) == data.words();
  }

  /** Returns the number of marked positions in [0, {@code position}). */
  private long rank(long position) {
    return directory.get(2 * (position / BLOCK))
        + within(position / BLOCK, 0, (int) (position % BLOCK));
  }

  /**
   * Returns the number of marks in block number {@code block} at the offsets [{@code from}, {@code
   * to}) from the block's start.
   */
  private int within(long block, int from, int to) {
    long first = directory.get(2 * block + 1);
    int words = words(block, first);
    int count = 0;
    if (words == BITMAP_WORDS) {
      for (int i = from / 64; i <= to / 64; i++) {
        count += Long.bitCount(data.get(first + i) & Bits.between(from - 64L * i, to - 64L * i));
      }
      return count;
    }
    for (long at = first; at < first + words; at++) {
      long runs = data.get(at);
      count += overlap(from, to, (int) runs) + overlap(from, to, (int) (runs >>> 32));
    }
    return count;
  }

  /**
   * Returns the number of positions that [{@code from}, {@code to}) shares with {@code run}, which
   * holds its start in the low 16 bits and its exclusive end in the high 16.
   */
  private static int overlap(int from, int to, int run) {
    return Math.max(0, Math.min(to, run >>> 16) - Math.max(from, run & 0xFFFF));
  }

  /**
   * Returns the number of 64-bit words that block number {@code block} takes in {@code data}, where
   * it starts at word {@code first}. Exactly 128 means a bitmap, and fewer a list of runs.
   */
  private int words(long block, long first) {
    return (int)
        (directory.get(2 * block + 3, first, first + BITMAP_WORDS, "the end of a block") - first);
  }

  /**
   * Passes the marked positions in [{@code from}, {@code to}) to {@code consumer} as runs, in
   * increasing order. A run of consecutive marks may arrive as several adjacent pieces.
   */
  public void forEachRun(long from, long to, RunConsumer consumer) {
    for (long block = from / BLOCK; block * BLOCK < to; block++) {
      long first = directory.get(2 * block + 1);
      int words = words(block, first);
      for (int i = 0; i < words; i++) {
        long word = data.get(first + i);
        if (words == BITMAP_WORDS) {
          long base = block * BLOCK + 64L * i;
          for (long rest = word & Bits.between(from - base, to - base);
              rest != 0;
              rest &= rest - 1) {
            consumer.accept(
                base + Long.numberOfTrailingZeros(rest),
                base + Long.numberOfTrailingZeros(rest) + 1);
          }
        } else {
          for (; word != 0; word >>>= 32) {
            long start = Math.max(from, block * BLOCK + (word & 0xFFFF));
            long end = Math.min(to, block * BLOCK + (word >>> 16 & 0xFFFF));
            if (start < end) {
              consumer.accept(start, end);
            }
          }
        }
      }
    }
  }

  /**
   * Encodes a set of positions that are marked in increasing order. It writes the directory and the
   * blocks' data to separate sinks; the stored set is the directory followed by the data.
   */
  public static final class Writer {
    private final WordSink directory;
    private final WordSink data;
    private final long[] bitmap = new long[BITMAP_WORDS];
    private final int[] edges = new int[4 * BITMAP_WORDS];
    private long block;
    private long marked;
    private long words;

    public Writer(WordSink directory, WordSink data) {
      this.directory = directory;
      this.data = data;
    }

    /**
     * Marks {@code position + i} for each set bit i of {@code bits}. None of these may lie before a
     * position that was marked earlier.
     */
    public void markBits(long position, long bits) throws IOException {
      markWord(position >>> 6, bits << position);
      markWord((position >>> 6) + 1, bits >>> 1 >>> ~position);
    }

    /** Marks the position {@code 64 * word + i} for each set bit i of {@code bits}. */
    private void markWord(long word, long bits) throws IOException {
      if (bits != 0) {
        while (block < word / BITMAP_WORDS) {
          endBlock();
        }
        bitmap[(int) word & (BITMAP_WORDS - 1)] |= bits;
      }
    }

    /**
     * Writes the remaining blocks and the totals, for a set whose positions all lie in [0, {@code
     * length}).
     */
    public void finish(long length) throws IOException {
      while (block <= length / BLOCK) {
        endBlock();
      }
      directory.append(marked);
      directory.append(words);
    }

    /**
     * Writes the current block of 8,192 positions, as a bitmap or as a list of runs, and moves on
     * to the next.
     */
    private void endBlock() throws IOException {
      directory.append(marked);
      directory.append(words);
      int count = findEdges();
      if ((count + 3) / 4 >= BITMAP_WORDS) {
        for (long word : bitmap) {
          data.append(word);
          words++;
        }
      } else {
        for (int first = 0; first < count; first += 4) {
          long word = 0;
          for (int i = first; i < Math.min(count, first + 4); i++) {
            word |= (long) edges[i] << (16 * i);
          }
          data.append(word);
          words++;
        }
      }
      for (long word : bitmap) {
        marked += Long.bitCount(word);
      }
      Arrays.fill(bitmap, 0);
      block++;
    }

    /**
     * Fills {@code edges} with the start and the exclusive end of each run of marks in the current
     * block, and returns the number of entries. It stops when the array is full, since the block is
     * then stored as a bitmap anyway.
     */
    private int findEdges() {
      int count = 0;
      long previous = 0;
      for (int i = 0; i <= BITMAP_WORDS; i++) {
        long word = i < BITMAP_WORDS ? bitmap[i] : 0;
        for (long rest = word ^ (word << 1 | previous >>> 63);
            rest != 0 && count < edges.length;
            rest &= rest - 1) {
          edges[count++] = 64 * i + Long.numberOfTrailingZeros(rest);
        }
        previous = word;
      }
      return count;
    }
  }
}
