package io.parikh.internal.work;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream of items of type {@code T} into batches, and turns each batch into a result of type
 * {@code R} on several threads. The results come in the order of the items, and only a bounded
 * number of batches is computed ahead of the reader.
 */
public final class BatchedStream<T, R> {
  /** A batch takes no more items once its result is estimated to need this many bytes of heap. */
  public static final int BATCH_BYTES = 1 << 18;

  /**
   * No further batch is started while the unread results are estimated to need this many bytes of
   * heap.
   */
  private static final int WAITING_BYTES = 16 * BATCH_BYTES;

  private final Iterator<T> items;
  private final ToLongFunction<? super T> bytes;
  private final Function<List<T>, R> function;
  private final Meter meter;
  private final OrderedWork<R> work;

  /** The most batches that may have been submitted without their results being read. */
  private final long lookahead;

  /** The estimated bytes of each submitted batch whose result is unread, oldest first. */
  private final Queue<Long> sizes = new ArrayDeque<>();

  private long waitingBytes;
  private boolean exhausted;

  /**
   * The exception from reading the source stream, or null. It is thrown only after the results of
   * all earlier items have been returned.
   */
  private @Nullable Exception failure;

  private BatchedStream(
      Iterator<T> items,
      int threads,
      ToLongFunction<? super T> bytes,
      Function<List<T>, R> function,
      Meter meter) {
    this.items = items;
    this.bytes = bytes;
    this.function = function;
    this.meter = meter;
    work = new OrderedWork<>(threads, meter);
    lookahead = threads == 1 ? 1 : 4L * threads;
  }

  /**
   * Returns a lazy stream of what {@code function} gives for each batch of {@code source}, in
   * order. The source is read on the thread that reads the results. Closing the results cancels the
   * work and closes {@code source}.
   *
   * @param threads the most threads that run {@code function} at once, the reading one included
   * @param bytes estimates the heap that one item's result takes, which sets the size of a batch
   * @param meter advances by 1 for each result that is read, and can cancel the work
   */
  public static <T, R> Stream<R> map(
      Stream<T> source,
      int threads,
      ToLongFunction<? super T> bytes,
      Function<List<T>, R> function,
      Meter meter) {
    BatchedStream<T, R> batches =
        new BatchedStream<>(source.iterator(), threads, bytes, function, meter);
    return LazyStreams.lazily(batches::next).onClose(meter::cancel).onClose(source::close);
  }

  /**
   * Submits more batches, as far as the limits on unread results allow, and returns the result of
   * the oldest batch, or null after the last.
   */
  private @Nullable R next() {
    meter.adopt();
    while (!exhausted && sizes.size() < lookahead && waitingBytes < WAITING_BYTES) {
      submitBatch();
    }
    if (sizes.isEmpty()) {
      Rethrow.ifAny(failure);
      return null;
    }
    waitingBytes -= sizes.remove();
    R result = work.take();
    meter.advance(1);
    return result;
  }

  /**
   * Reads items until their results are estimated at {@link #BATCH_BYTES}, or the source ends or
   * fails, and queues them as one job.
   */
  private void submitBatch() {
    List<T> batch = new ArrayList<>();
    long size = 0;
    try {
      while (size < BATCH_BYTES && items.hasNext()) {
        T item = items.next();
        batch.add(item);
        size += Math.max(1, bytes.applyAsLong(item));
      }
    } catch (Exception e) {
      failure = e;
    }
    exhausted = size < BATCH_BYTES;
    if (!batch.isEmpty()) {
      sizes.add(size);
      waitingBytes += size;
      work.submit(() -> function.apply(batch));
    }
  }
}
