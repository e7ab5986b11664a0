package io.parikh.model;

/** Hears from a running build. Calls may come from any of its threads, one at a time. */
public interface BuildListener {
  /** Reports input that was accepted but may not be what was meant, such as a duplicate name. */
  default void warning(String message) {}

  /** Reports something that is no fault, such as how large the lookup tables will be. */
  default void notice(String message) {}

  /**
   * Reports progress.
   *
   * @param stage the current stage, worded for people
   * @param done the work done in this stage
   * @param total all the work of this stage in the same unit, or 0 if that is unknown
   */
  default void progress(String stage, long done, long total) {}

  /**
   * Reports that the input called {@code name} has been read. {@code records} is the number of
   * records in it and all earlier inputs together.
   */
  default void inputRead(String name, long records) {}
}
