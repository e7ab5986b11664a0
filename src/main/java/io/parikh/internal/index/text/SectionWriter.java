package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Fills one section, whose size is known beforehand. */
public interface SectionWriter {
  SectionType type();

  long words();

  /** The content, if it lies in one piece in a temporary file already. */
  default @Nullable Slice finished() {
    return null;
  }

  /** The temporary space that the writing needs, where that is much. */
  default long scratchWords() {
    return 0;
  }

  /**
   * Fills a slice of zeros.
   *
   * @param progress takes each amount of work done; a whole pass over the text adds up to its
   *     length. It throws to cancel the build.
   */
  void write(Slice target, LongConsumer progress) throws IOException;
}
