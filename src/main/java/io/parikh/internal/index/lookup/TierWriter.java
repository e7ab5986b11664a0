package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.PostingLists;
import java.util.function.LongConsumer;

/**
 * Writes one lookup table, a {@link Tier}, by a counting sort of its windows by key. It takes time
 * linear in the text, and bounded heap. If the keys are too many to count at once, it first
 * distributes the windows by ranges of keys in a scratch file, and then sorts each range.
 */
final class TierWriter {
  private static final int PIECE = 1 << 12;

  /**
   * The base-2 logarithm of the preferred number of keys to sort at once, at which their counters
   * fit one processor core's cache.
   */
  private static final int BEST_RANGE_BITS = 15;

  /**
   * The base-2 logarithm of the preferred greatest number of key ranges into which the windows are
   * split before sorting. With more, the ranges' write buffers would not fit the processor's cache.
   */
  private static final int RANGES_BITS = 11;

  /**
   * How many entries are buffered for each range of keys before they are written to the scratch
   * file together.
   */
  private static final int GATHERED = 16;

  /**
   * The number of low bits in an entry of the scratch file that hold a window's start, divided by
   * the distance between listed starts. The bits above hold the window's key, less the first key of
   * the range that it is sorted with.
   */
  private static final int POSITION_BITS = 40;

  /**
   * Receives the windows that the table lists, a batch at a time and in the order of the text. The
   * first {@code count} of {@code keys} and {@code positions} give each one's key, and its start
   * divided by the stride (the distance between listed starts).
   */
  private interface CoreSink {
    void accept(long[] keys, long[] positions, int count);
  }

  private final Tier tier;
  private final Symbols symbols;
  private final Stretches stretches;
  private final LongConsumer progress;
  private final int rangeBits;
  private final PostingLists.Writer lists;
  private final long[] weights;
  private final char[] piece;
  private final long[] sums;
  private final long[] keys = new long[PIECE];
  private final long[] positions = new long[PIECE];

  TierWriter(Tier tier, Symbols symbols, Stretches stretches, Slice target, LongConsumer progress) {
    this.tier = tier;
    this.symbols = symbols;
    this.stretches = stretches;
    this.progress = progress;
    rangeBits = rangeBits(tier);
    lists = new PostingLists.Writer(target, tier.shape(symbols.table()), rangeBits);
    weights = Tier.weights(symbols.table().size(), tier.isRanked());
    piece = new char[PIECE + tier.coreLength()];
    sums = new long[piece.length + 1];
  }

  /** Returns the base-2 logarithm of the number of keys of {@code tier} that are sorted at once. */
  private static int rangeBits(Tier tier) {
    return tier.isRanked()
        ? Tier.MOST_RANGE_BITS
        : Math.min(
            Tier.MOST_RANGE_BITS,
            Math.max(Math.max(BEST_RANGE_BITS, tier.tagBits()), tier.keyBits() - RANGES_BITS));
  }

  /**
   * Returns whether {@code tier} has too many keys to sort at once, so that writing it needs a
   * scratch file.
   */
  static boolean needsScratch(Tier tier) {
    return tier.keyBits() > rangeBits(tier);
  }

  /**
   * Writes one lookup table, which lists the positions of windows by their composition. If the
   * table has too many keys to sort at once (see {@link #needsScratch}), {@code scratch} must have
   * a long for each listed window. Otherwise {@code scratch} is unused.
   */
  void write(Slice scratch) {
    if (needsScratch(tier)) {
      long[] ends = deal(scratch);
      for (int range = 0; range < ends.length; range++) {
        writeRange(scratch, range == 0 ? 0 : ends[range - 1], ends[range]);
      }
      return;
    }
    forEachCore(
        (coreKeys, starts, count) -> {
          for (int i = 0; i < count; i++) {
            lists.count((int) coreKeys[i]);
          }
        });
    lists.layOut();
    forEachCore(
        (coreKeys, starts, count) -> {
          for (int i = 0; i < count; i++) {
            lists.place((int) coreKeys[i], starts[i]);
          }
        });
  }

