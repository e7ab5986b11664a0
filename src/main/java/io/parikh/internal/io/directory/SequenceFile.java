package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.BgzfBlock;
import io.parikh.internal.io.input.Characters.RunTaker;
import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.sequence.TwoBitFile;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A sequence file of which any range can be read without the rest: plain FASTA, BGZF with its
 * {@code .fai} and {@code .gzi}, or 2bit. Records are numbered from 0. Any number of threads may
 * use it. After an {@link IOException}, the caller should parse the whole file, which either
 * succeeds or reports the real fault.
 */
public final class SequenceFile implements Closeable {
  /** Receives the letters of a range that is being read, piece by piece, as ASCII bytes. */
  public interface LetterSink {
    /**
     * Takes the letters in [{@code from}, {@code to}) of {@code letters}, which it must not keep or
     * change. The array has at least {@link RunTaker#OVERREAD} bytes after {@code to}.
     */
    void accept(byte[] letters, int from, int to) throws IOException;
  }

  /**
   * A read that starts within this many letters after those last buffered counts as sequential, and
   * makes the file read ahead.
   */
  private static final int NEARBY = 1 << 10;

  /**
   * The cost of checking and counting one letter of a range, in the unit of {@link #work}: the time
   * that one letter takes when the whole file is parsed.
   */
  private static final int WORK_OF_A_LETTER = 3;

  /**
   * The number of read buffers that are kept between reads. A thread's id chooses the one that it
   * uses.
   */
  private static final int CURSORS = 16;

  /** For each byte value, 0 if it may stand in a sequence as a letter or a gap sign, and else 1. */
  private static final byte[] STRAY = new byte[256];

  static {
    for (int value = 0; value < STRAY.length; value++) {
      boolean letter = value < 0x80 && (Letters.isResidue(value) || Letters.isMissing(value));
      STRAY[value] = (byte) (letter ? 0 : 1);
    }
  }

  /**
   * A thread's read buffer, which holds {@code count} letters of {@code record} from position
   * {@code start} on.
   */
  private static final class Cursor {
    final byte[] letters = new byte[Directory.LONGEST_READ + RunTaker.OVERREAD];
    final byte[] scratch = new byte[Directory.SCRATCH];
    int record = -1;
    long start;
    int count;
  }

  private final FileBytes bytes;
  private final Directory<?> directory;
  private final long letters;

  /**
   * The cost of the reads that opened the file. {@link #work} leaves it out, since switching to a
   * pass over the whole file would not win it back.
   */
  private final long workToOpen;

  private final AtomicLong lettersPassed = new AtomicLong();
  private final AtomicReferenceArray<@Nullable Cursor> cursors =
      new AtomicReferenceArray<>(CURSORS);

  private SequenceFile(FileBytes bytes, Directory<?> directory) {
    this.bytes = bytes;
    this.directory = directory;
    long sum = 0;
    for (int record = 0; record < directory.records(); record++) {
      sum += directory.length(record);
    }
    letters = sum;
    workToOpen = bytes.work();
  }

  /**
   * Opens the sequence file at {@code path}, or returns null if it can only be read from start to
   * end.
   *
   * @param parallelism the threads that count the letters of a FASTA file without a {@code .fai}
   * @param notices gets a warning for a {@code .fai} or {@code .gzi} file that is ignored
   */
  public static @Nullable SequenceFile open(
      Path path, Parallelism parallelism, Consumer<String> notices) throws IOException {
    if (path.getFileSystem() != FileSystems.getDefault() || !Files.isRegularFile(path)) {
      return null;
    }
    PlainBytes file = new PlainBytes(path);
    SequenceFile opened = null;
    try {
      opened = open(path, file, parallelism, notices);
    } catch (Misfit e) {
      e.tell(notices);
    } catch (InvalidInputException e) {
      // Reading the whole file reports its first fault, which need not be this one.
    } finally {
      if (opened == null) {
        file.close();
      }
    }
    return opened;
  }

