package io.parikh.internal.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.model.RecordInfo;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the name, description, start and length of each record, such as one FASTA entry. Records
 * are numbered from 0 in input order. See {@code RECS} in format-spec.md.
 */
public final class Records {
  /**
   * The most bytes of a record's name and description together, which leaves room for 2^20 code
   * points of four bytes each and a prefix. A greater length means that the file is damaged.
   */
  private static final int MAX_HEADER_BYTES = 8 << 20;

  /**
   * Two words for each record: the number of letters before it, and the byte offset of its name and
   * description in {@code headers}. A last pair holds the two totals.
   */
  private final Slice rows;

  private final Slice headers;
  private final long count;
  private final long letters;

  /**
   * Creates a reader of the records section in {@code slice}, for a text of {@code letters}
   * letters, barriers included.
   */
  public Records(Slice slice, long letters) {
    count = slice.get(0, 1, slice.words() / 2, "the number of records");
    rows = slice.slice(1, 2 * (count + 1));
    headers = slice.from(1 + rows.words());
    this.letters = letters;
  }

  public long count() {
    return count;
  }

  /**
   * Returns the number of letters, barriers included, in all records before {@code record}. Passing
   * {@link #count} gives the length of the whole text.
   */
  public long start(long record) {
    return rows.get(2 * record, 0, letters, "the start of a record");
  }

  /** Returns the number of letters in {@code record}, barriers included. */
  public long length(long record) {
    long start = start(record);
    return rows.get(2 * record + 2, start, letters, "the end of a record") - start;
  }

  public String name(long record) {
    return new String(nameBytes(record), UTF_8);
  }

  byte[] nameBytes(long record) {
    long at = rows.get(2 * record + 1);
    return headerBytes(at + 4, intAtStart(headerBytes(at, 4)));
  }

  /** Returns the name, the description and the length of {@code record}. */
  public RecordInfo describe(long record) {
    long at = rows.get(2 * record + 1);
    byte[] header = headerBytes(at, rows.get(2 * record + 3) - at);
    int nameEnd = header.length < 4 ? -1 : 4 + intAtStart(header);
    if (nameEnd < 4 || nameEnd > header.length) {
      throw headers.damaged("a name is longer than its record's header");
    }
    return new RecordInfo(
        record,
        new String(header, 4, nameEnd - 4, UTF_8),
        nameEnd == header.length ? "" : new String(header, nameEnd, header.length - nameEnd, UTF_8),
        length(record));
  }

  private static int intAtStart(byte[] bytes) {
    return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
  }

  /**
   * Returns {@code length} bytes of the stored names and descriptions, from byte offset {@code at}
   * on.
   */
  private byte[] headerBytes(long at, long length) {
    if (length < 0 || length > MAX_HEADER_BYTES) {
      throw headers.damaged("a name or description has the length " + length);
    }
    byte[] bytes = new byte[(int) length];
    headers.getBytes(at, bytes, 0, bytes.length);
    return bytes;
  }

  /**
   * Collects the records section in temporary files, in two passes. Names and descriptions are
   * added while the input is read. The starts follow while the text is encoded, since only the
   * final alphabet says which characters are letters.
   */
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

    /**
     * Adds the name and description of the next record. The name is {@code prefix} followed by the
     * bytes [{@code bounds[first]}, {@code bounds[first + 1]}) of {@code source}, and the
     * description is its bytes [{@code bounds[first + 2]}, {@code bounds[first + 3]}). All are
     * UTF-8.
     */
    public void addHeader(byte[] prefix, byte[] source, int[] bounds, int first)
        throws IOException {
      int nameBytes = bounds[first + 1] - bounds[first];
      offsets.append(headers.length());
      headers.appendInt(prefix.length + nameBytes);
      headers.append(prefix, prefix.length);
      headers.append(source, bounds[first], nameBytes);
      headers.append(source, bounds[first + 2], bounds[first + 3] - bounds[first + 2]);
      count++;
    }

    /**
     * Notes that the next record starts after {@code letter} letters of the whole text. Call it
     * once for each record after all headers are added, and then once more with the total number of
     * letters.
     */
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
