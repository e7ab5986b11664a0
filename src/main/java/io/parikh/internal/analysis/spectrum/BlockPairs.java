package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.GroupBits;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the windows of several consecutive lengths by their count of a group of symbols, sixteen
 * windows with one increment. One thread uses one instance.
 *
 * <p>The text is read as bits, with a one for each member of the group, and cut into blocks of
 * four. Two blocks hold the starts and the ends of 16 windows. Their counts follow from a triple:
 * the ones from the first block's start to the second's, and the first three bits of each block. So
 * one pass tallies the triples at each distance between blocks, and at the end each tally is added
 * to its 16 pairs of length and count.
 *
 * <p>With the group GC, take blocks 0 and 2 of this text:
 *
 * <pre>
 * position  0 1 2 3   4 5 6 7   8 9 10 11
 * text      G A C T   C C A T   A G  G  T
 * bits      1 0 1 0   1 1 0 0   0 1  1  0
 * </pre>
 *
 * <p>Their triple is (4, 101, 011). The window [0, 8) has 4 ones. The window [1, 11) loses the
 * first bit of 101 and gains all of 011, so it has 4 - 1 + 2 = 5. The same goes for every start
 * from 0 to 3 and every end from 8 to 11, which gives lengths 5 to 11.
 *
 * <p>Windows that start or end in an incomplete block, at the end of a piece of text, are counted
 * one by one.
 */
final class BlockPairs implements Coverage.PieceConsumer {
  /**
   * How many blocks of four symbols are collected before they are tallied. With many, the tallies
   * for one distance between blocks stay in the cache for a long loop.
   */
  private static final int BLOCKS = 1 << 15;

  /**
   * The number of tallies for each count of the group between two blocks of four symbols: one for
   * each combination of the first three bits of both blocks. A bit says whether a symbol is in the
   * group.
   */
  private static final int CELLS = 64;

  /**
   * A table of prefix counts for three bits: bits 2k and 2k + 1 of {@code AHEAD[b]} hold the number
   * of ones among the lowest k bits of b, for k from 0 to 3.
   */
  private static final int[] AHEAD =
      IntStream.range(0, 8)
          .map(
              bits ->
                  (bits & 1) << 2 | Integer.bitCount(bits & 3) << 4 | Integer.bitCount(bits) << 6)
          .toArray();

  private final Function<OpenIndex, GroupBits> groupIn;

  /**
   * The text of the index that is being read, as bits with a one for each symbol of the counted
   * group.
   */
  private GroupBits group;

  private final int shortest;
  private final int longest;

  /**
   * The least distance, in blocks of four symbols, between the start and the end of a window that
   * is counted.
   */
  private final int nearest;

  /**
   * {@code tallies[i][64 * c + 8 * s + f]} is the number of pairs of four-symbol blocks that lie
   * {@code nearest + i} blocks apart, with c counted symbols from one's start to the other's. The
   * three bits of f say which of the earlier block's first three symbols are counted, and s says
   * the same of the later block.
   */
  private final int[][] tallies;

  /**
   * The result that all threads share: {@code windows[length - shortest][count]} is a number of
   * windows.
   */
  private final long[][] windows;

  /** This thread's result so far: {@code own[length - shortest][count]} is a number of windows. */
  private final long[][] own;

  private final long spreadAfter;

  // Two keys for each collected block of four symbols. For an earlier block a and a later block b,
  // seconds[b] - firsts[a] is the index of the tally that counts the pair.
  private final int[] firsts;
  private final int[] seconds;

  /**
   * Three indexes into {@link #firsts}, which has an entry for each block of four symbols, for each
   * buffered piece of text: its first block, the end of the blocks in which windows start, and the
   * end of its complete blocks.
   */
  private final int[] pieces;

  /** The number of four-symbol blocks that are buffered in {@link #firsts}. */
  private int blocks;

  /** The number of entries of {@link #pieces} that are in use. */
  private int pieceWords;

  /**
   * The number of four-symbol blocks counted since the 32-bit {@link #tallies} were last emptied.
   * No tally can exceed it, so it shows when they might overflow.
   */
  private long unspread;

  /**
   * Prepares to count the windows of {@code windows.length} consecutive lengths, from {@code
   * shortest} on.
   *
   * @param groupIn gives the text of one index as bits, with a one for each symbol of the counted
   *     group
   * @param group those bits for the first index
   * @param windows the table to which {@link #finish} adds, as {@code windows[length -
   *     shortest][count]}; other threads may share it
   * @param spreadAfter the number of four-symbol blocks after which the 32-bit counters are moved
   *     to 64-bit totals, lest they overflow
   */
  BlockPairs(
      Function<OpenIndex, GroupBits> groupIn,
      GroupBits group,
      int shortest,
      long[][] windows,
      long spreadAfter) {
    this.groupIn = groupIn;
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

  /**
   * Returns about how many more bytes of heap one instance needs if it also counts the windows of
   * {@code length} symbols.
   */
  static long bytesFor(long length) {
    return (Integer.BYTES * CELLS + 2L * Long.BYTES) * (length + 4);
  }

  @Override
  public void enter(OpenIndex shard) {
    group = groupIn.apply(shard);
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

  /**
   * Cuts the text in [{@code origin}, {@code origin + length}) into blocks of four symbols and
   * buffers them for {@link #tallyAll}, to count the windows that lie in it and start at its first
   * {@code starts} positions. Windows that start or end in an incomplete block are counted at once.
   */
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
    // The number of four-symbol blocks in which counted windows start. If the starts run to the end
    // of this piece of text, no later piece counts any of its windows, so all complete blocks
    // qualify.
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

  /**
   * Returns how many symbols of the counted group are among the first {@code position} symbols of a
   * buffered piece of text. {@code base} is the index in {@link #firsts} of that piece's first
   * block of four symbols.
   */
  private int prefix(int base, int position) {
    int key = seconds[base + (position >>> 2)];
    return key / CELLS + ahead(key >>> 3 & 7, position & 3);
  }

  /** Returns the number of ones among the lowest {@code steps} of three {@code bits}. */
  private static int ahead(int bits, int steps) {
    return AHEAD[bits] >>> (2 * steps) & 3;
  }

  /**
   * Adds the buffered pairs of four-symbol blocks to {@link #tallies}, for each distance that the
   * wanted window lengths span, and then empties the buffer.
   */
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

  /**
   * For each block of four symbols in [{@code from}, {@code to}), adds one to the entry of {@code
   * cells} that counts its pair with the block {@code distance} blocks later.
   */
  private static void tally(
      int[] cells, int[] firsts, int[] seconds, int from, int to, int distance) {
    for (int block = from; block < to; block++) {
      cells[seconds[block + distance] - firsts[block]]++;
    }
  }

  /**
   * Turns all {@link #tallies}, which count pairs of four-symbol blocks, into numbers of windows in
   * {@link #own}, and resets them to zero.
   */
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

  /**
   * Adds {@code pairs} to the total of each of the 16 windows between two blocks of four symbols
   * that lie {@code distance} blocks apart, if its length is wanted. {@code cell} is the second
   * index into {@link #tallies}, from which the count of each of those windows follows.
   */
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

  /**
   * Counts what is still pending, and adds this thread's numbers of windows to the table that the
   * constructor was given. Call it once, after the last piece of text.
   */
  @Override
  public void finish() {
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
