package io.parikh.internal.search.nearest;

import io.parikh.model.Strand;

/**
 * A window with its exact distance from a target. Windows sort in the order of the ranking: the
 * nearer first, then the longer, then by shard, start and strand.
 *
 * @param cell the number, in its shard, of the record or range of starts that it competes in, of
 *     which only the best window is kept
 * @param start its first position in the symbol string of its shard
 * @param surplus the number of its symbols that must change to reach the target, times the
 *     denominator of the target's shares
 */
record Window(int shard, long cell, long start, int length, Strand strand, long surplus)
    implements Comparable<Window> {

  /** Returns the position after its last symbol. */
  long end() {
    return start + length;
  }

  boolean isInCell(int otherShard, long otherCell) {
    return shard == otherShard && cell == otherCell;
  }

  @Override
  public int compareTo(Window other) {
    // Compare the fractions surplus / length exactly, by cross-multiplying them in 128 bits.
    int order =
        Long.compare(
            Math.multiplyHigh(surplus, other.length), Math.multiplyHigh(other.surplus, length));
    if (order == 0) {
      order = Long.compareUnsigned(surplus * other.length, other.surplus * length);
    }
    order = order != 0 ? order : Integer.compare(other.length, length);
    order = order != 0 ? order : Integer.compare(shard, other.shard);
    order = order != 0 ? order : Long.compare(start, other.start);
    return order != 0 ? order : strand.compareTo(other.strand);
  }
}
