package io.parikh.internal.store;

import io.parikh.internal.mapping.HeapMapping;
import io.parikh.internal.mapping.Slice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads the alphabet section from the start of a stream, without the rest of the file. */
public final class FrontOfFile {
  private static final int HEADER_BYTES = 40;

  /** The alphabet has two words for each code point at most, and the table is small. */
  private static final int MOST_BYTES = 20 << 20;

  private final InputStream stream;
  private final String name;
  private byte[] bytes = new byte[0];

  private FrontOfFile(InputStream stream, String name) {
    this.stream = stream;
    this.name = name;
  }

  /** Throws as opening the file would, for all that it reads. Damage is unchecked. */
  public static Slice alphabet(InputStream stream, String name) throws IOException {
    FrontOfFile front = new FrontOfFile(stream, name);
    long tableEnd = Container.readHeader(front.upTo(HEADER_BYTES), name);
    for (Container.Entry entry : Container.readTable(front.upTo(tableEnd), name)) {
      if (entry.type() == SectionType.ALPHABET && entry.offset() + entry.length() <= MOST_BYTES) {
        Slice file = front.upTo((entry.offset() + entry.length() + 63) & -64);
        Container.expectChecksum(entry.padded(file), entry.checksum(), done -> {});
        return entry.content(file);
      }
    }
    throw front.upTo(tableEnd).damaged("section 'alphabet' is not at its front");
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
