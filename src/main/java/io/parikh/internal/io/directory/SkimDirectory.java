package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.Letters;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.sequence.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Locates the records of a plain FASTA file that has no {@code .fai}. A {@link Skim} tells it how
 * many letters lie before each fixed-size block of the file. So it finds any letter whatever the
 * widths of the lines: it starts at the letter's block, and counts on from there.
 */
final class SkimDirectory extends Directory<SkimDirectory.Row> {
  /**
   * The most blocks that a file is divided into, so that their counts take at most 8 MB of heap. A
   * larger file gets larger blocks.
   */
  private static final int MOST_BLOCKS = 1 << 20;

  /**
   * Once more than this many blocks of the file are counted, the directory gives up if over half of
   * them had to be read byte by byte, as blocks with headers are.
   */
  private static final int TRIAL_BLOCKS = 1 << 12;

  /**
   * What is known of one FASTA record.
   *
   * @param offset the byte offset in the file at which its header ends
   * @param firstLetter the number of letters in all records before it
   */
  record Row(String description, long offset, long firstLetter) {}

  private final PlainBytes file;
  private final int blockBytes;

  /** For each block of the file, the number of letters before it, summed over all records. */
  private final long[] lettersBefore;

  /** The number of letters counted so far, which after construction is the total of the file. */
  private long letters;

  /** The bytes so far of the FASTA header that is being read, or null outside a header. */
  private @Nullable ByteArrayOutputStream header;

  /**
   * Lists the records of the FASTA file at {@code path}, and counts the letters in each of its
   * blocks. {@code file} must read that same file.
   */
  SkimDirectory(Path path, PlainBytes file, Parallelism parallelism) throws IOException {
    this.file = file;
    long smallest = Math.max(parallelism.pieceBytes() >> 8, file.length() / MOST_BLOCKS + 1);
    blockBytes = (int) Long.highestOneBit(2 * Math.max(8, smallest) - 1);
    lettersBefore = new long[(int) ((file.length() + blockBytes - 1) / blockBytes)];
    parallelism.meter().begin("skimming", file.length());
    try (FileChannel channel = FileChannel.open(path)) {
      takeAll(new Skim(channel, file.length(), blockBytes, parallelism));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    if (header != null) {
      endHeader(header, file.length());
    }
  }

  private void takeAll(Skim skim) throws IOException {
    byte[] bytes = new byte[blockBytes + 1];
    int odd = 0;
    for (int block = 0; block < lettersBefore.length; ) {
      for (int count : skim.next()) {
        lettersBefore[block] = letters;
        if (count == Skim.ODD || header != null) {
          takeOdd((long) block * blockBytes, bytes);
          odd++;
        } else {
          letters += count;
        }
        block++;
      }
      if (block > TRIAL_BLOCKS && odd > block / 2) {
        throw new Misfit("the records are so short that parsing them is as quick");
      }
    }
  }

  /**
   * Counts the letters and collects the headers in the block at {@code offset}, byte by byte.
   * {@code bytes} is a buffer for the block and the one byte before it.
   */
  private void takeOdd(long offset, byte[] bytes) throws IOException {
    int before = offset > 0 ? 1 : 0;
    int size = before + (int) Math.min(blockBytes, file.length() - offset);
    file.get(offset - before, bytes, size);
    for (int at = before; at < size; at++) {
      int value = bytes[at];
      if (header != null && HeaderLine.isLineEnd(value)) {
        endHeader(header, offset - before + at);
      } else if (header != null && header.size() < HeaderLine.LONGEST) {
        header.write(value);
      } else if (header != null) {
        throw new Misfit("a header is very long");
      } else if (value >= 0x40 || (value > 0 && isSign(value))) {
        letters++;
      } else if (value == '>' && (at == 0 || HeaderLine.isLineEnd(bytes[at - 1]))) {
        header = new ByteArrayOutputStream();
        header.write(value);
      } else if (value < 0 || value >= ' ' || !Letters.isLayout(value)) {
        throw new Misfit("the lines hold more than letters");
      }
    }
  }

  private static boolean isSign(int value) {
    return Letters.isResidue(value) || Letters.isMissing(value);
  }

  private void endHeader(ByteArrayOutputStream bytes, long end) throws Misfit {
    Header parsed = Objects.requireNonNull(HeaderLine.parse(bytes.toByteArray()));
    add(parsed.name(), new Row(parsed.description(), end, letters));
    header = null;
  }

  @Override
  long length(int record) {
    return (record + 1 < records() ? entry(record + 1).firstLetter : letters)
        - entry(record).firstLetter;
  }

  @Override
  String description(int record) {
    return entry(record).description;
  }

  @Override
  void read(int record, long start, int count, byte[] target, byte[] scratch) throws IOException {
    Row row = entry(record);
    long wanted = row.firstLetter + start;
    int block = blockOf(wanted);
    long offset = Math.max(row.offset, (long) block * blockBytes);
    // Until the first wanted letter is reached, this is minus the number of letters before it.
    int done = (int) (Math.max(row.firstLetter, lettersBefore[block]) - wanted);
    while (done < count) {
      int left = count - done;
      int size = (int) Math.min(Math.min(SCRATCH, left + left / 24 + 8), file.length() - offset);
      if (size == 0) {
        throw new Misfit("the file has changed");
      }
      file.get(offset, scratch, size);
      offset += size;
      done = copyLetters(scratch, size, target, done, count);
    }
  }

  /**
   * Returns the block that holds letter number {@code letter}, counted from 0 through all records
   * of the file.
   */
  private int blockOf(long letter) {
    int low = 0;
    for (int high = lettersBefore.length; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (lettersBefore[middle] <= letter) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Copies the letters among the first {@code size} of {@code bytes} to {@code target}, without the
   * line ends. The first letter has the index {@code first} there, and letters with a negative
   * index are dropped. It stops at the index {@code end}, and returns the index after the last
   * letter.
   */
  private static int copyLetters(byte[] bytes, int size, byte[] target, int first, int end) {
    int done = first;
    int at = 0;
    // Each byte is at most one letter, so the next -done bytes hold no wanted letter and need only
    // be counted.
    for (int run = Math.min(-done, size); run > 0; run = Math.min(-done, size - at)) {
      for (int stop = at + run; at < stop; at++) {
        done += (' ' - 1 - bytes[at]) >>> 31;
      }
    }
    for (; at < size && done < end; at++) {
      target[done] = bytes[at];
      done += (' ' - 1 - bytes[at]) >>> 31;
    }
    return done;
  }
}
