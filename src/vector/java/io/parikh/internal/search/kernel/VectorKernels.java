package io.parikh.internal.search.kernel;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of {@link Kernels} on the Vector API, with the same results as {@link
 * PlainKernels}. {@link KernelChoice} loads this class by reflection, since the API's module may be
 * missing.
 */
final class VectorKernels implements Kernels {
  /**
   * The processor's preferred vector of longs, but at most 512 bits, which is one bit for each
   * window of a scan.
   */
  static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;

  private static final VectorOperators.Associative XOR = VectorOperators.XOR;

  /** A quarter of the number of longs in {@link Slide#misses}. */
  private static final int QUARTER = 2 * ROWS;

  VectorKernels() {
    if (LONGS.length() < 2) {
      throw new UnsupportedOperationException("the processor has no vector registers");
    }
  }

  @Override
  public void count(boolean zero, int bits, long[] state, int at, Slide slide) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      if (zero) {
        VectorZeroLoops.run(bits, state, at, word, slide);
      } else {
        VectorSignLoops.run(bits, state, at, word, slide);
      }
    }
  }

  @Override
  public void countPair(boolean zero, int bits, long[] state, Slide slide) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      if (zero) {
        PairedZeroLoops.run(bits, state, 0, word, slide);
      } else {
        PairedSignLoops.run(bits, state, 0, word, slide);
      }
    }
  }

  @Override
  public void countTriple(int bits, long[][] states, Slide slide) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      TripleLoops.run(bits, states, word, slide);
    }
  }

  /**
   * Returns true only with 512-bit vectors, since all the bits of three counters fit only the 32
   * registers of AVX-512.
   */
  @Override
  public boolean favoursTriple(int bits) {
    return LONGS.length() == 8;
  }

  @Override
  public void stage(boolean zero, long[] state, int at, Slide slide) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      stageColumn(zero ? -1 : 0, state, at + word, word, slide);
    }
  }

  /**
   * Does the work of {@link #stage} for as many of the 512 counters as fit one vector, from long
   * number {@code word} of the eight that each step has.
   *
   * @param tested all ones to mark the counters that are not zero as misses, or 0 to mark none
   */
  private static void stageColumn(long tested, long[] state, int at, int word, Slide slide) {
    long[] misses = slide.misses;
    long[] carries = slide.carries;
    int rows = slide.rows;
    LongVector test = LongVector.broadcast(LONGS, tested);
    LongVector bit0 = LongVector.fromArray(LONGS, state, at);
    LongVector bit1 = LongVector.fromArray(LONGS, state, at + 8);
    LongVector bit2 = LongVector.fromArray(LONGS, state, at + 16);
    LongVector bit3 = LongVector.fromArray(LONGS, state, at + 24);
    for (int i = word; i < 8 * rows; i += 8) {
      LongVector.fromArray(LONGS, misses, i)
          .or(bit0.or(bit1).or(bit2).or(bit3).and(test))
          .intoArray(misses, i);
      LongVector falling = LongVector.fromArray(LONGS, slide.down, slide.downAt + i);
      LongVector carry0 =
          LongVector.fromArray(LONGS, slide.up, slide.upAt + i).lanewise(XOR, falling);
      LongVector carry1 = carry0.and(bit0.lanewise(XOR, falling));
      LongVector carry2 = carry1.and(bit1.lanewise(XOR, falling));
      LongVector carry3 = carry2.and(bit2.lanewise(XOR, falling));
      carry3.and(bit3.lanewise(XOR, falling)).lanewise(XOR, falling).intoArray(carries, i);
      bit0 = bit0.lanewise(XOR, carry0);
      bit1 = bit1.lanewise(XOR, carry1);
      bit2 = bit2.lanewise(XOR, carry2);
      bit3 = bit3.lanewise(XOR, carry3);
    }
    bit0.intoArray(state, at);
    bit1.intoArray(state, at + 8);
    bit2.intoArray(state, at + 16);
    bit3.intoArray(state, at + 24);
  }

  @Override
  public void spell(long[][] planes, int number, long[] target) {
    long[] p0 = planes[0];
    long[] p1 = planes[1];
    long[] p2 = planes[2];
    long[] p3 = planes[3];
    long[] p4 = planes[4];
    LongVector f0 = LongVector.broadcast(LONGS, (number & 1) - 1L);
    LongVector f1 = LongVector.broadcast(LONGS, (number >>> 1 & 1) - 1L);
    LongVector f2 = LongVector.broadcast(LONGS, (number >>> 2 & 1) - 1L);
    LongVector f3 = LongVector.broadcast(LONGS, (number >>> 3 & 1) - 1L);
    LongVector f4 = LongVector.broadcast(LONGS, (number >>> 4 & 1) - 1L);
    for (int i = 0; i < target.length; i += LONGS.length()) {
      LongVector.fromArray(LONGS, p0, i)
          .lanewise(XOR, f0)
          .and(LongVector.fromArray(LONGS, p1, i).lanewise(XOR, f1))
          .and(LongVector.fromArray(LONGS, p2, i).lanewise(XOR, f2))
          .and(LongVector.fromArray(LONGS, p3, i).lanewise(XOR, f3))
          .and(LongVector.fromArray(LONGS, p4, i).lanewise(XOR, f4))
          .intoArray(target, i);
    }
  }

  /**
   * Returns the number of zero bits in {@code slide.misses}. Java 17 cannot count the bits of a
   * vector, so carry-save adders first cut the longs to be counted to a quarter.
   */
  @Override
  public int passes(Slide slide) {
    long[] sums = slide.carries;
    addUp(slide.misses, sums);
    int twos = QUARTER + LONGS.length();
    return 64 * slide.misses.length
        - 4 * PlainKernels.ones(sums, 0, QUARTER)
        - PlainKernels.ones(sums, QUARTER, twos)
        - 2 * PlainKernels.ones(sums, twos, twos + LONGS.length());
  }

  /**
   * Compresses {@code words} with carry-save adders, so that its ones can be counted in fewer
   * longs. In {@code sums}, each bit of the first {@link #QUARTER} longs stands for four ones. Then
   * comes one vector whose bits stand for one each, and one whose bits stand for two.
   */
  private static void addUp(long[] words, long[] sums) {
    LongVector ones = LongVector.zero(LONGS);
    LongVector twos = ones;
    for (int i = 0; i < QUARTER; i += LONGS.length()) {
      LongVector a = LongVector.fromArray(LONGS, words, i);
      LongVector b = LongVector.fromArray(LONGS, words, i + QUARTER);
      LongVector odd = a.lanewise(XOR, b);
      LongVector first = a.and(b).or(ones.and(odd));
      ones = ones.lanewise(XOR, odd);
      a = LongVector.fromArray(LONGS, words, i + 2 * QUARTER);
      b = LongVector.fromArray(LONGS, words, i + 3 * QUARTER);
      odd = a.lanewise(XOR, b);
      LongVector second = a.and(b).or(ones.and(odd));
      ones = ones.lanewise(XOR, odd);
      odd = first.lanewise(XOR, second);
      first.and(second).or(twos.and(odd)).intoArray(sums, i);
      twos = twos.lanewise(XOR, odd);
    }
    ones.intoArray(sums, QUARTER);
    twos.intoArray(sums, QUARTER + LONGS.length());
  }

  @Override
  public String title() {
    return "vector";
  }

  @Override
  public int sweep(Sweep sweep, int count, long first, long[] list, int listed) {
    long[] verdicts = sweep.verdicts;
    int kept = listed;
    for (long groups = groupsWithSurvivors(sweep, count); groups != 0; groups &= groups - 1) {
      int start = 8 * Long.numberOfTrailingZeros(groups);
      for (int i = start; i < Math.min(count, start + 8); i++) {
        list[kept] = first + i;
        kept += (int) (verdicts[i] >>> 63);
      }
    }
    return kept;
  }

  /**
   * Writes to {@code sweep.verdicts}, for the first {@code count} blocks of text, a number that is
   * negative if a match may start in the block. Returns a mask whose bit g is set if that may be so
   * for any of the blocks 8g to 8g + 7.
   */
  private static long groupsWithSurvivors(Sweep sweep, int count) {
    LongVector low = LongVector.broadcast(LONGS, sweep.low);
    LongVector high = LongVector.broadcast(LONGS, sweep.high);
    LongVector signs = LongVector.broadcast(LONGS, sweep.signs);
    LongVector zero = LongVector.zero(LONGS);
    LongVector one = LongVector.broadcast(LONGS, 1);
    long groups = 0;
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector least = LongVector.fromArray(LONGS, sweep.min, i).add(low);
      LongVector most = LongVector.fromArray(LONGS, sweep.max, i).add(high);
      LongVector near =
          LongVector.fromArray(LONGS, sweep.endMax, i)
              .sub(least)
              .or(most.sub(LongVector.fromArray(LONGS, sweep.endMin, i)))
              .and(signs);
      LongVector far =
          LongVector.fromArray(LONGS, sweep.endMax, i + 1)
              .sub(least)
              .or(most.sub(LongVector.fromArray(LONGS, sweep.endMin, i + 1)))
              .and(signs);
      LongVector verdicts =
          near.lanewise(VectorOperators.LSHR, 1)
              .sub(one)
              .or(far.lanewise(VectorOperators.LSHR, 1).sub(one));
      verdicts.intoArray(sweep.verdicts, i);
      groups |= (verdicts.lt(zero).anyTrue() ? 1L : 0L) << (i >>> 3);
    }
    return groups;
  }

  @Override
  public double bitCost() {
    return 0.007 / LONGS.length();
  }
}
