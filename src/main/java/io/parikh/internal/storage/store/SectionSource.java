package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Slice;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sections of an index by their type. They lie either in one index file, finished or
 * still being built, or in the separate files of a temporary index.
 */
public final class SectionSource {
  private final Slice whole;
  private final List<Container.Entry> entries;

  /**
   * The sections of a temporary index, which lie in separate files. It is empty for an index file.
   */
  private final Map<SectionType, Slice> loose;

  SectionSource(Slice whole, List<Container.Entry> entries) {
    this.whole = whole;
    this.entries = entries;
    loose = Map.of();
  }

  /**
   * Creates a source for a temporary index, whose {@code sections} lie in separate files and have
   * no checksums. Later changes to the map are not seen.
   */
  public SectionSource(Map<SectionType, Slice> sections) {
    whole = Slice.onHeap(new long[0]);
    entries = List.of();
    loose = new TreeMap<>(sections);
  }

  /**
   * Returns the size in bytes of the index file, or for a temporary index the total size of its
   * sections.
   */
  public long length() {
    long length = whole.bytes();
    for (Slice section : loose.values()) {
      length += section.bytes();
    }
    return length;
  }

  /**
   * Returns the 16 hex digits by which a {@link Manifest} identifies this index file, or "" for a
   * temporary index.
   */
  public String checksum() {
    return entries.isEmpty() ? "" : Manifest.checksumOf(whole.get(3), whole.get(4));
  }

  /** Returns the section of {@code type}, or null if the index has none. */
  public @Nullable Slice optional(SectionType type) {
    for (Container.Entry entry : entries) {
      if (entry.type() == type) {
        return entry.content(whole);
      }
    }
    return loose.get(type);
  }

  /**
   * Returns a section that every index file must have, but that a temporary index builds only on
   * demand. If it is missing, a temporary index gives null, and a file is reported as damaged.
   */
  public @Nullable Slice requiredOfFile(SectionType type) {
    return loose.isEmpty() ? required(type) : optional(type);
  }

  /** Returns the section of {@code type}, and reports the file as damaged if it has none. */
  public Slice required(SectionType type) {
    Slice section = optional(type);
    if (section == null) {
      throw whole.damaged("section '" + type.title + "' is missing");
    }
    return section;
  }

  /**
   * Maps the title of each section to its size in bytes, in file order. Sections that this release
   * does not know are included, under their tag and version.
   */
  public Map<String, Long> sectionSizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (Container.Entry entry : entries) {
      sizes.put(entry.title(), entry.length());
    }
    loose.forEach((type, section) -> sizes.put(type.title, section.bytes()));
    return Collections.unmodifiableMap(sizes);
  }

  /**
   * Compares sections with their stored checksums, and reports the file as damaged if one differs.
   *
   * @param all true for every section; false for the alphabet alone, which is small enough to check
   *     on every open
   * @param progress receives the number of bytes in each read
   */
  public void verifyChecksums(boolean all, LongConsumer progress) {
    for (Container.Entry entry : entries) {
      if (all || entry.type() == SectionType.ALPHABET) {
        Container.expectChecksum(entry.padded(whole), entry.checksum(), progress);
      }
    }
  }
}
