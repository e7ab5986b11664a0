package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/**
 * An index file under a temporary name, laid out in full so that sections can be filled at once.
 */
public final class DraftIndex {
  private final List<Container.Entry> entries;
  private final ScratchFile file;
  private final Slice whole;

  /** Allocates a file for sections of these sizes, in words. */
  public DraftIndex(Workspace workspace, SortedMap<SectionType, Long> words) throws IOException {
    entries = Container.layOut(words);
    file = workspace.newZeros(Container.fileLength(entries) / 8);
    whole = file.map();
  }

  /** The space for each section, all zeros at first. */
  public SectionSource sections() {
    return new SectionSource(whole, entries);
  }

  /** Adds the checksums, and moves the file to its place once it is durable. */
  public void publish(Path target, boolean replace) throws IOException {
    Container.seal(whole, entries);
    file.publish(whole.bytes(), target, replace);
  }
}
