package io.parikh.internal.search.kernel;

/**
 * The inner loops of {@link Kernels} in ordinary 64-bit arithmetic. Unlike the Vector API forms,
 * they need no extra module and no long warming up.
 */
public final class PlainKernels implements Kernels {

  @Override
  public void count(boolean zero, int bits, long[] state, int at, Slide slide) {
    long[] down = slide.down;
    if (slide.downAt != 0) {
      slide.shifted = slide.shifted.length == 0 ? new long[8 * ROWS] : slide.shifted;
      System.arraycopy(down, slide.downAt, slide.shifted, 0, 8 * slide.rows);
      slide.down = slide.shifted;
    }
    for (int word = 0; word < 8; word++) {
      if (zero) {
        PlainZeroLoops.run(bits, state, at, word, slide);
      } else {
        PlainSignLoops.run(bits, state, at, word, slide);
      }
    }
    slide.down = down;
  }

  /**
   * Combines {@code slide.up} and {@code slide.other} into a scratch array, and then runs {@link
   * #count} on that. Without the Vector API two passes beat one, since the JIT vectorises the first
   * by itself.
   */
  @Override
  public void countPair(boolean zero, int bits, long[] state, Slide slide) {
    slide.combined =
        slide.combined.length == slide.up.length ? slide.combined : new long[slide.up.length];
    long[] first = slide.up;
    slide.up =
        zero
            ? both(first, slide.other, slide.combined)
            : differing(first, slide.other, slide.combined);
    slide.down = slide.combined;
    count(zero, bits, state, 0, slide);
    slide.up = first;
  }

  @Override
  public void countTriple(int bits, long[][] states, Slide slide) {
    System.arraycopy(slide.earlier, 0, slide.misses, 0, 8 * slide.rows);
    countPair(true, bits - 1, states[2], slide);
    long[] first = slide.up;
    slide.up = slide.other;
    slide.down = slide.other;
    count(true, bits, states[1], 0, slide);
    slide.up = first;
    slide.down = first;
    count(true, bits, states[0], 0, slide);
  }

  @Override
  public boolean favoursTriple(int bits) {
    return false;
  }

  /**
   * Fills {@code target} with the bitwise AND of {@code first} and {@code second}, and returns it.
   */
  public static long[] both(long[] first, long[] second, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = first[i] & second[i];
    }
    return target;
  }

  /**
   * Fills {@code target} with the bitwise XOR of {@code first} and {@code second}, and returns it.
   */
  public static long[] differing(long[] first, long[] second, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = first[i] ^ second[i];
    }
    return target;
  }

  @Override
  public void stage(boolean zero, long[] state, int at, Slide slide) {
    for (int word = 0; word < 8; word++) {
      stageColumn(zero ? -1 : 0, state, at + word, word, slide);
    }
  }

  /**
   * Does the work of {@link #stage} for 64 of the 512 counters: those in long number {@code word}
   * of the eight that each step has. A carry moves on past a bit that was one when counting up, and
   * past one that was zero when counting down.
   *
   * @param test all ones to mark the counters that are not zero as misses, or 0 to mark none
   */
  private static void stageColumn(long test, long[] state, int at, int word, Slide slide) {
    long bit0 = state[at];
    long bit1 = state[at + 8];
    long bit2 = state[at + 16];
    long bit3 = state[at + 24];
    for (int i = word; i < 8 * slide.rows; i += 8) {
      slide.misses[i] |= (bit0 | bit1 | bit2 | bit3) & test;
      long falling = slide.down[slide.downAt + i];
      long carry = slide.up[slide.upAt + i] ^ falling;
      bit0 ^= carry;
      carry &= ~(bit0 ^ falling);
      bit1 ^= carry;
      carry &= ~(bit1 ^ falling);
      bit2 ^= carry;
      carry &= ~(bit2 ^ falling);
      bit3 ^= carry;
      slide.carries[i] = (carry & ~(bit3 ^ falling)) ^ falling;
    }
    state[at] = bit0;
    state[at + 8] = bit1;
    state[at + 16] = bit2;
    state[at + 24] = bit3;
  }

  /**
   * Sets the bits of {@code target} where each {@code planes[i]} equals bit i of {@code number}. It
   * makes a pass for each array, which keeps the loops simple enough for the JIT to vectorise.
   */
  @Override
  public void spell(long[][] planes, int number, long[] target) {
    long[] first = planes[0];
    long flip = (number & 1) - 1L;
    for (int plane = 1; plane < planes.length; plane++, first = target, flip = 0) {
      bothFlipped(first, flip, planes[plane], (number >>> plane & 1) - 1L, target);
    }
  }

  /**
   * Fills {@code target} with the AND of {@code first} and {@code second}. Each is inverted
   * beforehand if its flip is all ones, and left as it is if that is 0.
   */
  private static void bothFlipped(
      long[] first, long flipFirst, long[] second, long flipSecond, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = (first[i] ^ flipFirst) & (second[i] ^ flipSecond);
    }
  }

  @Override
  public int passes(Slide slide) {
    return 64 * slide.misses.length - ones(slide.misses, 0, slide.misses.length);
  }

  static int ones(long[] words, int from, int to) {
    int ones = 0;
    for (int i = from; i < to; i++) {
      ones += Long.bitCount(words[i]);
    }
    return ones;
  }

  @Override
  public String title() {
    return "plain";
  }

  @Override
  public int sweep(Sweep sweep, int count, long first, long[] list, int listed) {
    long[] near = sweep.endMin;
    long[] far = sweep.verdicts;
    System.arraycopy(sweep.endMin, 1, far, 0, count);
    System.arraycopy(sweep.endMax, 1, sweep.spare, 0, count);
    judge(sweep, near, sweep.endMax, count);
    judge(sweep, far, sweep.spare, count);
    int kept = listed;
    for (int i = 0; i < count; i++) {
      if ((near[i] | far[i]) < 0) {
        list[kept++] = first + i;
      }
    }
    return kept;
  }

  /**
   * Replaces {@code endMin[i]}, for each of the first {@code count} blocks of {@code sweep}, with
   * its {@link Sweep#verdict}: negative if a match may start in block i and end in the block that
   * {@code endMin[i]} and {@code endMax[i]} describe. The JIT vectorises this loop by itself.
   */
  private static void judge(Sweep sweep, long[] endMin, long[] endMax, int count) {
    long[] min = sweep.min;
    long[] max = sweep.max;
    for (int i = 0; i < count; i++) {
      endMin[i] =
          Sweep.verdict(min[i], max[i], endMin[i], endMax[i], sweep.low, sweep.high, sweep.signs);
    }
  }

  @Override
  public double bitCost() {
    return 0.008;
  }
}
