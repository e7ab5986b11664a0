package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Slice;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The sections of a mapped file, finished or still a draft, or those of a temporary index. */
public final class SectionSource {
  private final Slice whole;
  private final List<Container.Entry> entries;
  private final Map<SectionType, Slice> loose;

  SectionSource(Slice whole, List<Container.Entry> entries) {
    this.whole = whole;
    this.entries = entries;
    loose = Map.of();
  }

  /** Holds sections that lie in no common file, and have no checksums. */
  public SectionSource(Map<SectionType, Slice> sections) {
    whole = Slice.onHeap(new long[0]);
    entries = List.of();
    loose = new TreeMap<>(sections);
  }

  /** The size of the file in bytes. */
  public long length() {
    long length = whole.bytes();
    for (Slice section : loose.values()) {
      length += section.bytes();
    }
    return length;
  }

  public @Nullable Slice optional(SectionType type) {
    for (Container.Entry entry : entries) {
      if (entry.type() == type) {
        return entry.content(whole);
      }
    }
    return loose.get(type);
  }

  /** A section that every file has, and that a temporary index may lack. */
  public @Nullable Slice requiredOfFile(SectionType type) {
    return loose.isEmpty() ? required(type) : optional(type);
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
    loose.forEach((type, section) -> sizes.put(type.title, section.bytes()));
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
