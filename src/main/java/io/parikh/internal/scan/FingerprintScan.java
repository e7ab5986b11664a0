package io.parikh.internal.scan;

import io.parikh.internal.criteria.Criteria;
import io.parikh.internal.index.Sections;
import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.structure.Fingerprints;
import io.parikh.internal.succinct.Bits;

/** Proposes windows by their fingerprints, and confirms each run of proposals by exact counts. */
public final class FingerprintScan implements Scan {

  private static final int PIECE = Repeats.PIECE;

  private final Fingerprints fingerprints;
  private final Kernels kernels;
  private final long length;
  private final CandidateJudge judge;
  private final Repeats repeats;
  private final int[] wanted = new int[Fingerprints.PLANES];

  /**
   * From a window's start to its end in a buffer, which holds both ranges of a long window apart.
   */
  private final int gap;

  private byte[][] sums = new byte[0][];
  private long[] masks = new long[0];
  private long runEnd = -1;
  private boolean runMatches;

  public FingerprintScan(
      Sections sections, Fingerprints fingerprints, Criteria criteria, Kernels kernels) {
    this.fingerprints = fingerprints;
    this.kernels = kernels;
    length = criteria.length;
    judge = new CandidateJudge(sections, criteria);
    repeats = new Repeats(sections.symbols(), length);
    gap = (int) Math.min(PIECE, length);
    for (int plane = 0; plane < wanted.length; plane++) {
      for (Criteria.Term term : criteria.terms) {
        wanted[plane] += (int) term.min() * fingerprints.weight(plane, term.symbols()[0]);
      }
    }
  }

  /** The cost for each window, without that of judging. */
  public double cost() {
    return Costs.FINGERPRINT_READ + 30 * kernels.bitCost();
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
    for (long base = from & -64; base < to; ) {
      int count = (int) Math.min(PIECE, to - base);
      load(base, count);
      long words = kernels.propose(sums[0], sums[1], gap, count, wanted[0], wanted[1], masks);
      for (long rest = words; rest != 0; rest &= rest - 1) {
        int word = Long.numberOfTrailingZeros(rest);
        long start = base + 64L * word;
        masks[word] = confirm(start, masks[word] & Bits.between(from - start, to - start));
        hits.add(start, masks[word]);
      }
      base =
          count == PIECE && Long.bitCount(words) >= Repeats.DENSE
              ? repeats.follow(base, masks, words, to, hits)
              : base + count;
      if (!credit.pay(cost() * count + judge.takeCost(), base)) {
        return base;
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
  private long confirm(long base, long proposed) {
    long confirmed = 0;
    for (long rest = proposed; rest != 0; ) {
      long run = rest & ~(rest + Long.lowestOneBit(rest));
      long start = base + Long.numberOfTrailingZeros(run);
      runMatches = start == runEnd ? runMatches : judge.matches(start);
      runEnd = start + Long.bitCount(run);
      confirmed |= runMatches ? run : 0;
      rest ^= run;
    }
    return confirmed;
  }
}
