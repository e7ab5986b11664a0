package io.parikh.internal.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, with the same logic as {@link PlainKernels}. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES = LONGS.withLanes(byte.class);
  private static final VectorOperators.Associative XOR = VectorOperators.XOR;

  VectorKernels() {
    if (LONGS.length() < 2) {
      throw new UnsupportedOperationException("the processor has no vector registers");
    }
  }

  @Override
  public void stage(long[] state, int at, StageRows rows, long testLow, long testTop) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      column(state, at + word, word, rows, testLow, testTop);
    }
  }

  private static void column(
      long[] state, int at, int word, StageRows batch, long testLow, long testTop) {
    long[] up = batch.up();
    long[] down = batch.down();
    long[] carries = batch.carries();
    long[] misses = batch.misses();
    int rows = batch.count();
    LongVector low = LongVector.broadcast(LONGS, testLow);
    LongVector top = LongVector.broadcast(LONGS, testTop);
    LongVector bit0 = LongVector.fromArray(LONGS, state, at);
    LongVector bit1 = LongVector.fromArray(LONGS, state, at + 8);
    LongVector bit2 = LongVector.fromArray(LONGS, state, at + 16);
    LongVector bit3 = LongVector.fromArray(LONGS, state, at + 24);
    for (int i = word; i < 8 * rows; i += 8) {
      LongVector.fromArray(LONGS, misses, i)
          .or(bit0.or(bit1).or(bit2).and(low))
          .or(bit3.and(top))
          .intoArray(misses, i);
      LongVector falling = LongVector.fromArray(LONGS, down, i);
      LongVector carry0 = LongVector.fromArray(LONGS, up, i).lanewise(XOR, falling);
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
  public void shortStage(long[] state, int at, StageRows rows) {
    for (int word = 0; word < 8; word += LONGS.length()) {
      shortColumn(state, at + word, word, rows.up(), rows.down(), rows.misses(), rows.count());
    }
  }

  private static void shortColumn(
      long[] state, int at, int word, long[] up, long[] down, long[] misses, int rows) {
    LongVector bit0 = LongVector.fromArray(LONGS, state, at);
    LongVector bit1 = LongVector.fromArray(LONGS, state, at + 8);
    LongVector bit2 = LongVector.fromArray(LONGS, state, at + 16);
    for (int i = word; i < 8 * rows; i += 8) {
      LongVector.fromArray(LONGS, misses, i).or(bit0).or(bit1).or(bit2).intoArray(misses, i);
      LongVector falling = LongVector.fromArray(LONGS, down, i);
      LongVector carry0 = LongVector.fromArray(LONGS, up, i).lanewise(XOR, falling);
      LongVector carry1 = carry0.and(bit0.lanewise(XOR, falling));
      bit2 = bit2.lanewise(XOR, carry1.and(bit1.lanewise(XOR, falling)));
      bit1 = bit1.lanewise(XOR, carry1);
      bit0 = bit0.lanewise(XOR, carry0);
    }
    bit0.intoArray(state, at);
    bit1.intoArray(state, at + 8);
    bit2.intoArray(state, at + 16);
  }

  /** Java 17 turns a mask into bits slowly, so the few words with a proposal get the plain code. */
  @Override
  public long propose(
      byte[] first,
      byte[] second,
      int gap,
      int count,
      int wantedFirst,
      int wantedSecond,
      long[] masks) {
    long words =
        wordsWithProposals(first, second, gap, count, (byte) wantedFirst, (byte) wantedSecond);
    for (long rest = words; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      masks[word] =
          PlainKernels.proposeWord(first, second, 64 * word, gap, wantedFirst, wantedSecond);
    }
    return words;
  }

  private static long wordsWithProposals(
      byte[] first, byte[] second, int gap, int count, byte wantedFirst, byte wantedSecond) {
    ByteVector growthFirst = ByteVector.broadcast(BYTES, wantedFirst);
    ByteVector growthSecond = ByteVector.broadcast(BYTES, wantedSecond);
    ByteVector zero = ByteVector.zero(BYTES);
    long words = 0;
    for (int at = 0; at < ((count + 63) & -64); at += BYTES.length()) {
      ByteVector wrongFirst =
          ByteVector.fromArray(BYTES, first, at + gap)
              .sub(ByteVector.fromArray(BYTES, first, at))
              .sub(growthFirst);
      ByteVector wrongSecond =
          ByteVector.fromArray(BYTES, second, at + gap)
              .sub(ByteVector.fromArray(BYTES, second, at))
              .sub(growthSecond);
      if (wrongFirst.or(wrongSecond).eq(zero).anyTrue()) {
        words |= 1L << (at >>> 6);
      }
    }
    return words;
  }

  @Override
  public double stageCost() {
    return 0.05 / LONGS.length();
  }
}
