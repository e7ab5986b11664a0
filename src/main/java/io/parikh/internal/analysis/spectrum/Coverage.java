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

/**
 * The text of one index in which windows are counted: the selected regions, or all of it. It is cut
 * into <i>slices</i> with equal numbers of symbols, which threads take one at a time.
 */
final class Coverage {
  /** Counts the windows of the text, one barrier-free piece at a time. */
  interface PieceConsumer {
    /**
     * Counts the windows that start in [{@code from}, {@code to}) and end at or before {@code
     * limit}.
     */
    void accept(long from, long to, long limit);
  }

  final OpenIndex view;
  private final long slice;

  /**
   * Covers the regions to which {@code view} is restricted, in units of work of {@code slice}
   * symbols.
   */
  Coverage(OpenIndex view, long slice) {
    this.view = view;
    this.slice = slice;
  }

  /**
   * Returns, for each shard, the part of it that the regions of {@code options} select, in units of
   * work of {@code slice} symbols. Throws if {@code shortest}, the least window length, is below 1,
   * or if the regions do not fit the shards.
   */
  static List<Coverage> of(ShardSet shards, long shortest, SpectrumOptions options, long slice) {
    if (shortest < 1) {
      throw new IllegalArgumentException("a length must be at least 1, not " + shortest);
    }
    shards.checkOpen();
    List<OpenIndex> indexes = shards.covering(options.regions());
    Selection.check(indexes, options.regions());
    return indexes.stream()
        .map(index -> new Coverage(index.within(options.regions()), slice))
        .toList();
  }

  /** Returns the number of symbols that are selected in {@code all} shards together. */
  static long size(List<Coverage> all) {
    return all.stream().mapToLong(each -> each.view.spans().size()).sum();
  }

  static long longest(List<Coverage> all) {
    return all.stream().mapToLong(each -> each.view.read(each::longest)).max().orElse(0);
  }

  int slices() {
    return (int) ((view.spans().size() + slice - 1) / slice);
  }

  /**
   * Returns the length of the longest window that fits: the longest run of selected symbols with no
   * barrier or record end in it.
   */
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
   * Cuts slice {@code number} of the selected text at barriers, record ends and region ends, and
   * gives {@code consumer} each piece in which a window of {@code length} symbols starts. Returns
   * the number of symbols in the slice.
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

  /**
   * Passes all the selected text to the {@code workers}, which run on a thread each and take slices
   * of it as they become idle.
   *
   * @param length the shortest window length; pieces of text that start no such window are skipped
   * @param progress receives the number of symbols in each slice that is done
   * @param finish is called on each worker's thread, with its index in {@code workers}, when no
   *     slice is left
   */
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
