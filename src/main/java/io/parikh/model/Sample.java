package io.parikh.model;

import java.util.List;

/**
 * The background windows drawn for one region.
 *
 * @param source the region that the windows resemble
 * @param draws the windows, each named after the source; fewer than were asked for, or none, when
 *     no eligible window was left
 */
public record Sample(Region source, List<Region> draws) {
  /** Copies the list. */
  public Sample {
    draws = List.copyOf(draws);
  }
}
