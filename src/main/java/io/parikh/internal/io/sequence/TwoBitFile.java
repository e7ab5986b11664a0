package io.parikh.internal.io.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.io.input.Characters.RunTaker;
import io.parikh.internal.io.input.RandomBytes;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads UCSC's 2bit format, in either byte order and at version 0 or 1: all of a file, or any range
 * of a record. Each count and offset is checked before it is used.
 */
public final class TwoBitFile {
  private static final int HEADER = 16;
  private static final int SIGNATURE = 0x1A412743;

  /** The number of letters that {@link #readAll} unpacks at a time. */
  private static final int PIECE = 1 << 16;

  /**
   * The four letters that each packed byte of a 2bit file stands for, from index 4 times the byte
   * on.
   */
  private static final byte[] FOURS = new byte[4 * 256];

  static {
    for (int i = 0; i < FOURS.length; i++) {
      FOURS[i] = (byte) "TCAG".charAt((i / 4) >> (6 - 2 * (i % 4)) & 3);
    }
  }

  private final String name;
  private final RandomBytes file;
  private final ByteOrder order;
  private final int offsetBytes;
  private final long records;

  /**
   * The file offset of the next entry in the 2bit file's list of records, which {@link #nextEntry}
   * reads.
   */
  private long indexAt = HEADER;

  /**
   * Reads the header of {@code file}.
   *
   * @param name what messages call it
   */
  public TwoBitFile(String name, RandomBytes file) throws IOException {
    this.name = name;
    this.file = file;
    if (file.length() < HEADER) {
      throw damaged(0, "its header is cut short");
    }
    ByteBuffer header = ByteBuffer.allocate(HEADER);
    file.get(0, header.array(), HEADER);
    order = header.getInt(0) == SIGNATURE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long version = Integer.toUnsignedLong(header.order(order).getInt(4));
    if (version > 1) {
      throw new InvalidInputException(
          name + ": this 2bit file has version " + version + ", and only 0 and 1 are known");
    }
    offsetBytes = version == 1 ? 8 : 4;
    records = Integer.toUnsignedLong(header.getInt(8));
    need(HEADER, 5 * records, "the index of " + records + " records");
  }

  /** Returns the number of records that the file's index lists. */
  public long records() {
    return records;
  }

  /** Returns whether {@code head}, which has at least four bytes, starts as a 2bit file does. */
  public static boolean startsLikeOne(byte[] head) {
    int first = ByteBuffer.wrap(head).getInt();
    return first == SIGNATURE || Integer.reverseBytes(first) == SIGNATURE;
  }

  /** Checks the whole file, and only then gives all its records to {@code sink}. */
  void readAll(RecordSink sink) throws IOException {
    long used = 0;
    for (long i = 0; i < records; i++) {
      Entry entry = nextEntry();
      used += 16 + 8 * (entry.unknown.count + entry.masked.count) + (entry.length + 3) / 4;
      if (used + indexAt > file.length()) {
        throw damaged(indexAt, "its records overlap or are cut short");
      }
      entry.unknown.checkAll();
      entry.masked.checkAll();
    }
    indexAt = HEADER;
    ByteBuffer letters =
        ByteBuffer.allocate(PIECE + RunTaker.OVERREAD).order(ByteOrder.LITTLE_ENDIAN);
    for (long i = 0; i < records; i++) {
      Entry entry = nextEntry();
      sink.begin(entry.name.isEmpty() ? Long.toString(sink.records() + 1) : entry.name, "");
      for (long start = 0; start < entry.length; start += PIECE) {
        int count = (int) Math.min(PIECE, entry.length - start);
        entry.read(start, count, letters.array());
        sink.addAll(letters, 0, count);
      }
    }
  }

  /** Returns the next record that the file's index lists. Only one thread may call it. */
  public Entry nextEntry() throws IOException {
    int nameBytes = bytesAt(indexAt, 1, "the index").get() & 0xFF;
    need(indexAt + 1 + nameBytes, offsetBytes, "the index");
    ByteBuffer row = bytesAt(indexAt + 1, nameBytes + offsetBytes, "the index");
    long offset =
        offsetBytes == 8 ? row.getLong(nameBytes) : Integer.toUnsignedLong(row.getInt(nameBytes));
    indexAt += 1 + nameBytes + offsetBytes;
    return new Entry(UTF_8.decode(row.limit(nameBytes)).toString(), offset);
  }

  private InvalidInputException damaged(long offset, String cause) {
    return new InvalidInputException(
        name + ": the 2bit file is truncated or damaged at byte " + offset + ": " + cause);
  }

  /**
   * Throws unless {@code bytes} bytes from {@code offset} on lie in the file, after its header. The
   * error calls them {@code what}.
   */
  private void need(long offset, long bytes, String what) throws InvalidInputException {
    if (offset < HEADER || offset > file.length() - bytes) {
      throw damaged(
          offset, what + " would lie outside the file, which has " + file.length() + " bytes");
    }
  }

  private ByteBuffer bytesAt(long offset, int count, String what) throws IOException {
    need(offset, count, what);
    ByteBuffer bytes = ByteBuffer.allocate(count).order(order);
    file.get(offset, bytes.array(), count);
    return bytes;
  }

  private long numberAt(long offset, String what) throws IOException {
    return Integer.toUnsignedLong(bytesAt(offset, 4, what).getInt());
  }

  /** One record of the file. Any number of threads may read its letters. */
  public final class Entry {
    public final String name;

    /** The number of letters in the record. */
    public final long length;

    private final Blocks unknown;
    private final Blocks masked;

