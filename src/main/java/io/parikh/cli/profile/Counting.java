package io.parikh.cli.profile;

import io.parikh.Searchable;
import io.parikh.model.Composition;
import io.parikh.model.RegionSet;

/**
 * How {@code profile} counts the letters of each output row.
 *
 * @param kept the text less the regions of {@code --exclude}; letters outside it count as barriers
 * @param mostBarriers the share of barriers, in millionths of a percent, above which a ratio has no
 *     value
 */
public record Counting(Searchable index, RegionSet kept, long mostBarriers) {
  /** 100%, in millionths of a percent. */
  public static final long ALL = 100_000_000;

  Composition of(Part part) {
    Composition forward =
        part.isOneRange() && kept.isWhole()
            ? index.composition(part.record(), part.range())
            : index.composition(part.record(), part.blocks(), kept);
    return part.reverse() ? forward.reverseComplement() : forward;
  }

  /** Returns whether {@code composition} has few enough barriers for its ratios to be printed. */
  boolean hasRatios(Composition composition) {
    return mostBarriers == ALL
        || (double) composition.barriers() * ALL <= (double) mostBarriers * composition.length();
  }

  double value(Column column, Composition composition) {
    return hasRatios(composition) ? column.value(composition) : Double.NaN;
  }
}
