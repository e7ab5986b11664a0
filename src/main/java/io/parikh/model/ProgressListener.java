package io.parikh.model;

/**
 * Hears how far some long work has come. Calls may come from any of its threads, one at a time, and
 * often, so a listener should be quick.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores every call. */
  ProgressListener NONE = (stage, done, total) -> {};

  /**
   * Reports progress.
   *
   * @param stage the current stage, worded for people
   * @param done the work done in this stage, which never falls
   * @param total all the work of this stage in the same unit, or 0 if that is unknown
   */
  void progress(String stage, long done, long total);
}
