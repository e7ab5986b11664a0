package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.RandomBytes;

/** The uncompressed content of a sequence file, which keeps account of the work of reading it. */
interface FileBytes extends RandomBytes {
  /**
   * Returns the work so far, as the number of letters that a reading of the whole file gets through
   * in the same time.
   */
  long work();
}
