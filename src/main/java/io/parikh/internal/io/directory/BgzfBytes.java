package io.parikh.internal.io.directory;

import io.parikh.internal.io.input.BgzfBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Random access to the uncompressed content of a BGZF file, by means of its {@code .gzi} file. That
 * holds a count and then, for every block but the first, its compressed and its uncompressed
 * offset, all as little-endian longs. Each block that is read is checked against those offsets.
 */
final class BgzfBytes implements FileBytes {
  /** The number of inflated blocks that are cached for later reads. */
  private static final int KEPT = 16;

  /** The size in bytes of the empty block that ends a BGZF file. */
  private static final int END_MARKER = 28;

  private record Block(int number, byte[] content) {}

  private final PlainBytes file;
  private final Path gzi;

  /** For each BGZF block its offset in the compressed file, followed by the file's length. */
  private final long[] offsets;

  /**
   * For each BGZF block its offset in the uncompressed content, followed by the content's length.
   */
  private final long[] starts;

  /**
   * The cache of inflated blocks, at their number modulo {@link #KEPT}. They are immutable, so any
   * thread may replace one without a lock.
   */
  private final @Nullable Block[] kept = new Block[KEPT];

  private final AtomicLong work = new AtomicLong();

  BgzfBytes(PlainBytes file, Path gzi) throws IOException {
    this.file = file;
    this.gzi = gzi;
    if (Files.size(gzi) > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6)) {
      throw new Misfit("the .gzi file is too large for the heap");
    }
    ByteBuffer list = ByteBuffer.wrap(Files.readAllBytes(gzi)).order(ByteOrder.LITTLE_ENDIAN);
    int listed = list.limit() / 16;
    if (list.limit() % 16 != 8 || list.getLong(0) != listed) {
      throw new Misfit(gzi, "it is cut short, or is no .gzi file");
    }
    long[] pairs = new long[2 * listed];
    list.position(8).asLongBuffer().get(pairs);
    offsets = new long[listed + 2];
    starts = new long[listed + 2];
    for (int block = 1; block <= listed; block++) {
      offsets[block] = pairs[2 * block - 2];
      starts[block] = pairs[2 * block - 1];
      if (offsets[block] <= offsets[block - 1] || starts[block] < starts[block - 1]) {
        throw new Misfit(gzi, "its blocks are out of order");
      }
    }
    byte[] last = compressed(listed, file.length());
    int size = BgzfBlock.size(last, 0);
    offsets[listed + 1] = file.length();
    starts[listed + 1] = starts[listed] + BgzfBlock.contentLength(last, size);
    if (size == last.length && size > END_MARKER) {
      throw new Misfit("the end marker is missing");
    }
  }

  /**
   * Returns the compressed bytes from the start of BGZF block number {@code block} up to the file
   * offset {@code next}. Throws unless they are that one block, and perhaps the empty end markers
   * that joined files have after it.
   */
  private byte[] compressed(int block, long next) throws IOException {
    long size = next - offsets[block];
    if (size < END_MARKER || size > 2 * BgzfBlock.LARGEST || next > file.length()) {
      throw noBlockAt(block);
    }
    byte[] bytes = new byte[(int) size];
    file.get(offsets[block], bytes, bytes.length);
    for (int at = 0; at < bytes.length; ) {
      int end = at + END_MARKER <= bytes.length ? at + BgzfBlock.size(bytes, at) : -1;
      int length = end > at && end <= bytes.length ? BgzfBlock.contentLength(bytes, end) : -1;
      if (length < 0 || (at > 0 && length > 0)) {
        throw noBlockAt(block);
      }
      at = end;
    }
    return bytes;
  }

  private Misfit noBlockAt(int block) {
    return new Misfit(gzi, "the block that it lists at byte " + offsets[block] + " is not there");
  }

  @Override
  public long length() {
    return starts[starts.length - 1];
  }

  @Override
  public void get(long offset, byte[] target, int count) throws IOException {
    int found = Arrays.binarySearch(starts, offset);
    int block = found >= 0 ? found : -found - 2;
    for (int done = 0; done < count; block++) {
      byte[] content = content(block);
      int from = (int) (offset + done - starts[block]);
      int piece = Math.min(count - done, content.length - from);
      System.arraycopy(content, from, target, done, piece);
      done += piece;
    }
  }

  private byte[] content(int block) throws IOException {
    Block known = kept[block % KEPT];
    if (known != null && known.number() == block) {
      return known.content();
    }
    byte[] bytes = compressed(block, offsets[block + 1]);
    int size = BgzfBlock.size(bytes, 0);
    byte[] content = new byte[BgzfBlock.contentLength(bytes, size)];
    if (content.length != starts[block + 1] - starts[block]) {
      throw noBlockAt(block);
    }
    if (!BgzfBlock.inflate(bytes, 0, size, content, 0)) {
      throw new Misfit("a block is damaged");
    }
    // Half of the block's length counts as the cost of inflating it, since a pass over the whole
    // file spends about half of its time on inflating.
    work.addAndGet(content.length / 2);
    kept[block % KEPT] = new Block(block, content);
    return content;
  }

  @Override
  public long work() {
    return work.get();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