  /**
   * Writes an entry for each window that the lookup table lists to {@code scratch}, grouped by
   * range of keys, and returns for each range the index at which its entries end.
   */
  private long[] deal(Slice scratch) {
    long[] next = new long[1 << (tier.keyBits() - rangeBits)];
    forEachCore(
        (coreKeys, starts, count) -> {
          for (int i = 0; i < count; i++) {
            next[(int) (coreKeys[i] >>> rangeBits)]++;
          }
        });
    long sum = 0;
    for (int range = 0; range < next.length; range++) {
      sum += next[range];
      next[range] = sum - next[range];
    }
    long[] gathered = new long[next.length * GATHERED];
    int[] filled = new int[next.length];
    forEachCore(
        (coreKeys, starts, count) -> {
          for (int i = 0; i < count; i++) {
            int range = (int) (coreKeys[i] >>> rangeBits);
            gathered[range * GATHERED + filled[range]] =
                (coreKeys[i] & ((1L << rangeBits) - 1)) << POSITION_BITS | starts[i];
            if (++filled[range] == GATHERED) {
              flush(scratch, gathered, range, filled, next);
            }
          }
        });
    for (int range = 0; range < next.length; range++) {
      flush(scratch, gathered, range, filled, next);
    }
    return next;
  }

  /**
   * Moves the {@code filled[range]} entries that {@code gathered} buffers for the key range
   * numbered {@code range} to {@code scratch} at index {@code next[range]}, and advances that
   * index.
   */
  private static void flush(Slice scratch, long[] gathered, int range, int[] filled, long[] next) {
    for (int i = 0; i < filled[range]; i++) {
      scratch.set(next[range] + i, gathered[range * GATHERED + i]);
    }
    next[range] += filled[range];
    filled[range] = 0;
  }

  /**
   * Sorts the entries [{@code from}, {@code to}) of {@code scratch}, which are those of the next
   * range of keys, into the table's lists.
   */
  private void writeRange(Slice scratch, long from, long to) {
    for (long at = from; at < to; at++) {
      lists.count((int) (scratch.get(at) >>> POSITION_BITS));
    }
    lists.layOut();
    for (long at = from; at < to; at++) {
      long entry = scratch.get(at);
      lists.place((int) (entry >>> POSITION_BITS), entry & ((1L << POSITION_BITS) - 1));
    }
    lists.nextRange();
    progress.accept(0);
  }

  /**
   * Passes over the text, and gives {@code sink} the key and position of every window that the
   * table lists. It reports half the text's length as progress, since a table takes two such
   * passes.
   */
  private void forEachCore(CoreSink sink) {
    long stretch = 0;
    long cores = 0;
    for (long origin = 0; origin < symbols.length(); origin += PIECE) {
      long end = Math.min(symbols.length(), origin + PIECE);
      sumPiece(origin);
      int count = 0;
      for (long from = origin; from < end; ) {
        long stretchEnd = stretches.end(stretch);
        count = listCores(origin, from, Math.min(end, stretchEnd - tier.coreLength() + 1), count);
        from = stretchEnd;
        stretch += stretchEnd <= end ? 1 : 0;
      }
      cores += count;
      if (cores > tier.cores()) {
        break;
      }
      sink.accept(keys, positions, count);
      progress.accept((end - origin) / 2);
    }
    if (cores != tier.cores()) {
      throw stretches.damaged("they do not hold as many cores as the lookup tables");
    }
  }

  /**
   * Reads the next piece of text from position {@code origin} on, and sets {@code sums[i]} to the
   * sum of the {@link Tier#weights} of its first i symbols. Those are per-symbol numbers, such as
   * hash values, so the difference of two sums gives a window's key.
   */
  private void sumPiece(long origin) {
    int count = (int) Math.min(piece.length, symbols.length() - origin);
    symbols.read(origin, piece, count);
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[piece[i]];
      sums[i + 1] = sum;
    }
  }

  /**
   * Appends to {@link #keys} and {@link #positions}, after their first {@code listed} entries, the
   * windows that start at a multiple of the stride (the distance between listed starts) in [{@code
   * from}, {@code to}). Returns the new number of entries. {@code origin} is where the piece of
   * text in {@link #sums} begins.
   */
  private int listCores(long origin, long from, long to, int listed) {
    int stride = tier.stride();
    int length = tier.coreLength();
    long position = (from + stride - 1) / stride;
    int count = listed;
    for (int at = (int) (position * stride - origin), end = (int) (to - origin);
        at < end;
        at += stride) {
      keys[count] = tier.key(sums[at + length] - sums[at]);
      positions[count++] = position++;
    }
    return count;
  }
}
