package io.parikh.bench.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The baseline of the spectrum: one pass for each length over a heap array of ones and zeros.
 *
 * @param members one for each symbol of the group
 * @param spans the start and the end of each barrier-free stretch that counts
 */
record RollingCount(byte[] members, List<int[]> spans) {
  /** The windows of a length with each count. */
  long[] plain(int length) {
    int[] tally = new int[length + 1];
    for (int[] span : spans) {
      if (span[1] - span[0] >= length) {
        roll(members, span[0], span[1] - length, length, tally);
      }
    }
    return Arrays.stream(tally).asLongStream().toArray();
  }

  /** The same in four tallies by turns, so that an increment need not wait for the one before. */
  long[] interleaved(int length) {
    int[] tally = new int[4 * (length + 1)];
    int[] rest = new int[length + 1];
    for (int[] span : spans) {
      int last = span[1] - length;
      if (last >= span[0]) {
        int fours = span[0] + ((last - span[0]) & -4);
        roll(members, fours, last, length, rest, rollFours(members, span[0], fours, length, tally));
      }
    }
    return IntStream.rangeClosed(0, length)
        .mapToLong(count -> rest[count] + Arrays.stream(tally, 4 * count, 4 * count + 4).sum())
        .toArray();
  }

  private static int first(byte[] members, int from, int length) {
    int count = 0;
    for (int i = from; i < from + length; i++) {
      count += members[i];
    }
    return count;
  }

  private static void roll(byte[] members, int from, int last, int length, int[] tally) {
    roll(members, from, last, length, tally, first(members, from, length));
  }

  private static void roll(byte[] members, int from, int last, int length, int[] tally, int first) {
    int count = first;
    for (int i = from; i < last; i++) {
      tally[count]++;
      count += members[i + length] - members[i];
    }
    tally[count]++;
  }

  /** Returns the count of the window at which it stops. */
  private static int rollFours(byte[] members, int from, int to, int length, int[] tally) {
    int count = first(members, from, length);
    for (int i = from; i < to; i += 4) {
      tally[4 * count]++;
      count += members[i + length] - members[i];
      tally[4 * count + 1]++;
      count += members[i + 1 + length] - members[i + 1];
      tally[4 * count + 2]++;
      count += members[i + 2 + length] - members[i + 2];
      tally[4 * count + 3]++;
      count += members[i + 3 + length] - members[i + 3];
    }
    return count;
  }
}
