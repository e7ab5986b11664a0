package io.parikh.internal.io.directory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.io.input.RandomBytes;
import io.parikh.internal.io.sequence.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Locates the records of a FASTA file by its {@code .fai} file, as {@code samtools faidx} writes
 * it. That file may be stale, so a record's header and the next one are checked before its first
 * use, and each read checks the line ends that it passes.
 */
final class FaiDirectory extends Directory<FaiDirectory.Row> {
  /** If a file has at most this many records, all their headers are checked when it is opened. */
  private static final int CHECKED_AT_ONCE = 256;

  /**
   * A read also checks the line ends just before and after the letters that it wants, if they lie
   * within this many bytes of them.
   */
  private static final int MARGIN = 256;

  /**
   * One line of the {@code .fai} file, which describes one record.
   *
   * @param length the number of letters in the record
   * @param offset the byte offset of its first letter in the sequence file
   * @param width the number of letters in each of its lines but the last
   * @param lineBytes the number of bytes in such a line with its line end
   */
  record Row(long length, long offset, long width, long lineBytes) {
    long offsetOf(long position) {
      return offset + position / width * lineBytes + position % width;
    }

    /** Returns the byte offset in the sequence file just after the record's last letter. */
    long end() {
      return length == 0 ? offset : offsetOf(length - 1) + 1;
    }
  }

  private final RandomBytes file;
  private final Path fai;
  private volatile boolean allChecked;

  FaiDirectory(RandomBytes file, Path fai) throws IOException {
    this.file = file;
    this.fai = fai;
    if (Files.size(fai) > Runtime.getRuntime().maxMemory() / 16) {
      throw new Misfit("the .fai file is too large for the heap");
    }
    String text = new String(Files.readAllBytes(fai), UTF_8);
    for (int at = 0; at < text.length(); ) {
      int end = text.indexOf('\n', at);
      end = end < 0 ? text.length() : end;
      addRow(text.substring(at, end).stripTrailing().split("\t", -1));
      at = end + 1;
    }
    if (records() == 0) {
      throw new Misfit(fai, "it is empty");
    }
    checkEndOfFile();
    if (records() <= CHECKED_AT_ONCE) {
      checkAll();
    } else {
      header(0);
      header(records() - 1);
    }
  }

  private void addRow(String[] cells) throws Misfit {
    String line = "line " + (records() + 1);
    if (cells.length != 5) {
      throw new Misfit(fai, line + " does not have five columns");
    }
    Row row = new Row(number(cells[1]), number(cells[2]), number(cells[3]), number(cells[4]));
    boolean wrapped = row.length > row.width;
    if ((row.length | row.offset | row.width | row.lineBytes) < 0
        || (row.length > 0 && row.width == 0)
        || (wrapped && row.lineBytes <= row.width)) {
      throw new Misfit(fai, line + " does not describe a record");
    }
    if (wrapped && row.lineBytes > row.width + 2) {
      throw new Misfit("the lines hold more than letters");
    }
    if (row.length > file.length() || row.offset > file.length() || row.end() > file.length()) {
      throw new Misfit(fai, "record '" + cells[0] + "' would end after the end of the file");
    }
    if (row.offset <= endOf(records() - 1)) {
      throw new Misfit(fai, "record '" + cells[0] + "' would start inside the one before");
    }
    add(cells[0], row);
  }

