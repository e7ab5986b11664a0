package io.parikh.internal.store;

import io.parikh.internal.mapping.Slice;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The sections of a mapped file, finished or still a draft. */
public final class SectionSource {
  private final Slice whole;
  private final List<Container.Entry> entries;

  SectionSource(Slice whole, List<Container.Entry> entries) {
    this.whole = whole;
    this.entries = entries;
  }

  /** The size of the file in bytes. */
  public long length() {
    return whole.bytes();
  }

  public @Nullable Slice optional(SectionType type) {
    for (Container.Entry entry : entries) {
      if (entry.type() == type) {
        return entry.content(whole);
      }
    }
    return null;
  }

  public Slice required(SectionType type) {
    Slice section = optional(type);
    if (section == null) {
      throw whole.damaged("section '" + type.title + "' is missing");
    }
    return section;
  }

  /** The size in bytes of each section, known or not, in file order. */
  public Map<String, Long> sectionSizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (Container.Entry entry : entries) {
      sizes.put(entry.title(), entry.length());
    }
    return Collections.unmodifiableMap(sizes);
  }

  /** Checks the checksum of every section, or of the alphabet alone, whose size is bounded. */
  public void verifyChecksums(boolean all, LongConsumer progress) {
    for (Container.Entry entry : entries) {
      if (all || entry.type() == SectionType.ALPHABET) {
        Container.expectChecksum(entry.padded(whole), entry.checksum(), progress);
      }
    }
  }
}
