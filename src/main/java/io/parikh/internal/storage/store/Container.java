package io.parikh.internal.storage.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.model.IndexException;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.NotAnIndexException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The header and the section table, written and read. See format-spec.md. */
public final class Container {
  public static final int FORMAT_VERSION = 1;

  /** The bytes 89 'P' 'K' 'X' CR LF 1A LF, which text-mode transfers alter. */
  public static final long MAGIC = 0x0A1A0A0D584B5089L;

  /** The bytes 89 'P' 'K' 'X' 'E' 'N' 'D' LF. */
  private static final long FOOTER = 0x0A444E45584B5089L;

  private static final int HEADER_WORDS = 5;
  private static final int ENTRY_WORDS = 4;
  private static final int MAX_SECTIONS = 1024;

  /**
   * One row of the section table. Its checksum covers the section and the padding after it.
   *
   * @param type null for a section that this release does not know
   */
  record Entry(@Nullable SectionType type, String title, long offset, long length, long checksum) {
    Slice content(Slice file) {
      return file.slice(offset / 8, length / 8).named("section '" + title + "'");
    }

    Slice padded(Slice file) {
      return file.slice(offset / 8, align(length) / 8).named("section '" + title + "'");
    }
  }

  private Container() {}

  private static long align(long bytes) {
    return (bytes + 63) & -64;
  }

  private static long firstOffset(long sections) {
    return align(8 * (HEADER_WORDS + ENTRY_WORDS * sections));
  }

  /** Places sections of these sizes, in words, one after another. */
  static List<Entry> layOut(SortedMap<SectionType, Long> words) {
    List<Entry> entries = new ArrayList<>();
    long offset = firstOffset(words.size());
    for (Map.Entry<SectionType, Long> section : words.entrySet()) {
      entries.add(
          new Entry(section.getKey(), section.getKey().title, offset, 8 * section.getValue(), 0));
      offset += align(8 * section.getValue());
    }
    return entries;
  }

  static long fileLength(List<Entry> entries) {
    Entry last = entries.get(entries.size() - 1);
    return last.offset() + align(last.length()) + 8;
  }

  /** Writes the table, the header and the footer around finished sections. */
  static void seal(Slice file, List<Entry> entries) {
    long word = HEADER_WORDS;
    for (Entry entry : entries) {
      SectionType type = Objects.requireNonNull(entry.type());
      file.set(word, (long) type.version << 32 | (type.required ? 1L << 48 : 0));
      file.setBytes(8 * word, type.tag.getBytes(US_ASCII), 0, 4);
      file.set(word + 1, entry.offset());
      file.set(word + 2, entry.length());
      file.set(word + 3, entry.padded(file).checksum());
      word += ENTRY_WORDS;
    }
    file.set(0, MAGIC);
    file.set(1, FORMAT_VERSION | (long) entries.size() << 32);
    file.set(2, file.bytes());
    file.set(3, table(file, entries.size()).checksum());
    file.set(4, file.slice(0, 4).checksum());
    file.set(file.words() - 1, FOOTER);
  }

  private static Slice table(Slice file, long sections) {
    return file.slice(HEADER_WORDS, firstOffset(sections) / 8 - HEADER_WORDS)
        .named("section table");
  }

  /** Checks every byte outside the sections, and returns the table. */
  static List<Entry> read(Slice file, String name) throws IndexException {
    long end = readHeader(file, name);
    if (file.get(2) != file.bytes()) {
      throw file.damaged(
          "it has "
              + file.bytes()
              + " bytes, expected "
              + file.get(2)
              + (file.bytes() < file.get(2) ? "; it is truncated" : ""));
    }
    List<Entry> entries = readTable(file, name);
    for (Entry entry : entries) {
      end += align(entry.length());
    }
    if (end + 8 != file.bytes() || file.get(end / 8) != FOOTER) {
      throw file.named("footer").damaged("the end mark does not follow the last section");
    }
    return entries;
  }

  /** Checks the header at the start of some bytes, and returns where the section table ends. */
  static long readHeader(Slice file, String name) throws IndexException {
    checkMagic(file, name);
    Slice header = file.slice(0, HEADER_WORDS).named("header");
    expectChecksum(header.slice(0, 4), header.get(4));
    long version = header.get(1) & 0xFFFFFFFFL;
    if (version > FORMAT_VERSION) {
      throw tooNew(
          name,
          "it has format version " + version + ", and this release reads up to " + FORMAT_VERSION);
    }
    long sections = header.get(1) >>> 32;
    if (version == 0 || sections > MAX_SECTIONS) {
      throw header.damaged("it gives version " + version + " and " + sections + " sections");
    }
    return firstOffset(sections);
  }

  /** Checks and returns the table that follows a sound header. */
  static List<Entry> readTable(Slice file, String name) throws IndexException {
    long sections = file.get(1) >>> 32;
    Slice table = table(file, sections);
    expectChecksum(table, file.get(3));
    List<Entry> entries = new ArrayList<>();
    long offset = firstOffset(sections);
    for (int i = 0; i < sections; i++) {
      Entry entry =
          entry(table.slice((long) i * ENTRY_WORDS, ENTRY_WORDS), offset, file.get(2), name);
      entries.add(entry);
      offset += align(entry.length());
    }
    return entries;
  }

  private static void checkMagic(Slice file, String name) throws NotAnIndexException {
    byte[] start = new byte[(int) Math.min(8, file.bytes())];
    file.getBytes(0, start, 0, start.length);
    boolean magic = start.length > 0;
    for (int i = 0; i < start.length; i++) {
      magic &= start[i] == (byte) (MAGIC >>> (8 * i));
    }
    if (!magic) {
      throw Message.of(
              name
                  + ": not a Parikh index"
                  + (start.length == 0 ? " (the file is empty)" : "")
                  + "; make one with ",
              Setting.BUILD)
          .as(NotAnIndexException::new);
    }
    if (file.words() < HEADER_WORDS) {
      throw file.damaged("it is truncated after " + file.bytes() + " bytes");
    }
  }

  private static Entry entry(Slice row, long offset, long fileLength, String name)
      throws IndexTooNewException {
    byte[] tagBytes = new byte[4];
    row.getBytes(0, tagBytes, 0, 4);
    String tag = new String(tagBytes, US_ASCII);
    long version = row.get(0) >>> 32 & 0xFFFF;
    row.get(1, offset, offset, "the offset of section " + tag);
    long length = row.get(2, 0, fileLength - offset, "the length of section " + tag);
    if (length % 8 != 0) {
      throw row.damaged("the length of section " + tag + " is not a multiple of 8");
    }
    for (SectionType type : SectionType.values()) {
      if (type.tag.equals(tag) && version == type.version) {
        return new Entry(type, type.title, offset, length, row.get(3));
      }
    }
    if ((row.get(0) >>> 48 & 1) != 0) {
      throw tooNew(name, "it requires section " + tag + " version " + version);
    }
    return new Entry(null, tag + " v" + version, offset, length, row.get(3));
  }

  private static void expectChecksum(Slice covered, long expected) {
    expectChecksum(covered, expected, done -> {});
  }

  static void expectChecksum(Slice covered, long expected, LongConsumer progress) {
    long actual = covered.checksum(progress);
    if (actual != expected) {
      throw covered.damaged(
          "its checksum is "
              + Long.toHexString(actual)
              + ", expected "
              + Long.toHexString(expected));
    }
  }

  private static IndexTooNewException tooNew(String name, String cause) {
    return new IndexTooNewException(
        name + ": written by a newer release: " + cause + "; upgrade Parikh Index");
  }
}
