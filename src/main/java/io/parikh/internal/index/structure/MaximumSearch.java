package io.parikh.internal.index.structure;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.BitVector;
import io.parikh.internal.storage.succinct.BitWriter;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Finds, for each window length, the greatest number of ones in any window of a bit string. It uses
 * branch and bound, on 64 consecutive lengths at a time.
 *
 * <p>Extending the best window of the previous length gives a first answer. The <i>excess</i> at a
 * position is the number of ones before it less the expected number. A binary tree holds the least
 * and greatest excess in blocks of positions, and dismisses every block of starts whose windows
 * cannot beat that answer at any of the 64 lengths. In the blocks that remain, only windows that
 * begin a run of ones are tested. Any other can slide to such a start, or to the string's end,
 * without losing a one.
 */
final class MaximumSearch {
  private static final int FRACTION = 20;

  // The steps charged to the limit on the search's work: LEAF_STEPS for searching one block of 64
  // window starts, and EXTENSION_STEPS for testing one start at 64 window lengths. Visiting a node
  // of the tree of bounds costs one step.
  private static final int LEAF_STEPS = 8;
  private static final int EXTENSION_STEPS = 8;

  private final BitVector bits;
  private final long flip;
  private final Slice tree;
  private final LongConsumer progress;
  private final long[] levelStart = new long[64];

  /** {@code best[j]} is the most ones found so far in a window of {@code shortest + j} bits. */
  private final long[] best = new long[64];

  private long steps;
  private long unreported;

  // The part of the bit string that is being searched: its start, its length, and its share of
  // ones, with FRACTION fraction bits.
  private long origin;
  private long length;
  private long slope;

  // The window lengths being searched now are the "count" consecutive ones from "shortest" on.
  private long shortest;
  private int count;

  /**
   * The start of the window with most ones at the longest of the window lengths being searched. The
   * search of the next 64 lengths begins by extending that window.
   */
  private long witness;

  /**
   * The least surplus of ones over the expected number, in fixed point, with which a window could
   * beat the {@link #best} so far at any of the window lengths being searched.
   */
  private long needed;

  /**
   * Prepares to search {@code bits} for the windows with most ones, or with most zeros if {@code
   * complement} is true.
   *
   * @param tree scratch space of {@link #treeWords} longs
   * @param progress receives the number of window lengths dealt with since its last call
   */
  MaximumSearch(BitVector bits, boolean complement, Slice tree, LongConsumer progress) {
    this.bits = bits;
    this.flip = complement ? -1 : 0;
    this.tree = tree;
    this.progress = progress;
  }

  /**
   * Returns the longs of scratch space needed to search a bit string of up to {@code longest} bits.
   */
  static long treeWords(long longest) {
    return 4 * (longest / 64 + 64);
  }

  /**
   * Searches the {@code stretchLength} bits from {@code start} on. For each window length from 1
   * up, it appends a bit to {@code out}: one if the greatest number of ones is higher than at the
   * length before.
   *
   * @param allowed it stops early once the steps of work, summed over all calls so far, reach this
   *     number
   * @return the greatest length for which a bit was written
   */
  long run(long start, long stretchLength, long allowed, BitWriter out) {
    origin = start;
    length = stretchLength;
    slope = ((onesBefore(length) - onesBefore(0)) << FRACTION) / length;
    int top = buildTree();
    long previous = 0;
    long reached = 0;
    witness = 0;
    for (shortest = 0; shortest <= length && (shortest == 0 || steps < allowed); shortest += 64) {
      count = (int) Math.min(64, length - shortest + 1);
      long seed = witness;
      Arrays.fill(best, -1);
      extendLeft(length);
      extendLeft(Math.max(shortest, seed + shortest - 1));
      extendRight(Math.min(seed, length - shortest));
      updateNeeded();
      search(top, 0);
      for (int j = shortest == 0 ? 1 : 0; j < count; j++) {
        out.append(best[j] - previous);
        previous = best[j];
      }
      reached = shortest + count - 1;
      report(count);
    }
    out.flush();
    report(length - reached - 1);
    return reached;
  }

  private void report(long lengths) {
    unreported += lengths;
    if (unreported >= 1024) {
      progress.accept(unreported);
      unreported = 0;
    }
  }

  private long onesBefore(long position) {
    long at = origin + position;
    return flip == 0 ? bits.rank(at) : at - bits.rank(at);
  }

  /**
   * Returns the 64 bits from {@code position} on of the part of the string that is being searched,
   * inverted if the search is for zeros.
   */
  private long word(long position) {
    return bits.bitsFrom(origin + position) ^ flip;
  }

  /**
   * Returns by how much a count of {@code ones} in {@code position} bits exceeds the expected
   * count, with {@link #FRACTION} fraction bits.
   */
  private long excess(long ones, long position) {
    return (ones << FRACTION) - slope * position;
  }

