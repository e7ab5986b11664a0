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

/** Cuts a stream into batches, and turns each into a result, on several threads and in order. */
public final class BatchedStream<T, R> {
  /** A batch ends once the results of its items take about this many bytes. */
  private static final int BATCH_BYTES = 1 << 18;

  /** The bytes of results that may wait to be read, unless a single batch has more. */
  private static final int WAITING_BYTES = 16 * BATCH_BYTES;

  private final Iterator<T> items;
  private final ToLongFunction<? super T> bytes;
  private final Function<List<T>, R> function;
  private final Meter meter;
  private final OrderedWork<R> work;
  private final long lookahead;
  private final Queue<Long> sizes = new ArrayDeque<>();
  private long waitingBytes;
  private boolean exhausted;

  /** What the source threw. It is held back until the items before it have given their results. */
  private @Nullable RuntimeException failure;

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

  /** Returns the results lazily. Closing them cancels the meter, and closes the source. */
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

  private @Nullable R next() {
    meter.adopt();
    while (!exhausted && sizes.size() < lookahead && waitingBytes < WAITING_BYTES) {
      submitBatch();
    }
    if (sizes.isEmpty()) {
      if (failure != null) {
        throw failure;
      }
      return null;
    }
    waitingBytes -= sizes.remove();
    R result = work.take();
    meter.advance(1);
    return result;
  }

  private void submitBatch() {
    List<T> batch = new ArrayList<>();
    long size = 0;
    try {
      while (size < BATCH_BYTES && items.hasNext()) {
        T item = items.next();
        batch.add(item);
        size += Math.max(1, bytes.applyAsLong(item));
      }
    } catch (RuntimeException e) {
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
