package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.index.text.GroupBits;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the windows of a band of lengths, sixteen with one increment.
 *
 * <p>A window is a pair of prefixes. Four neighbouring prefixes make a block, whose counts follow
 * from the first and three bits. So for each distance between blocks it tallies the triple (count
 * between the two, bits of the first, bits of the second), and spreads the tallies over the lengths
 * at the end. Prefixes that fill no block, at the end of a piece, are paired one by one.
 */
final class BlockPairs implements Coverage.PieceConsumer {
  /** The blocks that are gathered, so that one distance's tallies stay in the cache for long. */
  private static final int BLOCKS = 1 << 15;

  private static final int CELLS = 64;

  /** The members among the first 0 to 3 of three bits, in two bits each. */
  private static final int[] AHEAD =
      IntStream.range(0, 8)
          .map(
              bits ->
                  (bits & 1) << 2 | Integer.bitCount(bits & 3) << 4 | Integer.bitCount(bits) << 6)
          .toArray();

  private final GroupBits group;
  private final int shortest;
  private final int longest;
  private final int nearest;
  private final int[][] tallies;
  private final long[][] windows;
  private final long[][] own;
  private final long spreadAfter;

  // A block's key as a first and as a second: their difference is the index of the triple.
  private final int[] firsts;
  private final int[] seconds;

  /** For each gathered piece: its first block, the end of its first blocks, and the end of all. */
  private final int[] pieces;

  private int blocks;
  private int pieceWords;
  private long unspread;

  /**
   * Adds to a table that other threads may share.
   *
   * @param windows for each length from the shortest on, the windows with each count
   * @param spreadAfter the blocks after which the 32-bit tallies are emptied
   */
  BlockPairs(GroupBits group, int shortest, long[][] windows, long spreadAfter) {
    this.group = group;
    this.shortest = shortest;
    this.windows = windows;
    this.spreadAfter = spreadAfter;
    longest = shortest + windows.length - 1;
    nearest = shortest / 4;
    tallies = new int[(longest + 3) / 4 - nearest + 1][];
    Arrays.setAll(tallies, i -> new int[CELLS * (4 * (nearest + i) + 1)]);
    firsts = new int[2 * BLOCKS + longest + 32];
    seconds = new int[firsts.length];
    pieces = new int[3 * BLOCKS];
    own = Stream.of(windows).map(counts -> new long[counts.length]).toArray(long[][]::new);
  }

  /** The heap that one thread takes for one length of a band. */
  static long bytesFor(long length) {
    return (Integer.BYTES * CELLS + 2L * Long.BYTES) * (length + 4);
  }

  @Override
  public void accept(long from, long to, long limit) {
    for (long at = from; at < to && at + shortest <= limit; at += 4 * BLOCKS) {
      gather(
          at,
          (int) Math.min(4 * BLOCKS, to - at),
          (int) Math.min(limit - at, Math.min(4 * BLOCKS, to - at) + longest + 8L));
      if (blocks >= BLOCKS) {
        tallyAll();
      }
    }
  }

  /** Takes the windows that start in the first symbols of a piece, and end within its length. */
  private void gather(long origin, int starts, int length) {
    int base = blocks;
    int count = 0;
    for (int block = 0; block <= length / 4; block += 16) {
      long bits = group.at(origin + 4L * block);
      for (int at = base + block; at < base + block + 16; at++, bits >>>= 4) {
        firsts[at] = CELLS * count - ((int) bits & 7);
        seconds[at] = CELLS * count + 8 * ((int) bits & 7);
        count += Integer.bitCount((int) bits & 15);
      }
    }
    int whole = (length + 1) / 4;
    // Where the piece goes to its end, no window starts after it, so every block can be a first.
    int paired = starts == length ? whole : starts / 4;
    for (int end = 4 * whole; end <= length; end++) {
      int before = prefix(base, end);
      for (int start = Math.max(0, end - longest);
          start <= Math.min(end - shortest, starts - 1);
          start++) {
        own[end - start - shortest][before - prefix(base, start)]++;
      }
    }
    for (int start = 4 * paired; start < starts; start++) {
      for (int end = start + shortest; end <= Math.min(start + longest, 4 * whole - 1); end++) {
        own[end - start - shortest][prefix(base, end) - prefix(base, start)]++;
      }
    }
    pieces[pieceWords++] = base;
    pieces[pieceWords++] = base + paired;
    pieces[pieceWords++] = base + whole;
    blocks += Math.max(1, whole);
  }

  private int prefix(int base, int position) {
    int key = seconds[base + (position >>> 2)];
    return key / CELLS + ahead(key >>> 3 & 7, position & 3);
  }

  private static int ahead(int bits, int steps) {
    return AHEAD[bits] >>> (2 * steps) & 3;
  }

  private void tallyAll() {
    for (int i = 0; i < tallies.length; i++) {
      int distance = nearest + i;
      for (int piece = 0; piece < pieceWords; piece += 3) {
        tally(
            tallies[i],
            firsts,
            seconds,
            pieces[piece],
            Math.min(pieces[piece + 1], pieces[piece + 2] - distance),
            distance);
      }
    }
    unspread += blocks;
    blocks = 0;
    pieceWords = 0;
    if (unspread >= spreadAfter) {
      spreadAll();
    }
  }

  private static void tally(
      int[] cells, int[] firsts, int[] seconds, int from, int to, int distance) {
    for (int block = from; block < to; block++) {
      cells[seconds[block + distance] - firsts[block]]++;
    }
  }

  private void spreadAll() {
    for (int i = 0; i < tallies.length; i++) {
      for (int cell = 0; cell < tallies[i].length; cell++) {
        if (tallies[i][cell] != 0) {
          spread(nearest + i, cell, tallies[i][cell]);
          tallies[i][cell] = 0;
        }
      }
    }
    unspread = 0;
  }

  private void spread(int distance, int cell, int pairs) {
    for (int first = 0; first < 4; first++) {
      for (int second = 0; second < 4; second++) {
        int length = 4 * distance + second - first;
        if (length >= shortest && length <= longest) {
          own[length - shortest][
                  cell / CELLS + ahead(cell >>> 3 & 7, second) - ahead(cell & 7, first)] +=
              pairs;
        }
      }
    }
  }

  /** Adds all that it has counted to the shared table. */
  void finish() {
    tallyAll();
    spreadAll();
    synchronized (windows) {
      for (int i = 0; i < own.length; i++) {
        for (int count = 0; count < own[i].length; count++) {
          windows[i][count] += own[i][count];
        }
      }
    }
  }
}
