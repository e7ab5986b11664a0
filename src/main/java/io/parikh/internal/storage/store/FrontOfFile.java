package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.HeapMapping;
import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Reads the alphabet or the records of an index from an input stream, consuming it only up to the
 * end of that section. Both lie near the start, so a remote index need not be downloaded to inspect
 * them.
 */
public final class FrontOfFile {
  /**
   * The byte offset by which the alphabet section must end. It is the first section, and has at
   * most 16 bytes for each Unicode code point, so a later end means damage.
   */
  private static final int MOST_ALPHABET_END = 20 << 20;

  /** The most bytes of a file that are read into the heap: 1 GiB. */
  private static final int MOST_BYTES = 1 << 30;

  private final InputStream stream;
  private final String name;
  private byte[] bytes = new byte[0];

  /**
   * Prepares to read {@code stream}, which must be at the first byte of an index that error
   * messages call {@code name}.
   */
  public FrontOfFile(InputStream stream, String name) {
    this.stream = stream;
    this.name = name;
  }

  /**
   * Reads the stream up to the end of the section {@code type}, which is the alphabet or the
   * records, checks its checksum, and returns it on the heap.
   *
   * @throws IOException if the stream fails, is no index, or is too new
   * @throws java.io.UncheckedIOException if the header, the section table or the section is
   *     damaged, or the section ends beyond the first GiB
   */
  public Slice section(SectionType type) throws IOException {
    long tableEnd = Container.readHeader(upTo(Container.HEADER_BYTES), name);
    for (Container.Entry entry : Container.readTable(upTo(tableEnd), name)) {
      if (entry.type() == type
          && entry.offset() + entry.length()
              <= (type == SectionType.ALPHABET ? MOST_ALPHABET_END : MOST_BYTES)) {
        Slice file = upTo(entry.offset() + Container.align(entry.length()));
        Container.expectChecksum(entry.padded(file), entry.checksum(), done -> {});
        return entry.content(file);
      }
    }
    throw upTo(tableEnd).damaged("section '" + type.title + "' is not at its front");
  }

  /**
   * Reads on until the first {@code end} bytes of the file are in memory or the stream ends, and
   * returns all bytes read so far.
   */
  private Slice upTo(long end) throws IOException {
    byte[] more = stream.readNBytes((int) Math.max(0, end - bytes.length));
    bytes = ByteBuffer.allocate(bytes.length + more.length).put(bytes).put(more).array();
    Slice file =
        new Slice(new HeapMapping(new long[bytes.length / 8 + 1]), 0, bytes.length, name, "index");
    file.setBytes(0, bytes, 0, bytes.length);
    return file;
  }
}
