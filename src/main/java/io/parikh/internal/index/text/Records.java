package io.parikh.internal.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records section: where each record's letters start, and its name and description. */
public final class Records {
  /** A header of 2^20 code points, at four bytes each. */
  private static final int MAX_HEADER_BYTES = 4 << 20;

  private final Slice rows;
  private final Slice headers;
  private final long count;
  private final long letters;

  public Records(Slice slice, long letters) {
    count = slice.get(0, 1, slice.words() / 2, "the number of records");
    rows = slice.slice(1, 2 * (count + 1));
    headers = slice.from(1 + rows.words());
    this.letters = letters;
  }

  public long count() {
    return count;
  }

  /** The position of a record's first letter among all letters; the count gives their end. */
  public long start(long record) {
    return rows.get(2 * record, 0, letters, "the start of a record");
  }

  public long length(long record) {
    long start = start(record);
    return rows.get(2 * record + 2, start, letters, "the end of a record") - start;
  }

  public String name(long record) {
    return new String(nameBytes(record), UTF_8);
  }

  byte[] nameBytes(long record) {
    long at = rows.get(2 * record + 1);
    return headerBytes(at + 4, nameLength(at));
  }

  public String description(long record) {
    long at = rows.get(2 * record + 1);
    long start = at + 4 + nameLength(at);
    return new String(headerBytes(start, rows.get(2 * record + 3) - start), UTF_8);
  }

  private int nameLength(long at) {
    byte[] bytes = headerBytes(at, 4);
    return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
  }

  private byte[] headerBytes(long at, long length) {
    if (length < 0 || length > MAX_HEADER_BYTES) {
      throw headers.damaged("a name or description has the length " + length);
    }
    byte[] bytes = new byte[(int) length];
    headers.getBytes(at, bytes, 0, bytes.length);
    return bytes;
  }

  /** Streams the headers while the input is read, and the starts once the alphabet is known. */
  public static final class Spool {
    private final ScratchFile headers;
    private final ScratchFile offsets;
    private final ScratchFile rows;
    private @Nullable Slice offsetOf;
    private long count;

    public Spool(Workspace workspace) throws IOException {
      headers = workspace.newFile();
      offsets = workspace.newFile();
      rows = workspace.newFile();
    }

    public long count() {
      return count;
    }

    public void addHeader(String name, String description) throws IOException {
      byte[] nameBytes = name.getBytes(UTF_8);
      byte[] rest = description.getBytes(UTF_8);
      ByteBuffer header =
          ByteBuffer.allocate(4 + nameBytes.length + rest.length).order(ByteOrder.LITTLE_ENDIAN);
      offsets.append(headers.length());
      headers.append(
          header.putInt(nameBytes.length).put(nameBytes).put(rest).array(), header.capacity());
      count++;
    }

    /** Gives the start of the next record, and at last the end of all. */
    void addStart(long letter) throws IOException {
      if (offsetOf == null) {
        offsets.append(headers.length());
        offsetOf = offsets.map();
      }
      long record = rows.length() / 16;
      rows.append(letter);
      rows.append(offsetOf.get(record));
    }

    SectionWriter finish() throws IOException {
      offsets.close();
      return new SpooledSection(
          SectionType.RECORDS, new long[] {count}, List.of(rows.map(), headers.map()));
    }
  }
}
