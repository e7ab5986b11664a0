package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a section whose content is already computed, by copying it into place.
 *
 * @param fields the words with which the section starts
 * @param parts the rest of the section in order, usually in temporary files
 */
record SpooledSection(SectionType type, long[] fields, List<Slice> parts) implements SectionWriter {
  @Override
  public long words() {
    return fields.length + parts.stream().mapToLong(Slice::words).sum();
  }

  @Override
  public void write(Slice target, LongConsumer progress) {
    long at = 0;
    for (long field : fields) {
      target.set(at++, field);
    }
    for (Slice part : parts) {
      part.copyTo(target.from(at));
      at += part.words();
    }
  }

  @Override
  public @Nullable Slice finished() {
    return fields.length == 0 && parts.size() == 1 ? parts.get(0) : null;
  }
}
