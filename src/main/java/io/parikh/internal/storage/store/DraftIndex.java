package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/**
 * An index file that is being built under a temporary name. It is allocated at its final size from
 * the start, so several threads can fill its sections in parallel.
 */
public final class DraftIndex {
  private final List<Container.Entry> entries;
  private final ScratchFile file;
  private final Slice whole;

  /**
   * Creates a file of zeros in {@code workspace}, with room for the header and all sections, and
   * maps it.
   *
   * @param words the size of each section in 64-bit words
   */
  public DraftIndex(Workspace workspace, SortedMap<SectionType, Long> words) throws IOException {
    entries = Container.layOut(words);
    file = workspace.newZeros(Container.fileLength(entries) / 8);
    whole = file.map();
  }

  /** Returns the writable range of each section, which is all zeros until it is filled. */
  public SectionSource sections() {
    return new SectionSource(whole, entries);
  }

  /**
   * Adds the header and checksums to the filled sections, forces the file to the disk, and renames
   * it to {@code target}. The sections must not be accessed afterwards.
   *
   * @param replace whether an existing {@code target} is replaced; if false, it is an error
   */
  public void publish(Path target, boolean replace) throws IOException {
    Container.seal(whole, entries);
    file.publish(whole.bytes(), target, replace);
  }
}
