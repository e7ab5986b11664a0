package io.parikh.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One row of a file of regions, with 0-based, half-open positions whatever its format. The library
 * implements this interface, and may add methods to it.
 */
public interface RegionRow {
  /** Returns the name of the record. */
  String recordName();

  /** Returns the first position, from 0. */
  long start();

  /**
   * Returns the position after the last one. It lies past the record if the row wraps around a
   * circular one.
   */
  long end();

  /** Returns the name that the file gives the region, if it gives one. */
  Optional<String> name();

  /** Returns the strand, which is forward unless the file says {@code -}. */
  Strand strand();

  /** Returns the region, under its name or else as {@link Region#of} names it. */
  Region region();

  /**
   * Returns the ranges that the row covers, each under the name of {@link #region}. There are
   * several if the reader splits rows into their blocks, or if the row wraps around a circular
   * record. They never overlap.
   */
  default List<Region> parts() {
    return List.of(region());
  }

  /** Returns whether {@link #parts} is just the region. */
  default boolean isOneRange() {
    return true;
  }

  /**
   * Returns the position in the record of the row's summit, if it is narrowPeak or has a column of
   * summits.
   *
   * @throws IllegalArgumentException if it lies outside the region; the message gives the line
   */
  OptionalLong summit();

  /** Returns the row's cells. Where tabs separate them, they are just as written. */
  List<String> cells();

  /** Returns the number of the line, from 1. */
  long line();
}
