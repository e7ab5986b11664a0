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
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.LongConsumer;

/**
 * The text of one index in which windows are counted: the selected regions, or all of it. It is cut
 * into <i>slices</i> with equal numbers of symbols, which threads take one at a time.
 */
final class Coverage {
  /**
   * Counts windows, in one piece of the text at a time. A piece has no barrier (such as N) or
   * record end in it.
   */
  interface PieceConsumer {
    /**
     * Says that the positions in the next calls of {@link #accept} are those of the index {@code
     * shard}.
     */
    void enter(OpenIndex shard);

    /**
     * Counts the windows that start in [{@code from}, {@code to}) and end at or before {@code
     * limit}.
     */
    void accept(long from, long to, long limit);

    /**
     * Adds this consumer's counts to the shared result, if there is one. It is called once, after
     * the last piece of text of the last shard.
     */
    default void finish() {}
  }

  final OpenIndex view;
  private final long slice;

  /**
   * Covers the regions to which {@code view} is restricted, in units of work of {@code slice}
   * symbols.
   */
  private Coverage(OpenIndex view, long slice) {
    this.view = view;
    this.slice = slice;
  }

  /**
   * Returns, for each of {@code shards}, the part of it that the regions of {@code options} select,
   * in units of work of {@code slice} symbols. Throws if {@code shortest}, the least window length,
   * is below 1, or if the regions do not fit the shards.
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

  /** Returns the length of the longest window that fits the selected text of any of {@code all}. */
  static long longest(List<Coverage> all) {
    return all.stream().mapToLong(each -> each.view.read(each::longest)).max().orElse(0);
  }

  /** Returns the number of units of work into which the selected text is cut. */
  private int slices() {
    return (int) ((view.spans().size() + slice - 1) / slice);
  }

  /**
   * Returns the length of the longest window that fits: the longest run of selected symbols with no
   * barrier or record end in it.
   */
  private long longest() {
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
   * Cuts slice {@code number} of the selected text (one thread's unit of work) at barriers, record
   * ends and region ends, and gives {@code consumer} each piece in which a window of {@code length}
   * symbols starts. Returns the number of symbols in the slice.
   */
  private long forEachPiece(int number, long length, PieceConsumer consumer) {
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
   * Passes the selected text of {@code all} shards to the {@code workers}, which run on a thread
   * each and take slices of it as they become idle. A worker keeps its tables from shard to shard,
   * since for a small shard making and emptying them costs more than the counting.
   *
   * @param length the shortest window length; pieces of text that start no such window are skipped
   * @param progress receives the number of symbols in each slice that is done
   */
  static void share(
      List<Coverage> all,
      List<? extends PieceConsumer> workers,
      long length,
      Meter meter,
      LongConsumer progress) {
    AtomicIntegerArray taken = new AtomicIntegerArray(all.size());
    OrderedWork.runEach(
        workers.size(),
        meter,
        number -> {
          PieceConsumer worker = workers.get(number);
          for (int shard = 0; shard < all.size(); shard++) {
            Coverage coverage = all.get(shard);
            int slice = taken.getAndIncrement(shard);
            if (slice < coverage.slices()) {
              worker.enter(coverage.view);
            }
            for (; slice < coverage.slices(); slice = taken.getAndIncrement(shard)) {
              progress.accept(coverage.count(slice, length, worker));
            }
          }
          worker.finish();
        });
  }

  /**
   * Calls {@link #forEachPiece} with the same arguments and returns its result, and keeps the index
   * file from being closed and unmapped meanwhile.
   */
  private long count(int number, long length, PieceConsumer consumer) {
    return view.read(() -> forEachPiece(number, length, consumer));
  }
}
