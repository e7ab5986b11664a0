package io.parikh.cli.output;

/**
 * Writes numbers as ASCII into a byte array, which must have {@link #ROOM} bytes free. Each method
 * that writes returns the offset after the number.
 */
final class Digits {
  /** The free bytes that are enough for any one number and a separator. */
  static final int ROOM = 32;

  private static final int MILLION = 1_000_000;

  /**
   * The three ASCII digits of each number below 1,000, packed into an int with the first in the
   * lowest byte.
   */
  private static final int[] TRIPLES = new int[1000];

  static {
    for (int i = 0; i < TRIPLES.length; i++) {
      TRIPLES[i] = 0x303030 + i / 100 + (i / 10 % 10 << 8) + (i % 10 << 16);
    }
  }

  private Digits() {}

  /**
   * Writes {@code number}, which must not be negative, into {@code buffer} from offset {@code at}.
   * Returns the offset after it.
   */
  static int whole(byte[] buffer, int at, long number) {
    if (number < 1000) {
      int skipped = (((int) number - 10) >>> 31) + (((int) number - 100) >>> 31);
      triple(buffer, at, TRIPLES[(int) number] >>> (8 * skipped));
      return at + 3 - skipped;
    }
    long upper = number <= Integer.MAX_VALUE ? thousands((int) number) : number / 1000;
    return triple(buffer, whole(buffer, at, upper), TRIPLES[(int) (number - 1000 * upper)]);
  }

  /**
   * Writes {@code value} with six decimals, rounded half to even, into {@code buffer} from offset
   * {@code from}. NaN and infinities are written "NA". Returns the offset after it.
   */
  static int ratio(byte[] buffer, int from, double value) {
    int at = from;
    if (!Double.isFinite(value)) {
      buffer[at] = 'N';
      buffer[at + 1] = 'A';
      return at + 2;
    }
    long millionths = (long) Math.rint(value * MILLION);
    buffer[at] = '-';
    at += (int) (millionths >>> 63);
    long rest = Math.abs(millionths);
    if (rest < MILLION) {
      buffer[at++] = '0';
    } else {
      at = whole(buffer, at, rest / MILLION);
      rest %= MILLION;
    }
    buffer[at] = '.';
    int upper = thousands((int) rest);
    return triple(
        buffer, triple(buffer, at + 1, TRIPLES[upper]), TRIPLES[(int) rest - 1000 * upper]);
  }

  /**
   * Returns {@code number / 1000} for a number that is not negative. It multiplies, since the JIT's
   * first tier would divide slowly.
   */
  private static int thousands(int number) {
    return (int) ((number * 274877907L) >>> 38);
  }

  /** Writes the three low bytes of {@code digits}, lowest first, and returns {@code at + 3}. */
  private static int triple(byte[] buffer, int at, int digits) {
    buffer[at] = (byte) digits;
    buffer[at + 1] = (byte) (digits >>> 8);
    buffer[at + 2] = (byte) (digits >>> 16);
    return at + 3;
  }
}
