package io.parikh.internal.search;

import io.parikh.internal.section.Fingerprints;
import io.parikh.internal.section.Sections;
import io.parikh.internal.section.Symbols;
import io.parikh.internal.succinct.Bits;

/** Proposes windows by their fingerprints, and confirms each run of proposals by exact counts. */
final class FingerprintScan implements Scan {
  /** The cost of reading both planes for a window. */
  private static final double READ_COST = 0.2;

  private static final int PIECE = 4096;

  /** The longest period of a tandem repeat that is looked for. */
  private static final int LONGEST_PERIOD = 4096;

  private final Symbols symbols;
  private final Fingerprints fingerprints;
  private final Kernels kernels;
  private final long length;
  private final Judge judge;
  private final int[] wanted = new int[Fingerprints.PLANES];

  /**
   * From a window's start to its end in a buffer, which holds both ranges of a long window apart.
   */
  private final int gap;

  private byte[][] sums = new byte[0][];
  private long[] masks = new long[0];
  private long runEnd = -1;
  private boolean runMatches;

  /** A match after which every proposal so far has been a match, or -1. */
  private long anchor;

  /** Proposals before this start are known to match. */
  private long provenTo;

  FingerprintScan(
      Sections sections, Fingerprints fingerprints, Criteria criteria, Kernels kernels) {
    symbols = sections.symbols();
    this.fingerprints = fingerprints;
    this.kernels = kernels;
    length = criteria.length;
    judge = new Judge(sections, criteria);
    gap = (int) Math.min(PIECE, length);
    for (int plane = 0; plane < wanted.length; plane++) {
      for (Criteria.Term term : criteria.terms) {
        wanted[plane] += (int) term.min() * fingerprints.weight(plane, term.symbols()[0]);
      }
    }
  }

  /** The cost for each window, without that of judging. */
  double cost() {
    return READ_COST + 6 * kernels.stageCost();
  }

  @Override
  public String title() {
    return "fingerprints";
  }

  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    if (masks.length == 0) {
      sums = new byte[Fingerprints.PLANES][gap + PIECE];
      masks = new long[PIECE / 64];
    }
    anchor = -1;
    for (long base = from & -64; base < to; base += PIECE) {
      int count = (int) Math.min(PIECE, to - base);
      load(base, count);
      for (long words = kernels.propose(sums[0], sums[1], gap, count, wanted[0], wanted[1], masks);
          words != 0;
          words &= words - 1) {
        int word = Long.numberOfTrailingZeros(words);
        long start = base + 64L * word;
        long proposed = masks[word] & Bits.between(from - start, to - start);
        hits.add(start, start + 64 <= provenTo ? proposed : confirm(start, proposed, to));
      }
      if (!credit.pay(cost() * count + judge.takeCost(), base + count)) {
        return base + count;
      }
    }
    return to;
  }

  private void load(long base, int count) {
    for (int plane = 0; plane < sums.length; plane++) {
      if (gap == length) {
        fingerprints.read(plane, base, sums[plane], 0, gap + count);
      } else {
        fingerprints.read(plane, base, sums[plane], 0, count);
        fingerprints.read(plane, base + length, sums[plane], gap, count);
      }
    }
  }

  /**
   * Neighbours with one fingerprint lose and gain a symbol of the same weights, which is the same
   * symbol. So the first window of a run speaks for all of it.
   */
  private long confirm(long base, long proposed, long to) {
    long confirmed = 0;
    for (long rest = proposed; rest != 0; ) {
      long run = rest & ~(rest + Long.lowestOneBit(rest));
      long start = base + Long.numberOfTrailingZeros(run);
      runMatches = start == runEnd ? runMatches : start < provenTo || judge(start, to);
      runEnd = start + Long.bitCount(run);
      confirmed |= runMatches ? run : 0;
      rest ^= run;
    }
    return confirmed;
  }

  /**
   * Two matches that slide over the same symbols keep the same counts as each other. So as far as
   * the text repeats from the anchor on, each proposal is a copy of an earlier one, which matched.
   * This spares a tandem repeat from being counted out period by period.
   */
  private boolean judge(long start, long to) {
    if (!judge.matches(start)) {
      anchor = -1;
      return false;
    }
    if (anchor < 0 || start - anchor > LONGEST_PERIOD) {
      anchor = start;
    } else {
      provenTo = start + 1 + symbols.commonSlide(anchor, start, length, to - 1 - start);
    }
    return true;
  }
}
