package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/**
 * An index file that is being built under a temporary name. It is laid out at its final size from
 * the start, so several threads can fill its sections in parallel.
 */
public final class DraftIndex {
  private final List<Container.Entry> entries;
  private final ScratchFile file;
  private final Slice whole;

  /**
   * The CRC-32C of each section that has been filled, at the section's index in {@code entries}.
   */
  private final long[] checksums;

  /**
   * Creates a file in {@code workspace} with room for the header and all sections, and maps it. The
   * sections get their disk space only in {@link #fill}.
   *
   * @param words the size of each section in 64-bit words
   */
  public DraftIndex(Workspace workspace, SortedMap<SectionType, Long> words) throws IOException {
    entries = Container.layOut(words);
    checksums = new long[entries.size()];
    long firstSection = entries.get(0).offset();
    file = workspace.newZeros(firstSection / 8);
    file.appendHole(Container.fileLength(entries) - Long.BYTES - firstSection);
    file.appendZeros(Long.BYTES);
    whole = file.map();
  }

  /** Writes the content of one section of an index file. */
  public interface Filler {
    /** Fills {@code content}, which is all zeros. */
    void fill(Slice content) throws IOException;
  }

  /**
   * Returns a view of the sections of this unfinished file. A section may be read only after {@link
   * #fill} has written it.
   */
  public SectionSource sections() {
    return new SectionSource(whole, entries);
  }

  /**
   * Allocates the disk space for the section {@code type}, has {@code filler} write it, and
   * computes its checksum. Different threads may fill different sections at once.
   */
  public void fill(SectionType type, Filler filler) throws IOException {
    int number = 0;
    while (entries.get(number).type() != type) {
      number++;
    }
    Container.Entry entry = entries.get(number);
    file.reserve(entry.offset(), entry.padded(whole).bytes());
    filler.fill(entry.content(whole));
    checksums[number] = entry.padded(whole).checksum();
  }

  /**
   * Adds the header and checksums to the filled sections, forces the file to the disk, and renames
   * it to {@code target}. The sections must not be accessed afterwards.
   *
   * @param replace whether an existing {@code target} is replaced; if false, it is an error
   */
  public void publish(Path target, boolean replace) throws IOException {
    Container.seal(whole, entries, checksums);
    file.publish(whole.bytes(), target, replace);
  }
}
