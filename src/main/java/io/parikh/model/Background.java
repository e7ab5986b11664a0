package io.parikh.model;

import java.util.List;

/**
 * The windows drawn for some regions, and how far their tolerances had to be widened.
 *
 * @param samples one for each region, in order; its source is the region as it was resized
 * @param widenedDraws the number of draws that needed wider tolerances
 * @param widening the most percentage points that were added for one of them, or 0
 */
public record Background(List<Sample> samples, long widenedDraws, int widening) {
  /** Copies the list. */
  public Background {
    samples = List.copyOf(samples);
  }
}
