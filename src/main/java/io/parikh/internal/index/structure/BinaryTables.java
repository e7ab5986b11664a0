package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.BitVector;

/**
 * Reads the bounds section ({@code BNDS} in format-spec.md). For each {@linkplain Stretches
 * stretch}, a run of symbols without a barrier or record end, it gives the least and greatest count
 * of one group of symbols in a window of each length: pmin and pmax.
 *
 * <p>pmax grows by 0 or 1 from one length to the next, so it is stored as one bit a length and read
 * by rank. pmin at length m is m less the pmax of all other symbols, which is stored in the same
 * way.
 */
public final class BinaryTables {
  /**
   * The number of tables of greatest counts: table 0 for the chosen group of symbols, and table 1
   * for all other symbols.
   */
  static final int SIDES = 2;

  private final Slice slice;
  private final boolean[] group;
  private final Stretches stretches;
  private final Slice[] reach = new Slice[SIDES];
  private final BitVector[] steps = new BitVector[SIDES];

  public BinaryTables(Slice slice, SymbolTable table, Stretches stretches) {
    this.slice = slice;
    this.stretches = stretches;
    slice.expectWords(words(table, stretches.count()));
    group = new boolean[table.size()];
    for (int symbol = 0; symbol < group.length; symbol++) {
      group[symbol] = (slice.get(symbol >>> 6) >>> symbol & 1) != 0;
    }
    for (int side = 0; side < SIDES; side++) {
      reach[side] = side(slice, table, side).slice(0, 1 + stretches.count());
      steps[side] =
          new BitVector(side(slice, table, side).from(1 + stretches.count()), table.length());
    }
  }

  static long words(SymbolTable table, long stretches) {
    return Slice.wordsFor(table.size()) + SIDES * (1 + stretches + BitVector.words(table.length()));
  }

  /**
   * Returns the part of {@code section} with the table of greatest counts for the chosen group of
   * symbols ({@code side} 0) or for the other symbols (1). See {@code BNDS} in format-spec.md.
   */
  static Slice side(Slice section, SymbolTable table, int side) {
    long header = Slice.wordsFor(table.size());
    long words = (section.words() - header) / SIDES;
    return section.slice(header + side * words, words);
  }

  public boolean inGroup(int symbol) {
    return group[symbol];
  }

  /**
   * Returns the window length up to which the least and greatest counts are stored for every
   * barrier-free stretch of the text that is long enough to have such a window.
   */
  public long storedLength() {
    return Math.min(reach[0].get(0), reach[1].get(0));
  }

  /**
   * Returns the greatest window length that {@link #min} and {@link #max} can answer in the
   * barrier-free stretch numbered {@code stretch}.
   */
  public long storedLength(long stretch) {
    return Math.min(reach[0].get(1 + stretch), reach[1].get(1 + stretch));
  }

  /**
   * Returns the greatest count of the chosen group of symbols in any window of {@code length}
   * symbols within the barrier-free run numbered {@code stretch}. {@code length} must be at most
   * {@link #storedLength(long)}.
   */
  public long max(long stretch, long length) {
    return entry(0, stretch, length);
  }

  /**
   * Returns the least count of the chosen group of symbols in any window of {@code length} symbols
   * within the barrier-free run numbered {@code stretch}. {@code length} must be at most {@link
   * #storedLength(long)}.
   */
  public long min(long stretch, long length) {
    return length - entry(1, stretch, length);
  }

  /**
   * Returns the greatest count of the chosen group of symbols ({@code side} 0), or of the other
   * symbols (1), in the windows of {@code length} symbols within the barrier-free run numbered
   * {@code stretch}.
   */
  private long entry(int side, long stretch, long length) {
    long start = stretches.start(stretch);
    return steps[side].rank(start + length) - steps[side].rank(start);
  }

  /**
   * Returns for each symbol whether it is in the group whose least and greatest counts are stored.
   */
  public boolean[] group() {
    return group.clone();
  }

  /**
   * Reports the index as damaged unless its least and greatest counts equal those of {@code
   * rebuilt}, which were computed afresh from the text, at every window length that both store.
   */
  public void expectAgreement(BinaryTables rebuilt) {
    for (long stretch = 0; stretch < stretches.count(); stretch++) {
      long whole = stretches.end(stretch) - stretches.start(stretch);
      if (storedLength(stretch) > whole
          || storedLength(stretch) < Math.min(whole, storedLength())) {
        throw slice.damaged("stretch " + stretch + " gives a wrong stored length");
      }
      for (long length = Math.min(storedLength(stretch), rebuilt.storedLength(stretch));
          length > 0;
          length--) {
        if (min(stretch, length) != rebuilt.min(stretch, length)
            || max(stretch, length) != rebuilt.max(stretch, length)) {
          throw slice.damaged(
              "length " + length + " of stretch " + stretch + " does not agree with the symbols");
        }
      }
    }
  }
}
