package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.RandomBytes;

/**
 * Random access to the uncompressed content of a sequence file, with a running estimate of the time
 * that its reads have cost.
 */
interface FileBytes extends RandomBytes {
  /**
   * Returns the estimated cost of all reads so far. The unit is the time that one letter takes when
   * the whole file is parsed from start to end.
   */
  long work();
}
