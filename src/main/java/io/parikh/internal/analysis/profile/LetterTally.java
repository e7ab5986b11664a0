package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.io.directory.SequenceFile.LetterSink;
import io.parikh.model.Region;

/**
 * Counts the letters of one region one by one. It serves a sequence file that is not read whole,
 * and a DNA index whose stored counts cannot answer: one that stores two bases as one symbol, or
 * has no section that marks its lower-case or ambiguous letters.
 */
final class LetterTally implements LetterSink {
  /**
   * The width in bits of each field of a packed sum: a long that holds all the counts of a {@link
   * DnaComposition}, with the first in the lowest bits.
   */
  private static final int BITS = 9;

  /** The greatest count that fits a field of {@link #BITS} bits. */
  private static final int LARGEST = (1 << BITS) - 1;

  /**
   * For each byte of DNA text, a long with a 1 in each field of {@link #BITS} bits that the letter
   * counts toward: its base, lower case, or ambiguous letters. Adding these longs counts all at
   * once.
   */
  private static final long[] STEPS = new long[0x100];

  static {
    for (int letter = 0; letter < STEPS.length; letter++) {
      int base = Bases.of(letter);
      STEPS[letter] =
          (base >= 0 ? 1L << (BITS * base) : 0)
              | (Bases.isMasked(letter) ? 1L << (BITS * BaseCounts.MASKED) : 0)
              | (Bases.isAmbiguous(letter) ? 1L << (BITS * DnaComposition.AMBIGUOUS) : 0);
    }
  }

  private final Columns columns;
  private final boolean dna;

  /**
   * For DNA the counts of a {@link DnaComposition}, and for protein the count of each ASCII letter.
   */
  private final long[] counts;

  /**
   * The entry of {@link #STEPS} for the last letter that was counted. It tells whether that was a
   * C, so that a CpG is found even if it spans two calls.
   */
  private long lastStep;

  /** The letters from {@link #add} that are not counted yet. */
  private final byte[] waiting = new byte[64];

  private int waitingCount;

  LetterTally(Columns columns) {
    this.columns = columns;
    dna = columns.isDna();
    counts = new long[dna ? DnaComposition.COUNTS : 0x80];
  }

  /** Counts one letter of DNA, which may be any code point. */
  void add(int letter) {
    waiting[waitingCount++] = (byte) Math.min(letter, 0xFF);
    if (waitingCount == waiting.length) {
      countWaiting();
    }
  }

  private void countWaiting() {
    accept(waiting, 0, waitingCount);
    waitingCount = 0;
  }

  @Override
  public void accept(byte[] letters, int from, int to) {
    if (!dna) {
      for (int at = from; at < to; at++) {
        counts[letters[at]]++;
      }
      return;
    }
    for (int at = from; at < to; at += LARGEST) {
      long sum = packedSum(letters, at, Math.min(to, at + LARGEST));
      for (int count = 0; count < DnaComposition.COUNTS; count++) {
        counts[count] += sum >>> (BITS * count) & LARGEST;
      }
    }
  }

  /**
   * Returns the DNA counts of [{@code from}, {@code to}) of {@code letters}, packed into one long
   * in fields of {@link #BITS} bits. The range may have at most {@link #LARGEST} letters.
   */
  private long packedSum(byte[] letters, int from, int to) {
    long sum = 0;
    long pairs = 0;
    long before = lastStep;
    for (int at = from; at < to; at++) {
      long step = STEPS[letters[at] & 0xFF];
      sum += step;
      // Each base has a field of BITS bits, and that of G is just above that of C. Shifting by one
      // field moves this letter's G bit onto the C bit of the letter before, so the AND is set just
      // for a CpG.
      pairs += step >>> BITS & before & 1L << (BITS * Bases.C);
      before = step;
    }
    lastStep = before;
    return sum + (pairs << (BITS * (BaseCounts.CPG - Bases.C)));
  }

  /** Returns the composition of {@code region}, all of whose letters have been counted. */
  RegionComposition finish(Region region) {
    countWaiting();
    if (dna) {
      return new DnaComposition(columns, region, region.length(), counts);
    }
    long[] ofSymbols = new long[columns.table.size()];
    long symbols = 0;
    for (int letter = 0; letter < counts.length; letter++) {
      if (counts[letter] > 0 && columns.table.symbolOf(letter) >= 0) {
        ofSymbols[columns.table.symbolOf(letter)] += counts[letter];
        symbols += counts[letter];
      }
    }
    return new TextComposition(
        columns, region, region.length(), symbols, symbol -> ofSymbols[symbol]);
  }
}
