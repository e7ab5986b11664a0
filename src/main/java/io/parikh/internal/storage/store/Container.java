package io.parikh.internal.storage.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.model.IndexException;
import io.parikh.model.IndexTooNewException;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes and checks the frame around an index file's sections: the header, the table that lists the
 * sections, and the footer. See "The file" in format-spec.md.
 */
public final class Container {
  public static final int FORMAT_VERSION = 1;

  /**
   * The first eight bytes of every index file, as a little-endian word: 0x89, "PKX", CR, LF, 0x1A,
   * LF. A transfer that converts line ends changes them, and so is noticed.
   */
  public static final long MAGIC = 0x0A1A0A0D584B5089L;

  /** The last eight bytes of every index file, as a little-endian word: 0x89, "PKXEND", LF. */
  private static final long FOOTER = 0x0A444E45584B5089L;

  private static final int HEADER_WORDS = 5;
  static final int HEADER_BYTES = 8 * HEADER_WORDS;
  private static final int ENTRY_WORDS = 4;
  private static final int MAX_SECTIONS = 1024;

  /**
   * One row of the section table, which says where a section lies in the file.
   *
   * @param type null for a section that this release does not know
   * @param title the section's name in messages
   * @param offset the section's start, in bytes from the start of the file
   * @param length its size in bytes, without the zeros that pad it to a multiple of 64
   * @param checksum the CRC-32C of the section together with that padding
   */
  record Entry(@Nullable SectionType type, String title, long offset, long length, long checksum) {
    /** Returns this section's part of the whole {@code file}, without its padding. */
    Slice content(Slice file) {
      return file.slice(offset / 8, length / 8).named("section '" + title + "'");
    }

    /**
     * Returns this section's part of the whole {@code file} with its padding, which is what the
     * checksum covers.
     */
    Slice padded(Slice file) {
      return file.slice(offset / 8, align(length) / 8).named("section '" + title + "'");
    }
  }

  private Container() {}

  /** Rounds {@code bytes} up to a multiple of 64, to which every section is padded. */
  static long align(long bytes) {
    return (bytes + 63) & -64;
  }

  /**
   * Returns the byte offset of the first section, after the header and the padded table, in a file
   * of {@code sections} sections.
   */
  private static long firstOffset(long sections) {
    return align(8 * (HEADER_WORDS + ENTRY_WORDS * sections));
  }

  /**
   * Returns the section table for a new file, which places the sections one after another at
   * multiples of 64 bytes. The checksums are still 0.
   *
   * @param words the size of each section in 64-bit words
   */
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

  /**
   * Returns the size in bytes of a file with the section table {@code entries}, footer included.
   */
  static long fileLength(List<Entry> entries) {
    Entry last = entries.get(entries.size() - 1);
    return last.offset() + align(last.length()) + 8;
  }

  /**
   * Completes {@code file}, whose sections are already written at the places in {@code entries}, by
   * adding the section table with their {@code checksums}, the header and the footer.
   */
  static void seal(Slice file, List<Entry> entries, long[] checksums) {
    long word = HEADER_WORDS;
    for (int number = 0; number < entries.size(); number++) {
      Entry entry = entries.get(number);
      SectionType type = Objects.requireNonNull(entry.type());
      file.set(word, (long) type.version << 32 | (type.required ? 1L << 48 : 0));
      file.setBytes(8 * word, type.tag.getBytes(US_ASCII), 0, 4);
      file.set(word + 1, entry.offset());
      file.set(word + 2, entry.length());
      file.set(word + 3, checksums[number]);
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

  /**
   * Checks the header, section table, length and footer of the whole index {@code file}, and
   * returns the table's rows. It does not read the sections. Error messages call the file {@code
   * name}.
   */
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

  /**
   * Checks the magic bytes, checksum and format version of the header, and returns the byte offset
   * at which the section table ends. {@code file} need hold only the first 40 bytes. Error messages
   * call it {@code name}.
   */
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

  /**
   * Checks the section table of {@code file} and returns its rows. {@link #readHeader} must have
   * accepted the file, which need extend only to the table's end. Error messages call it {@code
   * name}.
   */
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
    checkMagic(start, name);
    if (file.words() < HEADER_WORDS) {
      throw file.damaged("it is truncated after " + file.bytes() + " bytes");
    }
  }

  /**
   * Throws {@link NotAnIndexException} unless the file at {@code path} starts with an index's magic
   * bytes. It does not map the file, so a sequence file is recognised without starting the mapping
   * library, which takes longer than reading a few regions.
   */
  static void refuseOtherFile(Path path) throws IOException {
    try (InputStream file = Files.newInputStream(path)) {
      checkMagic(file.readNBytes(8), path.toString());
    }
  }

  /**
   * Returns whether the regular file at {@code path} starts with an index's magic bytes. The rest
   * of it may still be damaged.
   */
  public static boolean startsLikeIndex(Path path) throws IOException {
    try {
      refuseOtherFile(path);
      return true;
    } catch (NotAnIndexException e) {
      return false;
    }
  }

  /**
   * Throws unless {@code start}, the first eight bytes of a file or all that it has, agree with
   * {@link #MAGIC}.
   */
  private static void checkMagic(byte[] start, String name) throws NotAnIndexException {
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
  }

  /**
   * Decodes one {@code row} of the section table, and checks that its section starts at the byte
   * {@code offset} and ends within {@code fileLength} bytes.
   *
   * @throws IndexTooNewException if the section is marked as required and this release does not
   *     know it
   */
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

  /**
   * Reports the file as damaged unless the CRC-32C of {@code covered} is {@code expected}. After
   * each read, {@code progress} receives the number of bytes in that read.
   */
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
