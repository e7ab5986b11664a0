package io.parikh.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The kernels in 64-bit arithmetic. They are quick from the start, and need no module. */
public final class PlainKernels implements Kernels {
  private static final long BYTE_ONES = 0x0101010101010101L;
  private static final long BYTE_SIGNS = 0x8080808080808080L;

  /** Apart, so that a search of DNA does not pay for setting it up. */
  private static final class Bytes {
    static final VarHandle WORDS =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * A carry passes a bit that was one when counting up, and one that was zero when counting down.
   */
  @Override
  public void stage(long[] state, int at, StageRows batch, long testLow, long testTop) {
    long[] up = batch.up();
    long[] down = batch.down();
    long[] carries = batch.carries();
    long[] misses = batch.misses();
    int rows = batch.count();
    for (int word = 0; word < 8; word++) {
      long bit0 = state[at + word];
      long bit1 = state[at + word + 8];
      long bit2 = state[at + word + 16];
      long bit3 = state[at + word + 24];
      for (int i = word; i < 8 * rows; i += 8) {
        misses[i] |= ((bit0 | bit1 | bit2) & testLow) | (bit3 & testTop);
        long falling = down[i];
        long carry = up[i] ^ falling;
        bit0 ^= carry;
        carry &= ~(bit0 ^ falling);
        bit1 ^= carry;
        carry &= ~(bit1 ^ falling);
        bit2 ^= carry;
        carry &= ~(bit2 ^ falling);
        bit3 ^= carry;
        carries[i] = (carry & ~(bit3 ^ falling)) ^ falling;
      }
      state[at + word] = bit0;
      state[at + word + 8] = bit1;
      state[at + word + 16] = bit2;
      state[at + word + 24] = bit3;
    }
  }

  @Override
  public void shortStage(long[] state, int at, StageRows batch) {
    long[] up = batch.up();
    long[] down = batch.down();
    long[] misses = batch.misses();
    int rows = batch.count();
    for (int word = 0; word < 8; word++) {
      long bit0 = state[at + word];
      long bit1 = state[at + word + 8];
      long bit2 = state[at + word + 16];
      for (int i = word; i < 8 * rows; i += 8) {
        misses[i] |= bit0 | bit1 | bit2;
        long falling = down[i];
        long carry = up[i] ^ falling;
        bit0 ^= carry;
        carry &= ~(bit0 ^ falling);
        bit1 ^= carry;
        bit2 ^= carry & ~(bit1 ^ falling);
      }
      state[at + word] = bit0;
      state[at + word + 8] = bit1;
      state[at + word + 16] = bit2;
    }
  }

  @Override
  public long propose(
      byte[] first,
      byte[] second,
      int gap,
      int count,
      int wantedFirst,
      int wantedSecond,
      long[] masks) {
    long words = 0;
    for (int at = 0; at < count; at += 64) {
      long mask = proposeWord(first, second, at, gap, wantedFirst, wantedSecond);
      masks[at >>> 6] = mask;
      words |= mask == 0 ? 0 : 1L << (at >>> 6);
    }
    return words;
  }

  /** The bits of the 64 windows from an index on, found eight at a time. */
  static long proposeWord(
      byte[] first, byte[] second, int from, int gap, int wantedFirst, int wantedSecond) {
    long spreadFirst = (wantedFirst & 0xFF) * BYTE_ONES;
    long spreadSecond = (wantedSecond & 0xFF) * BYTE_ONES;
    long mask = 0;
    for (int i = 0; i < 64; i += 8) {
      long wrong =
          errors(first, from + i, gap, spreadFirst) | errors(second, from + i, gap, spreadSecond);
      long zeroBytes = ~(((wrong & ~BYTE_SIGNS) + ~BYTE_SIGNS) | wrong) & BYTE_SIGNS;
      mask |= (zeroBytes * 0x0002040810204081L) >>> 56 << i;
    }
    return mask;
  }

  /** Eight bytes, each zero where the sum grows as wanted. */
  private static long errors(byte[] sums, int at, int gap, long wanted) {
    long start = (long) Bytes.WORDS.get(sums, at);
    long expected =
        ((start & ~BYTE_SIGNS) + (wanted & ~BYTE_SIGNS)) ^ ((start ^ wanted) & BYTE_SIGNS);
    return expected ^ (long) Bytes.WORDS.get(sums, at + gap);
  }

  @Override
  public double stageCost() {
    return 0.045;
  }
}
