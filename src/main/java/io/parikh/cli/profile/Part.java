package io.parikh.cli.profile;

import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.Segment;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the text that one output row of {@code profile} counts: a region, or a tile or window
 * cut from one.
 *
 * @param record the number of the record that holds it
 * @param range its positions and its name
 * @param whole the region that it was cut from, or {@code range} if it was not cut
 * @param reverse whether its reverse complement is counted
 * @param row the row of the region file that gave it, or null if it was cut or came from no file
 */
record Part(long record, Region range, Region whole, boolean reverse, @Nullable RegionRow row) {
  /** Returns whether this part starts where its whole region does, as the first tile does. */
  boolean opens() {
    return range.start() == whole.start();
  }

  boolean isOneRange() {
    return row == null || row.isOneRange();
  }

  /**
   * Returns the ranges whose letters are counted: {@code range}, or the several of a row in a
   * region file, such as its exons under {@code --split}.
   */
  List<Region> blocks() {
    return row == null || row.isOneRange() ? List.of(range) : row.parts();
  }

  /**
   * Returns this part's ranges and strand in the form that the library adds up for {@code
   * --sum-by}.
   */
  Segment segment() {
    return new Segment(record, named(blocks()), reverse ? Strand.REVERSE : Strand.FORWARD);
  }

  /**
   * Returns {@code blocks} with the name of {@code range} on the first, from which a {@link
   * Segment} takes its name. Otherwise the blocks of an unnamed row would be named after their
   * position.
   */
  private List<Region> named(List<Region> blocks) {
    Region first = blocks.get(0);
    if (first.name().equals(range.name())) {
      return blocks;
    }
    List<Region> named = new ArrayList<>(blocks);
    named.set(0, new Region(first.recordName(), first.start(), first.end(), range.name()));
    return named;
  }
}
