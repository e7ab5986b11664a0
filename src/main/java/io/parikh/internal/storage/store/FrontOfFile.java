package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.HeapMapping;
import io.parikh.internal.storage.mapping.Slice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads the first sections from the start of a stream, without the rest of the file. */
public final class FrontOfFile {
  private static final int HEADER_BYTES = 40;

  /** The alphabet has two words for each code point at most, and the table is small. */
  private static final int MOST_BYTES = 20 << 20;

  private final InputStream stream;
  private final String name;
  private byte[] bytes = new byte[0];

  public FrontOfFile(InputStream stream, String name) {
    this.stream = stream;
    this.name = name;
  }

  /**
   * Reads the alphabet or the records. It throws as opening the file would, for all that it reads.
   * Damage is unchecked.
   */
  public Slice section(SectionType type) throws IOException {
    long tableEnd = Container.readHeader(upTo(HEADER_BYTES), name);
    for (Container.Entry entry : Container.readTable(upTo(tableEnd), name)) {
      if (entry.type() == type
          && entry.offset() + entry.length()
              <= (type == SectionType.ALPHABET ? MOST_BYTES : 1 << 30)) {
        Slice file = upTo((entry.offset() + entry.length() + 63) & -64);
        Container.expectChecksum(entry.padded(file), entry.checksum(), done -> {});
        return entry.content(file);
      }
    }
    throw upTo(tableEnd).damaged("section '" + type.title + "' is not at its front");
  }

  /** The file so far, which is shorter if the stream ends. */
  private Slice upTo(long end) throws IOException {
    byte[] more = stream.readNBytes((int) Math.max(0, end - bytes.length));
    bytes = ByteBuffer.allocate(bytes.length + more.length).put(bytes).put(more).array();
    Slice file =
        new Slice(new HeapMapping(new long[bytes.length / 8 + 1]), 0, bytes.length, name, "index");
    file.setBytes(0, bytes, 0, bytes.length);
    return file;
  }
}
