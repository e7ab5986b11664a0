package io.parikh.cli.output;

/**
 * Writes numbers straight into a buffer that has room. Each method returns the place after its
 * digits.
 */
final class Digits {
  /** The most bytes of a number, with a separator. */
  static final int ROOM = 32;

  private static final int MILLION = 1_000_000;

  /** The three digits of each number below 1,000, the first in the lowest byte. */
  private static final int[] TRIPLES = new int[1000];

  static {
    for (int i = 0; i < TRIPLES.length; i++) {
      TRIPLES[i] = 0x303030 + i / 100 + (i / 10 % 10 << 8) + (i % 10 << 16);
    }
  }

  private Digits() {}

  /** Takes a number that is not negative. */
  static int whole(byte[] buffer, int at, long number) {
    if (number < 1000) {
      int skipped = (((int) number - 10) >>> 31) + (((int) number - 100) >>> 31);
      triple(buffer, at, TRIPLES[(int) number] >>> (8 * skipped));
      return at + 3 - skipped;
    }
    long upper = number <= Integer.MAX_VALUE ? thousands((int) number) : number / 1000;
    return triple(buffer, whole(buffer, at, upper), TRIPLES[(int) (number - 1000 * upper)]);
  }

  /** Six decimals, rounded half to even as C does; or NA for what is no finite number. */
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

  /** Divides by 1,000, which the JIT's first tier would do slowly. */
  private static int thousands(int number) {
    return (int) ((number * 274877907L) >>> 38);
  }

  private static int triple(byte[] buffer, int at, int digits) {
    buffer[at] = (byte) digits;
    buffer[at + 1] = (byte) (digits >>> 8);
    buffer[at + 2] = (byte) (digits >>> 16);
    return at + 3;
  }
}
