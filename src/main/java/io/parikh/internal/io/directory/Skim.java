package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.work.OrderedWork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Counts the letters in each block of a FASTA file without parsing it, on several threads and
 * nearly as fast as the file can be read.
 *
 * <p>A byte from 0x40 to 0x7F counts as a letter. The parser drops none of those: it takes each as
 * one position or refuses it, as {@link SequenceFile} does once a range holds it. The bytes from LF
 * to CR (0x0A to 0x0D) are skipped, as the parser skips them. A block with any other byte, such as
 * a tab, the '>' of a header or the NUL of a damaged copy, is {@link #ODD}, and the caller goes
 * through it byte by byte.
 */
final class Skim {
  /**
   * The value given in place of a block's count of letters if the block has bytes other than
   * letters and line ends.
   */
  static final int ODD = -1;

  /** The bytes of the file that one thread counts as a single job, unless a block is larger. */
  private static final int JOB_BYTES = 1 << 22;

  /**
   * The number of bytes that are read at a time: few enough to stay in the processor's cache while
   * they are counted.
   */
  private static final int READ_BYTES = 1 << 17;

  /**
   * The most bytes that one call of {@link #countRun} takes. It keeps eight sums in the bytes of
   * one long, and none may pass 255.
   */
  private static final int LONGEST_RUN = 1 << 10;

  private static final long ONES = 0x0101010101010101L;

  private final FileChannel channel;
  private final long length;
  private final int blockBytes;
  private final long jobBytes;
  private final Parallelism parallelism;
  private final OrderedWork<int[]> counting;
  private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();
  private long submitted;

  /**
   * Prepares to count the letters in the first {@code length} bytes of {@code channel}, in blocks
   * of {@code blockBytes} bytes, which is a power of two.
   */
  Skim(FileChannel channel, long length, int blockBytes, Parallelism parallelism) {
    this.channel = channel;
    this.length = length;
    this.blockBytes = blockBytes;
    this.parallelism = parallelism;
    jobBytes = Math.max(blockBytes, JOB_BYTES);
    counting = parallelism.newWork();
  }

  /**
   * Returns the number of letters, or {@link #ODD}, for each of the next few blocks of the file. It
   * must not be called after the last block.
   */
  int[] next() {
    for (;
        submitted < length && counting.pending() < parallelism.lookahead();
        submitted += jobBytes) {
      long from = submitted;
      counting.submit(() -> count(from, Math.min(length, from + jobBytes)));
    }
    return counting.take();
  }

  private int[] count(long from, long to) {
    int[] counts = new int[(int) ((to - from + blockBytes - 1) / blockBytes)];
    ByteBuffer spare = buffers.poll();
    ByteBuffer buffer =
        spare != null
            ? spare
            : ByteBuffer.allocateDirect(READ_BYTES).order(ByteOrder.nativeOrder());
    for (long offset = from; offset < to; offset += READ_BYTES) {
      read(buffer, offset, (int) Math.min(READ_BYTES, to - offset));
      countBuffer(buffer, (int) Math.min(READ_BYTES, to - offset), offset - from, counts);
    }
    buffers.add(buffer);
    parallelism.meter().advance(to - from);
    return counts;
  }

  /**
   * Reads {@code size} bytes from the file's {@code offset} into {@code buffer}, and pads them with
   * line ends to a multiple of {@link #LONGEST_RUN}.
   */
  private void read(ByteBuffer buffer, long offset, int size) {
    try {
      for (buffer.clear().limit(size); buffer.hasRemaining(); ) {
        if (channel.read(buffer, offset + buffer.position()) < 0) {
          throw new Misfit("the file has become shorter");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (buffer.limit(READ_BYTES); buffer.position() % LONGEST_RUN != 0; ) {
      buffer.put((byte) '\n');
    }
  }

  /**
   * Counts the letters in the first {@code size} bytes of {@code buffer}, and adds them to {@code
   * counts}, which has an entry for each block. The buffer starts {@code skipped} bytes after the
   * first of those blocks.
   */
  private void countBuffer(ByteBuffer buffer, int size, long skipped, int[] counts) {
    int run = Math.min(blockBytes, LONGEST_RUN);
    int shift = Integer.numberOfTrailingZeros(blockBytes);
    for (int at = 0; at < size; at += run) {
      int block = (int) ((skipped + at) >>> shift);
      int letters = countRun(buffer, at, at + run);
      counts[block] = (letters | counts[block]) < 0 ? ODD : counts[block] + letters;
    }
  }

  /**
   * Returns the number of letters in [{@code from}, {@code to}) of {@code buffer}, or {@link #ODD}.
   * It tests eight bytes at a time.
   */
  private static int countRun(ByteBuffer buffer, int from, int to) {
    long sums = 0;
    long signs = 0;
    long others = 0;
    for (int at = from; at < to; at += 8) {
      long eight = buffer.getLong(at);
      long letters = eight >>> 6 & ONES;
      sums += letters;
      signs |= eight;
      // Of the bytes below 0x40, only LF to CR have bits 2 to 5 clear once 0x36 is added. The mask
      // clears those bits in each letter. Only a byte with its sign set can carry into the next.
      others |= (eight + 0x36 * ONES) & ~((letters << 6) - letters);
    }
    if (((signs & (ONES << 7)) | (others & 0x3C * ONES)) != 0) {
      return ODD;
    }
    long pairs = (sums & 0x00FF00FF00FF00FFL) + (sums >>> 8 & 0x00FF00FF00FF00FFL);
    return (int) ((pairs * 0x0001000100010001L) >>> 48);
  }
}
