package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one section of an index. It states the section's size first, so that the whole file can be
 * laid out and several sections filled in parallel.
 */
public interface SectionWriter {
  SectionType type();

  /** Returns the exact size of the section in 64-bit words. */
  long words();

  /**
   * Returns the complete section if a temporary file already holds it, so that a temporary index
   * can use it without a copy. Returns null if {@link #write} must be called.
   */
  default @Nullable Slice finished() {
    return null;
  }

  /**
   * Returns the 64-bit words of temporary disk space that {@link #write} needs besides the section
   * itself, or 0 if that is negligible.
   */
  default long scratchWords() {
    return 0;
  }

  /**
   * Writes the section into {@code target}, which has {@link #words} words and is all zeros.
   *
   * @param progress receives the work done since its last call, in units such that one pass over
   *     the text adds up to the number of symbols. It throws if the build is cancelled.
   */
  void write(Slice target, LongConsumer progress) throws IOException;
}
