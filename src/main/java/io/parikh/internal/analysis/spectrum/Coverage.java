package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Selection;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.SpectrumOptions;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** The extents of a view of an index, cut into slices that threads can take one by one. */
final class Coverage {
  /** Takes the windows that start in a range and end by a limit. */
  interface PieceConsumer {
    void accept(long from, long to, long limit);
  }

  final OpenIndex view;
  private final long slice;

  /** Takes the number of symbols in a slice. */
  Coverage(OpenIndex view, long slice) {
    this.view = view;
    this.slice = slice;
  }

  /** Checks a request, and returns what its regions cover in each shard. */
  static List<Coverage> of(ShardSet shards, long shortest, SpectrumOptions options, long slice) {
    if (shortest < 1) {
      throw new IllegalArgumentException("a length must be at least 1, not " + shortest);
    }
    shards.checkOpen();
    Selection.check(shards.all(), options.regions());
    return shards.all().stream()
        .map(index -> new Coverage(index.within(options.regions(), Long.MAX_VALUE), slice))
        .toList();
  }

  static long size(List<Coverage> all) {
    return all.stream().mapToLong(each -> each.view.spans().size()).sum();
  }

  static long longest(List<Coverage> all) {
    return all.stream().mapToLong(each -> each.view.read(each::longest)).max().orElse(0);
  }

  int slices() {
    return (int) ((view.spans().size() + slice - 1) / slice);
  }

  /** The length of the longest extent. */
  long longest() {
    if (view.isWhole()) {
      return view.sections().stretches().longest();
    }
    long longest = 0;
    Extents extents = view.extents();
    while (extents.enter(extents.end())) {
      longest = Math.max(longest, extents.end() - extents.start());
    }
    return longest;
  }

  /**
   * Passes on the parts of a slice in which a window of this length starts, and returns its size.
   */
  long forEachPiece(int number, long length, PieceConsumer consumer) {
    Spans spans = view.spans();
    long size = Math.min(slice, spans.size() - number * slice);
    long end = spans.select(number * slice + size - 1) + 1;
    Extents extents = view.extents();
    for (long at = spans.select(number * slice);
        extents.enter(at) && extents.start() < end;
        at = extents.end()) {
      long from = Math.max(at, extents.start());
      if (from + length <= extents.end()) {
        consumer.accept(from, Math.min(end, extents.end()), extents.end());
      }
    }
    return size;
  }

  /** Lets some workers share the slices, each on one thread, on which it is finished too. */
  void share(
      List<? extends PieceConsumer> workers,
      long length,
      Meter meter,
      LongConsumer progress,
      IntConsumer finish) {
    AtomicInteger next = new AtomicInteger();
    OrderedWork.runEach(
        workers.size(),
        meter,
        worker -> {
          for (int number = next.getAndIncrement();
              number < slices();
              number = next.getAndIncrement()) {
            int taken = number;
            progress.accept(view.read(() -> forEachPiece(taken, length, workers.get(worker))));
          }
          finish.accept(worker);
        });
  }
}