  /** Returns the number that the text {@code cell} spells, or -1 if it is none. */
  private static long number(String cell) {
    try {
      return Long.parseLong(cell);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private long endOf(int record) {
    return record < 0 ? 0 : entry(record).end();
  }

  /**
   * Returns the bytes of the sequence file from the end of the letters of {@code record} up to the
   * offset {@code to}. Record -1 stands for the start of the file. Returns null if no line ends
   * after those letters, or if the bytes are too many for a header.
   */
  private byte @Nullable [] gapAfter(int record, long to) throws IOException {
    int letter = record >= 0 && entry(record).length > 0 ? 1 : 0;
    long from = endOf(record) - letter;
    if (to - from > HeaderLine.LONGEST) {
      return null;
    }
    byte[] bytes = new byte[(int) (to - from)];
    file.get(from, bytes, bytes.length);
    if (letter == 0) {
      return bytes;
    }
    boolean endsLine = bytes.length == 1 || HeaderLine.isLineEnd(bytes[1]);
    return endsLine && !HeaderLine.isLineEnd(bytes[0])
        ? Arrays.copyOfRange(bytes, 1, bytes.length)
        : null;
  }

  private void checkEndOfFile() throws IOException {
    byte[] rest = gapAfter(records() - 1, file.length());
    if (rest == null || !new String(rest, UTF_8).isBlank()) {
      throw new Misfit(fai, "the file does not end with record '" + name(records() - 1) + "'");
    }
  }

  private void checkAll() throws IOException {
    for (int record = 0; record < records(); record++) {
      header(record);
    }
    allChecked = true;
  }

  /**
   * Reads and returns the FASTA header of {@code record}. Throws {@link Misfit} unless it has the
   * listed name and fills the space between the previous record's letters and this one's.
   */
  private Header header(int record) throws IOException {
    byte[] gap = gapAfter(record - 1, entry(record).offset);
    Header header = gap == null ? null : HeaderLine.parse(gap);
    if (gap == null
        || header == null
        || !header.name().equals(name(record))
        || (entry(record).length > 0 && !HeaderLine.isLineEnd(gap[gap.length - 1]))) {
      throw new Misfit(fai, "record '" + name(record) + "' is not where it says");
    }
    return header;
  }

  /**
   * Returns the number of the record called {@code name}, or -1. Before it returns -1 it checks all
   * headers, since a record may have been renamed after the {@code .fai} was written.
   */
  @Override
  int find(String name) throws IOException {
    int record = super.find(name);
    if (record < 0 && !allChecked) {
      checkAll();
    }
    return record;
  }

  @Override
  long length(int record) {
    return entry(record).length;
  }

  @Override
  String description(int record) throws IOException {
    if (!allChecked && record + 1 < records()) {
      header(record + 1);
    }
    return header(record).description();
  }

  @Override
  void read(int record, long start, int count, byte[] letters, byte[] scratch) throws IOException {
    Row row = entry(record);
    long column = start % row.width;
    long last = start + count - 1;
    long toLineEnd = Math.min(row.width - last % row.width, row.length - last);
    int before = column < MARGIN ? (int) column + 1 : 0;
    int after =
        toLineEnd <= MARGIN && row.offsetOf(last) + toLineEnd < file.length() ? (int) toLineEnd : 0;
    long from = row.offsetOf(start) - before;
    int size = (int) (row.offsetOf(last) + after + 1 - from);
    file.get(from, scratch, size);
    boolean fits =
        (before == 0 || HeaderLine.isLineEnd(scratch[0]))
            && (after == 0 || HeaderLine.isLineEnd(scratch[size - 1]));
    int endBytes = (int) (row.lineBytes - row.width);
    int width = (int) Math.min(row.width, count);
    int done = (int) Math.min(count, row.width - column);
    System.arraycopy(scratch, before, letters, 0, done);
    for (int at = before + done; done < count; at += endBytes + width, done += width) {
      fits &= HeaderLine.isLineEnd(scratch[at]) && HeaderLine.isLineEnd(scratch[at + endBytes - 1]);
      System.arraycopy(scratch, at + endBytes, letters, done, Math.min(width, count - done));
    }
    if (!fits) {
      throw linesDiffer(record);
    }
  }

  /**
   * Returns the error for the non-letter {@code value} in {@code record}. If that is a line end,
   * the error blames the {@code .fai} file for giving the wrong line width.
   */
  @Override
  Misfit strayByte(int record, int value) {
    return HeaderLine.isLineEnd(value) ? linesDiffer(record) : super.strayByte(record, value);
  }

  private Misfit linesDiffer(int record) {
    return new Misfit(fai, "the lines of record '" + name(record) + "' are not as it says");
  }
}
