package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.BitVector;

/**
 * The bounds section: pmax of a group of symbols and pmax of its complement, for each stretch.
 * Since pmax grows by 0 or 1 from one length to the next, a table is one bit a length, and an entry
 * is a rank. pmin of the group at length m is m less the complement's pmax.
 */
public final class BinaryTables {
  /** The group itself, and then its complement. */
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

  /** One side: the length stored for all stretches, that for each, and the bit vector. */
  static Slice side(Slice section, SymbolTable table, int side) {
    long header = Slice.wordsFor(table.size());
    long words = (section.words() - header) / SIDES;
    return section.slice(header + side * words, words);
  }

  public boolean inGroup(int symbol) {
    return group[symbol];
  }

  /** Every stretch stores the lengths up to this one, or up to its own. */
  public long storedLength() {
    return Math.min(reach[0].get(0), reach[1].get(0));
  }

  public long storedLength(long stretch) {
    return Math.min(reach[0].get(1 + stretch), reach[1].get(1 + stretch));
  }

  public long max(long stretch, long length) {
    return entry(0, stretch, length);
  }

  public long min(long stretch, long length) {
    return length - entry(1, stretch, length);
  }

  private long entry(int side, long stretch, long length) {
    long start = stretches.start(stretch);
    return steps[side].rank(start + length) - steps[side].rank(start);
  }

  public boolean[] group() {
    return group.clone();
  }

  /** Compares with tables built anew, at every length that both store. */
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