  /**
   * Builds the tree that bounds, for each block of positions, the ones before a position less the
   * expected number. A node is two longs, the least and the greatest such value, and a leaf covers
   * 64 positions. Returns the level of the root, with the leaves at 0.
   */
  private int buildTree() {
    long nodes = length / 64 + 1;
    for (long block = 0; block < nodes; block++) {
      long excess = excess(onesBefore(64 * block), 64 * block);
      long least = excess;
      long greatest = excess;
      long word = word(64 * block);
      for (int i = 0; i < Math.min(63, length - 64 * block); i++) {
        excess += ((word >>> i & 1) << FRACTION) - slope;
        least = Math.min(least, excess);
        greatest = Math.max(greatest, excess);
      }
      tree.set(2 * block, least);
      tree.set(2 * block + 1, greatest);
    }
    int level = 0;
    for (; nodes > 1; level++, nodes = (nodes + 1) / 2) {
      levelStart[level + 1] = levelStart[level] + 2 * nodes;
      for (long node = 0; node < nodes; node += 2) {
        long left = levelStart[level] + 2 * node;
        long right = node + 1 < nodes ? left + 2 : left;
        tree.set(levelStart[level + 1] + node, Math.min(tree.get(left), tree.get(right)));
        tree.set(
            levelStart[level + 1] + node + 1, Math.max(tree.get(left + 1), tree.get(right + 1)));
      }
    }
    return level;
  }

  /**
   * Recomputes {@link #needed}, the threshold below which blocks of starts are dismissed, after
   * {@link #best} has changed.
   */
  private void updateNeeded() {
    needed = Long.MAX_VALUE;
    for (int j = 0; j < count; j++) {
      if (best[j] < shortest + j) {
        needed = Math.min(needed, excess(best[j] + 1, shortest + j));
      }
    }
  }

  /**
   * Looks for windows with more ones than the {@link #best} so far among those that start in the
   * block of positions of {@code node} at {@code level} of the tree. Returns at once if the tree's
   * bounds show that there is none.
   */
  private void search(int level, long node) {
    int shift = 6 + level;
    long firstEnd = (node << shift) + shortest;
    if (firstEnd > length) {
      return;
    }
    steps++;
    long ends = levelStart[level] + 2 * (firstEnd >>> shift);
    long peak = tree.get(ends + 1);
    if (firstEnd >>> shift < length >>> shift) {
      peak = Math.max(peak, tree.get(ends + 3));
    }
    if (peak - tree.get(levelStart[level] + 2 * node) < needed) {
      return;
    }
    if (level == 0) {
      searchLeaf(64 * node, peak);
    } else {
      search(level - 1, 2 * node);
      search(level - 1, 2 * node + 1);
    }
  }

  /**
   * Tests the windows that begin a run of ones among the 64 starts from {@code first} on. {@code
   * peak} is an upper bound, at those windows' ends, on the number of ones so far less the expected
   * number.
   */
  private void searchLeaf(long first, long peak) {
    steps += LEAF_STEPS;
    long word = word(first);
    long before = first == 0 ? 0 : word(first - 1) & 1;
    long ones = onesBefore(first);
    long runStarts = word & ~(word << 1 | before) & Bits.lowest(length - shortest - first + 1);
    for (; runStarts != 0; runStarts &= runStarts - 1) {
      int i = Long.numberOfTrailingZeros(runStarts);
      if (peak - excess(ones + Long.bitCount(word & Bits.lowest(i)), first + i) >= needed
          && extendRight(first + i)) {
        updateNeeded();
      }
    }
  }

  /**
   * Tests the windows that begin at {@code start}, one of each length being searched, and records
   * in {@link #best} any with more ones than the best so far. Returns whether there was such a
   * window.
   */
  private boolean extendRight(long start) {
    steps += EXTENSION_STEPS;
    long ones = onesBefore(start + shortest) - onesBefore(start);
    long word = word(start + shortest);
    int fitting = (int) Math.min(count, length - start - shortest + 1);
    boolean better = false;
    for (int j = 0; j < fitting; j++) {
      if (ones > best[j]) {
        improve(j, ones, start);
        better = true;
      }
      ones += word >>> j & 1;
    }
    return better;
  }

  /**
   * Tests the windows that end just before {@code end}, one of each length being searched, and
   * records in {@link #best} any with more ones than the best so far.
   */
  private void extendLeft(long end) {
    steps += EXTENSION_STEPS;
    long start = end - shortest;
    int fitting = (int) Math.min(count, start + 1);
    long ones = onesBefore(end) - onesBefore(start);
    long word = Long.reverse(word(start - (fitting - 1)) << 1 << (64 - fitting));
    for (int j = 0; j < fitting; j++) {
      if (ones > best[j]) {
        improve(j, ones, start - j);
      }
      ones += word >>> j & 1;
    }
  }

  private void improve(int j, long ones, long start) {
    best[j] = ones;
    if (j == count - 1) {
      witness = start;
    }
  }
}
