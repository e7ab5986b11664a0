package io.parikh.internal.index.builder;

import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.TextEncoder;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.succinct.Bits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One block of a {@link LetterSpill}, in its two forms.
 *
 * <p>As bytes, an ASCII letter is itself, and any other value is three bytes of seven bits with
 * their sign bits set. As words, there are the number of bytes, a flag for each group of 64 bytes,
 * and the groups. A flagged group has only the letters ACGT in either case, and takes three words:
 * two of two-bit codes, and one with a bit for each letter in lower case. Any other group takes its
 * eight words unchanged. So DNA is packed before the alphabet is known, and nothing is lost if the
 * text turns out to be something else.
 */
final class SpillBlock {
  static final int BYTES = 1 << 17;

  /** The value that begins a record. */
  static final int RECORD = Character.MAX_CODE_POINT + 1;

  private static final int HEAD_WORDS = 1 + BYTES / 64 / 64;
  private static final long ONES = 0x0101010101010101L;

  private final ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final long[] words = new long[HEAD_WORDS + BYTES / 8];
  private int filled;
  private int wordCount;

  /** The count of each byte in two halves, so that an increment seldom waits for the one before. */
  private final int[] tallies = new int[2 * 256];

  boolean isEmpty() {
    return filled == 0;
  }

  /** Whether the next value might not fit. */
  boolean isFull() {
    return filled > BYTES - 3;
  }

  void add(int value) {
    if (value < 0x80) {
      bytes.put(filled++, (byte) value);
      return;
    }
    for (int shift = 0; shift < 21; shift += 7) {
      bytes.put(filled++, (byte) (value >>> shift | 0x80));
    }
  }

  /** Takes ASCII letters, eight at a time, and returns where it stopped. */
  int addLetters(ByteBuffer source, int from, int to) {
    int last = Math.min(to, from + BYTES - filled) - 8;
    int shift = filled - from;
    int at = from;
    for (; at <= last; at += 8) {
      long eight = source.getLong(at);
      bytes.putLong(at + shift, eight);
      long others = Letters.nonLetters(eight);
      if (others != 0) {
        at += Long.numberOfTrailingZeros(others) >>> 3;
        break;
      }
    }
    filled = at + shift;
    return at;
  }

  /** Turns the bytes into words, and counts them. Any thread may do it. */
  SpillBlock pack() {
    Arrays.fill(words, 0, HEAD_WORDS, 0);
    words[0] = filled;
    wordCount = HEAD_WORDS;
    for (int at = 0; at < filled; at += 64) {
      if (at + 64 <= filled && packBases(at)) {
        words[1 + at / 64 / 64] |= 1L << (at / 64);
      } else {
        copyGroup(at);
      }
    }
    return this;
  }

  /** Bits 1 and 2 of a base tell which it is: A is 0x41, C 0x43, G 0x47 and T 0x54. */
  private boolean packBases(int from) {
    long low = 0;
    long high = 0;
    long lower = 0;
    for (int at = 0; at < 64; at += 8) {
      long eight = bytes.getLong(from + at);
      long bit1 = eight >>> 1 & ONES;
      long bit2 = eight >>> 2 & ONES;
      long rebuilt = 0x41 * ONES + (eight & 6 * ONES) + 0x0F * (bit2 & ~bit1);
      if ((eight & ~(0x20 * ONES)) != rebuilt) {
        return false;
      }
      low |= gather(bit1 ^ bit2) << at;
      high |= gather(bit2) << at;
      lower |= gather(eight >>> 5 & ONES) << at;
    }
    words[wordCount++] = Bits.spread(low) | Bits.spread(high) << 1;
    words[wordCount++] = Bits.spread(low >>> 32) | Bits.spread(high >>> 32) << 1;
    words[wordCount++] = lower;
    tally('A', ~low & ~high, lower);
    tally('C', low & ~high, lower);
    tally('G', ~low & high, lower);
    tally('T', low & high, lower);
    return true;
  }

  /** Moves the lowest bit of each byte, where the others are zero, into one byte. */
  private static long gather(long bits) {
    return (bits * 0x0102040810204080L) >>> 56;
  }

  private void tally(char capital, long places, long lower) {
    tallies[capital] += Long.bitCount(places & ~lower);
    tallies[capital | 0x20] += Long.bitCount(places & lower);
  }

  private void copyGroup(int from) {
    for (int at = from; at < from + 64; at += 8) {
      words[wordCount++] = bytes.getLong(at);
    }
    byte[] array = bytes.array();
    for (int at = from, end = Math.min(filled, from + 64); at < end; at++) {
      tallies[(at & 1) << 8 | (array[at] & 0xFF)]++;
    }
  }

  /**
   * Writes the packed block, adds its ASCII letters to a census, empties it, and returns how many
   * bytes it had.
   */
  int moveTo(ScratchFile file, long[] census) throws IOException {
    file.append(words, 0, wordCount);
    for (int letter = 0; letter < 0x80; letter++) {
      census[letter] += tallies[letter] + tallies[256 + letter];
    }
    Arrays.fill(tallies, 0);
    filled = 0;
    return (int) words[0];
  }

  /** Plays the block at the start of a slice into an encoder, and returns its size in words. */
  int replay(Slice source, TextEncoder encoder) throws IOException {
    source.get(0, words, 0, HEAD_WORDS);
    int length = (int) words[0];
    int groups = (length + 63) / 64;
    int size = HEAD_WORDS + 8 * groups;
    for (int i = 1; i < HEAD_WORDS; i++) {
      size -= 5 * Long.bitCount(words[i]);
    }
    source.get(0, words, 0, size);
    int word = HEAD_WORDS;
    for (int first = 0, end = 0; first < groups; first = end) {
      while (end < groups && isPacked(end) == isPacked(first)) {
        end++;
      }
      if (isPacked(first) && encoder.takesBases()) {
        encoder.bases(words, word, end - first);
      } else {
        unpack(word, end - first, isPacked(first));
        replayBytes(encoder, Math.min(length, 64 * end) - 64 * first);
      }
      word += (isPacked(first) ? 3 : 8) * (end - first);
    }
    return size;
  }

  private boolean isPacked(int group) {
    return (words[1 + group / 64] >>> group & 1) != 0;
  }

  private void unpack(int word, int groups, boolean packed) {
    if (!packed) {
      bytes.asLongBuffer().put(words, word, 8 * groups);
      return;
    }
    for (int at = 0; at < 64 * groups; at++) {
      int group = word + 3 * (at / 64);
      int base = (int) (words[group + at / 32 % 2] >>> (2 * at)) & 3;
      bytes.put(at, (byte) (Bases.LETTERS.charAt(base) | (words[group + 2] >>> at & 1) << 5));
    }
  }

  private void replayBytes(TextEncoder encoder, int count) throws IOException {
    byte[] array = bytes.array();
    for (int at = 0; at < count; ) {
      if (array[at] >= 0) {
        at = encoder.letters(array, at, count);
        continue;
      }
      int value = (array[at] & 0x7F) | (array[at + 1] & 0x7F) << 7 | (array[at + 2] & 0x7F) << 14;
      at += 3;
      if (value == RECORD) {
        encoder.beginRecord();
      } else {
        encoder.letter(value);
      }
    }
  }
}
