package io.parikh.internal.io.input;

import io.parikh.internal.work.OrderedWork;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses a BGZF stream, and inflates its blocks ahead of the reader on several threads. The
 * last block, and everything from the first block that is damaged or no BGZF, is left to the
 * general gzip reader, so that all errors and warnings come from there.
 */
final class BgzfStream extends BulkInputStream {
  private static final int BLOCKS_IN_BATCH = 4;

  /** A few consecutive BGZF blocks, which one thread inflates as a single job. */
  private static final class Batch {
    final byte[] blocks = new byte[BLOCKS_IN_BATCH * BgzfBlock.LARGEST + BgzfBlock.HEADER];
    final byte[] content = new byte[BLOCKS_IN_BATCH * BgzfBlock.LARGEST];
    int blockBytes;

    /** The number of inflated bytes in {@link #content}, or -1 if a block is damaged. */
    int contentBytes;

    Batch inflate() {
      contentBytes = 0;
      for (int at = 0; at < blockBytes && contentBytes >= 0; ) {
        int end = at + BgzfBlock.size(blocks, at);
        int length = BgzfBlock.contentLength(blocks, end);
        boolean sound = length >= 0 && BgzfBlock.inflate(blocks, at, end, content, contentBytes);
        contentBytes = sound ? contentBytes + length : -1;
        at = end;
      }
      return this;
    }
  }

  private final InputStream in;
  private final UnaryOperator<InputStream> generalReader;
  private final OrderedWork<Batch> inflating;
  private final int lookahead;
  private final Queue<Batch> spare = new ArrayDeque<>();

  /**
   * The compressed bytes that were read but belong to no {@link Batch}: the next block's header, or
   * the start of what is left to the general gzip reader.
   */
  private byte[] unbatched;

  private boolean batching = true;
  private @Nullable Batch current;
  private int consumed;

  /** The general gzip reader, once it has taken over the rest of the input; null until then. */
  private @Nullable InputStream rest;

  /**
   * Starts to decompress {@code in}, which must begin with the header of a BGZF block.
   *
   * @param generalReader wraps any gzip stream in a stream of its uncompressed content
   */
  BgzfStream(InputStream in, Parallelism parallelism, UnaryOperator<InputStream> generalReader)
      throws IOException {
    this.in = in;
    this.generalReader = generalReader;
    inflating = parallelism.newWork();
    lookahead = parallelism.lookahead();
    unbatched = in.readNBytes(BgzfBlock.HEADER);
  }

  @Override
  public int read(byte[] target, int from, int count) throws IOException {
    while (rest == null) {
      if (current != null && consumed < current.contentBytes) {
        int read = Math.min(count, current.contentBytes - consumed);
        System.arraycopy(current.content, consumed, target, from, read);
        consumed += read;
        return read;
      }
      takeBatch();
    }
    return rest.read(target, from, count);
  }

  /**
   * Makes the next inflated batch {@link #current}. After the last batch, or at a damaged one, it
   * hands all remaining input to the general gzip reader instead.
   */
  private void takeBatch() throws IOException {
    if (current != null) {
      spare.add(current);
    }
    while (batching && inflating.pending() < lookahead) {
      inflating.submit(readBatch()::inflate);
    }
    consumed = 0;
    current = inflating.pending() > 0 ? inflating.take() : null;
    if (current == null || current.contentBytes < 0) {
      ByteArrayOutputStream unread = new ByteArrayOutputStream();
      for (; current != null; current = inflating.pending() > 0 ? inflating.take() : null) {
        unread.write(current.blocks, 0, current.blockBytes);
      }
      unread.write(unbatched);
      rest =
          generalReader.apply(
              new SequenceInputStream(new ByteArrayInputStream(unread.toByteArray()), in));
    }
  }

  /**
   * Reads the next few compressed blocks from the input. A block joins the batch only if another
   * BGZF header follows it. The first that does not ends the batching.
   */
  private Batch readBatch() throws IOException {
    Batch batch = spare.isEmpty() ? new Batch() : spare.remove();
    byte[] bytes = batch.blocks;
    System.arraycopy(unbatched, 0, bytes, 0, BgzfBlock.HEADER);
    int filled = BgzfBlock.HEADER;
    batch.blockBytes = 0;
    for (int i = 0; i < BLOCKS_IN_BATCH && batching; i++) {
      int size = BgzfBlock.size(bytes, batch.blockBytes);
      int read = in.readNBytes(bytes, filled, size);
      filled += read;
      batching = read == size && BgzfBlock.size(bytes, batch.blockBytes + size) > 0;
      batch.blockBytes += batching ? size : 0;
    }
    unbatched = Arrays.copyOfRange(bytes, batch.blockBytes, filled);
    return batch;
  }

  @Override
  public void close() throws IOException {
    if (rest != null) {
      rest.close();
    }
    in.close();
  }
}
