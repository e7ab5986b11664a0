package io.parikh.internal.index.text;

import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.storage.succinct.Marks;
import java.io.IOException;
import java.util.List;

/**
 * Writes a set of positions, such as those in lower case, to temporary files while the text is
 * read. The files have the layout of {@link Marks}, and become a section of the index.
 */
final class MarkSpool {
  private final SectionType type;
  private final ScratchFile directory;
  private final ScratchFile data;
  private final Marks.Writer writer;

  MarkSpool(SectionType type, Workspace workspace) throws IOException {
    this.type = type;
    directory = workspace.newFile();
    data = workspace.newFile();
    writer = new Marks.Writer(directory::append, data::append);
  }

  /**
   * Adds {@code position + i} to the stored set of positions, for each bit i that is set in {@code
   * bits}. Calls must come in order of position.
   */
  void markBits(long position, long bits) throws IOException {
    writer.markBits(position, bits);
  }

  /**
   * Ends the marking of a text that has {@code length} positions, and returns the writer of the
   * section.
   */
  SectionWriter finish(long length) throws IOException {
    writer.finish(length);
    return new SpooledSection(type, new long[0], List.of(directory.map(), data.map()));
  }

  /**
   * Ends the marking of a text that has {@code length} positions, and returns a reader of the
   * marked positions, straight from the temporary files.
   */
  Marks finishAsMarks(long length) throws IOException {
    writer.finish(length);
    return new Marks(directory.map(), data.map());
  }
}