    /** The file offset of the record's packed bases. */
    private final long bases;

    private Entry(String name, long offset) throws IOException {
      this.name = name;
      String title = "record '" + name + "'";
      if (offset < indexAt) {
        throw damaged(indexAt, title + " would start inside the index");
      }
      length = numberAt(offset, title);
      unknown = new Blocks(offset + 4, length, title);
      masked = new Blocks(unknown.end(), length, title);
      need(masked.end(), 4 + (length + 3) / 4, "the bases of " + title);
      bases = masked.end() + 4;
    }

    /**
     * Writes {@code count} letters of the record, from position {@code start} on, to the start of
     * {@code letters}.
     */
    public void read(long start, int count, byte[] letters) throws IOException {
      int skipped = (int) (start % 4);
      byte[] packed = new byte[(skipped + count + 3) / 4];
      file.get(bases + start / 4, packed, packed.length);
      int at = 0;
      for (; at < count && (skipped + at) % 4 != 0; at++) {
        letters[at] = FOURS[4 * (packed[0] & 0xFF) + skipped + at];
      }
      int next = (skipped + at) / 4;
      for (; at + 4 <= count; at += 4) {
        int four = 4 * (packed[next++] & 0xFF);
        letters[at] = FOURS[four];
        letters[at + 1] = FOURS[four + 1];
        letters[at + 2] = FOURS[four + 2];
        letters[at + 3] = FOURS[four + 3];
      }
      if (at < count) {
        System.arraycopy(FOURS, 4 * (packed[next] & 0xFF), letters, at, count - at);
      }
      unknown.apply(start, count, letters, false);
      masked.apply(start, count, letters, true);
    }
  }

  /**
   * The ranges of a record that are N, or those that are in lower case. The file has their number,
   * all their starts, and then all their sizes. They are read in pages of {@link #PAGE} ranges, so
   * that a binary search finds a position in few reads.
   */
  private final class Blocks {
    private static final int PAGE = 256;

    private final long offset;
    private final long count;
    private final long recordLength;
    private final String title;

    /**
     * For each page of {@link #PAGE} ranges, the start of its first range plus 1, or 0 until that
     * is read. Threads may race to set an entry, as they all write the same value.
     */
    private final int[] pageStarts;

    Blocks(long offset, long recordLength, String title) throws IOException {
      this.offset = offset;
      this.recordLength = recordLength;
      this.title = title;
      count = numberAt(offset, title);
      need(offset + 4, 8 * count, "the " + count + " blocks of " + title);
      pageStarts = new int[(int) ((count + PAGE - 1) / PAGE)];
    }

    long end() {
      return offset + 4 + 8 * count;
    }

    void checkAll() throws IOException {
      long end = 0;
      for (int page = 0; page < pageStarts.length; page++) {
        long[] bounds = readPage(page, end);
        end = bounds[bounds.length - 1];
      }
    }

    /**
     * Reads page number {@code page} of the ranges, and returns the start and the end of each in
     * turn. Throws if they are out of order, start before position {@code least}, or pass the
     * record's end.
     */
    private long[] readPage(int page, long least) throws IOException {
      long first = offset + 4 + 4L * PAGE * page;
      int size = (int) Math.min(PAGE, count - (long) PAGE * page);
      int[] starts = new int[size];
      int[] sizes = new int[size];
      bytesAt(first, 4 * size, title).asIntBuffer().get(starts);
      bytesAt(first + 4 * count, 4 * size, title).asIntBuffer().get(sizes);
      long[] bounds = new long[2 * size];
      for (int i = 0; i < size; i++) {
        bounds[2 * i] = Integer.toUnsignedLong(starts[i]);
        bounds[2 * i + 1] = bounds[2 * i] + Integer.toUnsignedLong(sizes[i]);
        if (bounds[2 * i + 1] > recordLength
            || bounds[2 * i] < (i > 0 ? bounds[2 * i - 1] : least)) {
          throw damaged(first + 4L * i, "a block of " + title + " is out of order or past its end");
        }
      }
      return bounds;
    }

    private long startOfPage(int page) throws IOException {
      if (pageStarts[page] == 0) {
        pageStarts[page] = (int) (numberAt(offset + 4 + 4L * PAGE * page, title) + 1);
      }
      return Integer.toUnsignedLong(pageStarts[page] - 1);
    }

    /**
     * Applies these ranges to {@code letters}, which holds {@code length} letters of the record
     * from position {@code start} on. A letter in a range becomes lower case if {@code lower}, and
     * else N.
     */
    void apply(long start, int length, byte[] letters, boolean lower) throws IOException {
      int page = 0;
      for (int after = pageStarts.length; after - page > 1; ) {
        int middle = (page + after) >>> 1;
        if (startOfPage(middle) <= start) {
          page = middle;
        } else {
          after = middle;
        }
      }
      for (long end = 0; page < pageStarts.length && startOfPage(page) < start + length; page++) {
        long[] bounds = readPage(page, end);
        for (int i = 0; i < bounds.length && bounds[i] < start + length; i += 2) {
          if (bounds[i + 1] > start) {
            int from = (int) Math.max(0, bounds[i] - start);
            change(letters, from, (int) Math.min(length, bounds[i + 1] - start), lower);
          }
        }
        end = bounds[bounds.length - 1];
      }
    }

    private static void change(byte[] letters, int from, int to, boolean lower) {
      if (!lower) {
        Arrays.fill(letters, from, to, (byte) 'N');
        return;
      }
      for (int at = from; at < to; at++) {
        letters[at] |= 0x20;
      }
    }
  }
}
