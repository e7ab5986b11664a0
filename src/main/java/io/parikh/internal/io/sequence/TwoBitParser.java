package io.parikh.internal.io.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads UCSC's 2bit format, in either byte order and at version 0 or 1. Its index may list the
 * records in any order, so the file is held on disk. All counts and offsets are checked before the
 * first letter.
 */
final class TwoBitParser {
  private static final int HEADER = 16;
  private static final int SIGNATURE = 0x1A412743;
  private static final int PIECE = 1 << 16;

  /** The four letters of each byte, the first in the lowest bits. */
  private static final int[] FOURS = new int[256];

  static {
    for (int four = 0; four < FOURS.length; four++) {
      for (int i = 0; i < 4; i++) {
        FOURS[four] |= "TCAG".charAt(four >> (6 - 2 * i) & 3) << (8 * i);
      }
    }
  }

  /** One record's parts, by their offsets in the file. */
  private record Entry(String name, long length, Blocks unknown, Blocks masked, long bases) {}

  private final String name;
  private final RecordSink.Held file;
  private final ByteBuffer number;
  private final boolean wideOffsets;
  private final byte[] packed = new byte[PIECE / 4];
  private final byte[] letters = new byte[PIECE];
  private final ByteBuffer words = ByteBuffer.wrap(letters).order(ByteOrder.LITTLE_ENDIAN);
  private long indexAt;

  private TwoBitParser(String name, RecordSink.Held file, ByteOrder order, boolean wideOffsets) {
    this.name = name;
    this.file = file;
    this.wideOffsets = wideOffsets;
    number = ByteBuffer.allocate(8).order(order);
  }

  static void read(InputStream stream, String name, RecordSink sink) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(stream.readNBytes(HEADER));
    if (header.limit() < HEADER) {
      throw damaged(name, 0, "its header is cut short");
    }
    header.order(header.getInt(0) == SIGNATURE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long version = Integer.toUnsignedLong(header.getInt(4));
    if (version > 1) {
      throw new InvalidInputException(
          name + ": this 2bit file has version " + version + ", and only 0 and 1 are known");
    }
    try (RecordSink.Held rest = sink.hold(stream)) {
      new TwoBitParser(name, rest, header.order(), version == 1)
          .readAll(Integer.toUnsignedLong(header.getInt(8)), sink);
    } catch (RecordSink.Refusal e) {
      throw new InvalidInputException(name + ": " + e.getMessage());
    }
  }

  private static InvalidInputException damaged(String name, long offset, String cause) {
    return new InvalidInputException(
        name + ": the 2bit file is truncated or damaged at byte " + offset + ": " + cause);
  }

  private void need(long offset, long bytes, String what) throws InvalidInputException {
    if (offset < HEADER || offset - HEADER > file.length() - bytes) {
      throw damaged(
          name,
          offset,
          what + " would lie outside the file, which has " + (file.length() + HEADER) + " bytes");
    }
  }

  private long numberAt(long offset, int bytes, String what) throws InvalidInputException {
    need(offset, bytes, what);
    file.get(offset - HEADER, number.array(), bytes);
    return bytes == 8
        ? number.getLong(0)
        : bytes == 4 ? Integer.toUnsignedLong(number.getInt(0)) : number.get(0) & 0xFF;
  }

  private void readAll(long count, RecordSink sink) throws IOException {
    need(HEADER, 5 * count, "the index of " + count + " records");
    indexAt = HEADER;
    long used = 0;
    for (long i = 0; i < count; i++) {
      Entry entry = nextEntry();
      used += 16 + 8 * (entry.unknown.count + entry.masked.count) + (entry.length + 3) / 4;
      if (used + indexAt - HEADER > file.length()) {
        throw damaged(name, indexAt, "its records overlap or are cut short");
      }
      entry.unknown.check(entry.length);
      entry.masked.check(entry.length);
    }
    indexAt = HEADER;
    for (long i = 0; i < count; i++) {
      Entry entry = nextEntry();
      sink.begin(entry.name.isEmpty() ? Long.toString(sink.records() + 1) : entry.name, "");
      for (long at = 0; at < entry.length; at += PIECE) {
        pass(entry, at, (int) Math.min(PIECE, entry.length - at), sink);
      }
    }
  }

  private Entry nextEntry() throws InvalidInputException {
    byte[] title = new byte[(int) numberAt(indexAt, 1, "the index")];
    long offset = numberAt(indexAt + 1 + title.length, wideOffsets ? 8 : 4, "the index");
    file.get(indexAt + 1 - HEADER, title, title.length);
    indexAt += 1 + title.length + (wideOffsets ? 8 : 4);
    String record = "record '" + new String(title, UTF_8) + "'";
    if (offset < indexAt) {
      throw damaged(name, indexAt, record + " would start inside the index");
    }
    long length = numberAt(offset, 4, record);
    Blocks unknown = new Blocks(offset + 4, record);
    Blocks masked = new Blocks(unknown.end(), record);
    need(masked.end(), 4 + (length + 3) / 4, "the bases of " + record);
    return new Entry(new String(title, UTF_8), length, unknown, masked, masked.end() + 4);
  }

  private void pass(Entry entry, long start, int count, RecordSink sink) throws IOException {
    file.get(entry.bases + start / 4 - HEADER, packed, (count + 3) / 4);
    for (int i = 0; i < (count + 3) / 4; i++) {
      words.putInt(4 * i, FOURS[packed[i] & 0xFF]);
    }
    entry.unknown.apply(start, count, false);
    entry.masked.apply(start, count, true);
    for (int at = sink.letters(words, 0, count);
        at < count;
        at = sink.letters(words, at + 1, count)) {
      sink.letter(letters[at]);
    }
  }

  /** A list of ranges: their number, all starts, and then all sizes. */
  private final class Blocks {
    private final long offset;
    private final long count;
    private final String record;
    private long next;

    Blocks(long offset, String record) throws InvalidInputException {
      this.offset = offset;
      this.record = record;
      count = numberAt(offset, 4, record);
      need(offset + 4, 8 * count, "the " + count + " blocks of " + record);
    }

    long end() {
      return offset + 4 + 8 * count;
    }

    private long startOf(long block) throws InvalidInputException {
      return numberAt(offset + 4 + 4 * block, 4, record);
    }

    private long endOf(long block) throws InvalidInputException {
      return startOf(block) + startOf(count + block);
    }

    void check(long length) throws InvalidInputException {
      for (long block = 0; block < count; block++) {
        if (endOf(block) > length || (block > 0 && startOf(block) < endOf(block - 1))) {
          throw damaged(
              name,
              offset + 4 + 4 * block,
              "a block of " + record + " is out of order or past its end");
        }
      }
    }

    /** Puts the ranges within a piece in lower case, or else makes them N. */
    void apply(long start, int length, boolean lower) throws InvalidInputException {
      for (; next < count && startOf(next) < start + length; next++) {
        long end = endOf(next) - start;
        int stop = (int) Math.min(length, end);
        for (int i = (int) Math.max(0, startOf(next) - start); i < stop; i++) {
          letters[i] = (byte) (lower ? letters[i] | 0x20 : 'N');
        }
        if (end > length) {
          return;
        }
      }
    }
  }
}