  private static @Nullable SequenceFile open(
      Path path, PlainBytes file, Parallelism parallelism, Consumer<String> notices)
      throws IOException {
    byte[] head = new byte[BgzfBlock.HEADER];
    file.get(0, head, (int) Math.min(head.length, file.length()));
    Path fai = path.resolveSibling(path.getFileName() + ".fai");
    if (head[0] == '>') {
      try {
        if (isUsable(fai)) {
          return new SequenceFile(file, new FaiDirectory(file, fai));
        }
      } catch (Misfit e) {
        e.tell(notices);
      }
      return new SequenceFile(file, new SkimDirectory(path, file, parallelism));
    }
    Path gzi = path.resolveSibling(path.getFileName() + ".gzi");
    if (BgzfBlock.size(head, 0) > 0 && isUsable(fai) && isUsable(gzi)) {
      BgzfBytes content = new BgzfBytes(file, gzi);
      content.get(0, head, (int) Math.min(1, content.length()));
      return head[0] == '>' ? new SequenceFile(content, new FaiDirectory(content, fai)) : null;
    }
    return TwoBitFile.startsLikeOne(head)
        ? new SequenceFile(file, new TwoBitDirectory(new TwoBitFile(path.toString(), file)))
        : null;
  }

  private static boolean isUsable(Path companion) {
    return Files.isRegularFile(companion) && Files.isReadable(companion);
  }

  public int records() {
    return directory.records();
  }

  /** Returns the number of letters in all records. */
  public long letters() {
    return letters;
  }

  /** Returns the number of the record that has this {@code name}, or -1 if none has. */
  public int find(String name) throws IOException {
    return directory.find(name);
  }

  public String name(int record) {
    return directory.name(record);
  }

  /** Returns the number of letters in record number {@code record}. */
  public long length(int record) {
    return directory.length(record);
  }

  /**
   * Returns the text after the name in the header of {@code record}. Call it before reading the
   * record, since it also checks that the record lies where it is listed.
   */
  public String description(int record) throws IOException {
    return directory.description(record);
  }

  /**
   * Returns the estimated cost of all reads since the file was opened. The unit is the time that
   * one letter takes when the whole file is parsed from start to end.
   */
  public long work() {
    return bytes.work() - workToOpen + WORK_OF_A_LETTER * lettersPassed.get();
  }

  /**
   * Estimates by how much {@link #work} would grow if {@code ranges} ranges with {@code letters}
   * letters in all were read.
   */
  public static long workOf(long ranges, long letters) {
    return ranges * PlainBytes.WORK_OF_A_CALL + (WORK_OF_A_LETTER + 1) * letters;
  }

  /**
   * Passes the letters in [{@code start}, {@code end}) of {@code record} to {@code sink}, in order.
   */
  public void read(int record, long start, long end, LetterSink sink) throws IOException {
    @SuppressWarnings("deprecation") // Its successor is not in Java 17.
    int slot = (int) Thread.currentThread().getId() & (CURSORS - 1);
    Cursor kept = cursors.getAndSet(slot, null);
    Cursor cursor = kept == null ? new Cursor() : kept;
    for (long at = start; at < end; ) {
      if (cursor.record != record || at < cursor.start || at >= cursor.start + cursor.count) {
        load(cursor, record, at, end);
      }
      int to = (int) Math.min(cursor.count, end - cursor.start);
      sink.accept(cursor.letters, (int) (at - cursor.start), to);
      at = cursor.start + to;
    }
    lettersPassed.addAndGet(end - start);
    cursors.set(slot, cursor);
  }

  /**
   * Fills the buffer {@code cursor} with letters of {@code record} from {@code start} on. If reads
   * are sequential, as over adjacent windows, it reads ahead past {@code end}.
   */
  private void load(Cursor cursor, int record, long start, long end) throws IOException {
    boolean sweeping =
        cursor.record == record
            && start >= cursor.start
            && start < cursor.start + cursor.count + NEARBY;
    long wanted = sweeping ? Math.max(end - start, 2L * cursor.count) : end - start;
    cursor.record = record;
    cursor.start = start;
    cursor.count = (int) Math.min(Directory.LONGEST_READ, Math.min(wanted, length(record) - start));
    directory.read(record, start, cursor.count, cursor.letters, cursor.scratch);
    if (hasStray(cursor.letters, cursor.count)) {
      int at = 0;
      while (STRAY[cursor.letters[at] & 0xFF] == 0) {
        at++;
      }
      throw directory.strayByte(record, cursor.letters[at]);
    }
  }

  private static boolean hasStray(byte[] letters, int count) {
    int stray = 0;
    for (int at = 0; at < count; at++) {
      stray |= STRAY[letters[at] & 0xFF];
    }
    return stray != 0;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
