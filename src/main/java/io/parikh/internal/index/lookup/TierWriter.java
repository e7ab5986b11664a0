package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.PostingLists;
import java.util.function.LongConsumer;

/**
 * Fills one tier, in time linear in the text and in bounded heap. If the keys are too many to count
 * at once, it first deals the cores out to ranges of keys in a scratch file.
 */
final class TierWriter {
  private static final int PIECE = 1 << 12;

  /** The counters of a range fit a processor's own cache at this size, as a power of two. */
  private static final int BEST_RANGE_BITS = 15;

  /** With more ranges than this power of two, dealing to them would miss the cache. */
  private static final int RANGES_BITS = 11;

  /** The entries that are gathered for a range before they are written together. */
  private static final int GATHERED = 16;

  /** An entry of the scratch file has a key within its range above a position of this width. */
  private static final int POSITION_BITS = 40;

  /** Takes some cores, in the order of the text. */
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

  private static int rangeBits(Tier tier) {
    return tier.isRanked()
        ? Tier.MOST_RANGE_BITS
        : Math.min(
            Tier.MOST_RANGE_BITS,
            Math.max(Math.max(BEST_RANGE_BITS, tier.tagBits()), tier.keyBits() - RANGES_BITS));
  }

  static boolean needsScratch(Tier tier) {
    return tier.keyBits() > rangeBits(tier);
  }

  /** Writes the tier. The scratch has a word for each core, if the tier needs it. */
  void write(Slice scratch) {
    if (needsScratch(tier)) {
      long[] ends = deal(scratch);
      for (int range = 0; range < ends.length; range++) {
        writeRange(scratch, range == 0 ? 0 : ends[range - 1], ends[range]);
      }
      return;
    }
    forEachCore(
        (some, starts, count) -> {
          for (int i = 0; i < count; i++) {
            lists.count((int) some[i]);
          }
        });
    lists.layOut();
    forEachCore(
        (some, starts, count) -> {
          for (int i = 0; i < count; i++) {
            lists.place((int) some[i], starts[i]);
          }
        });
  }

  /** Sorts the cores into the scratch by their ranges, and returns where each range ends. */
  private long[] deal(Slice scratch) {
    long[] next = new long[1 << (tier.keyBits() - rangeBits)];
    forEachCore(
        (some, starts, count) -> {
          for (int i = 0; i < count; i++) {
            next[(int) (some[i] >>> rangeBits)]++;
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
        (some, starts, count) -> {
          for (int i = 0; i < count; i++) {
            int range = (int) (some[i] >>> rangeBits);
            gathered[range * GATHERED + filled[range]] =
                (some[i] & ((1L << rangeBits) - 1)) << POSITION_BITS | starts[i];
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

  private static void flush(Slice scratch, long[] gathered, int range, int[] filled, long[] next) {
    for (int i = 0; i < filled[range]; i++) {
      scratch.set(next[range] + i, gathered[range * GATHERED + i]);
    }
    next[range] += filled[range];
    filled[range] = 0;
  }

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

  /** Makes one of the two passes over the text. */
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
   * Adds the cores that start in a range of the piece to those listed, and returns their new
   * number.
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
