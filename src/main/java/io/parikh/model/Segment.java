package io.parikh.model;

import java.util.List;
import java.util.Objects;

/**
 * Some ranges of one record that are counted as one, such as a region or the exons of a transcript.
 * No word and no CpG spans two of them.
 *
 * @param record the number of the record, from 0
 * @param parts at least one range; their {@link Region#recordName} is ignored
 * @param strand the strand whose letters are counted; only DNA has a reverse one
 */
public record Segment(long record, List<Region> parts, Strand strand) {
  /**
   * Copies the parts.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Segment {
    parts = List.copyOf(parts);
    Objects.requireNonNull(strand);
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("at least one part is needed");
    }
  }

  /** Returns the name of the first part. */
  public String name() {
    return parts.get(0).name();
  }

  /** Returns the number of letters in all parts, barriers included. */
  public long length() {
    long length = 0;
    for (Region part : parts) {
      length += part.length();
    }
    return length;
  }
}
