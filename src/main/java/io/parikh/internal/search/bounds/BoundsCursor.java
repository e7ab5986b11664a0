package io.parikh.internal.search.bounds;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.structure.BoundsTable;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.Bounds;
import io.parikh.model.ProgressListener;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists pmin and pmax, the least and the greatest count of one group of letters in any window, for
 * a range of window lengths. The index stores them for each stretch of text between barriers or
 * record ends, so it takes the least and the greatest over all stretches, for a block of lengths at
 * a time.
 */
public final class BoundsCursor {

  /**
   * The most window lengths whose least and greatest counts are worked out in one loop over the
   * stretches, the barrier-free parts of the text.
   */
  private static final int BLOCK = 4096;

  private final OpenIndex index;
  private final BoundsTable table;
  private final Stretches stretches;
  private final long last;
  private final Meter meter;
  private final Queue<Bounds> ready = new ArrayDeque<>();

  /** The shortest window length whose least and greatest counts have not been worked out yet. */
  private long length;

  /**
   * The numbers of the stretches, the barrier-free parts of the text, that have more than {@link
   * #BLOCK} symbols. It is null until the windows are longer than that, and from then on only these
   * stretches are visited.
   */
  private long @Nullable [] longOnes;

  private BoundsCursor(
      OpenIndex index, BoundsTable table, long first, long last, ProgressListener listener) {
    this.index = index;
    this.table = table;
    stretches = index.sections().stretches();
    length = first;
    this.last = Math.min(last, stretches.longest());
    meter =
        new Meter(listener, "search")
            .sparingFirstStep()
            .begin("bounding", Math.max(0, this.last - first + 1));
  }

  /**
   * Returns, lazily, the least and the greatest count of the index's chosen group of letters among
   * the windows of each length from {@code first} to {@code last}, both inclusive. It ends early at
   * the longest window that the text has. Throws {@link UnsupportedOperationException} if {@code
   * index} was built without such a group.
   */
  public static Stream<Bounds> stream(
      OpenIndex index, long first, long last, ProgressListener listener) {
    index.checkOpen();
    BoundsTable table = index.bounds();
    if (table == null) {
      throw Message.of(
              index.name() + ": has no pmin/pmax tables; rebuild it with a group to count, as in ",
              Setting.BUILD_BINARY)
          .as(UnsupportedOperationException::new);
    }
    return LazyStreams.lazily(new BoundsCursor(index, table, first, last, listener)::next);
  }

  private @Nullable Bounds next() {
    meter.adopt();
    if (ready.isEmpty() && length <= last) {
      long first = length;
      List<Bounds> block = index.read(this::nextBlock);
      meter.advance(length - first);
      ready.addAll(block);
    }
    return ready.poll();
  }

  /**
   * Returns the least and the greatest count, over the whole text, for up to {@link #BLOCK} window
   * lengths from {@link #length} on, and advances that field past them.
   */
  private List<Bounds> nextBlock() {
    long first = length;
    // Counts for a window length that the index does not store cost a pass over the text, so such
    // lengths go one at a time.
    Bounds[] block =
        new Bounds
            [(int) Math.max(1, Math.min(BLOCK, Math.min(last, table.storedLength()) - first + 1))];
    if (first > BLOCK && longOnes == null) {
      longOnes =
          LongStream.range(0, stretches.count())
              .filter(stretch -> lengthOf(stretch) > BLOCK)
              .toArray();
    }
    (longOnes == null ? LongStream.range(0, stretches.count()) : Arrays.stream(longOnes))
        .forEach(
            stretch -> {
              long fitting = Math.min(block.length, lengthOf(stretch) - first + 1);
              for (int i = 0; i < fitting; i++) {
                Bounds own = table.of(stretch, first + i);
                block[i] =
                    block[i] == null
                        ? own
                        : new Bounds(
                            first + i,
                            Math.min(block[i].min(), own.min()),
                            Math.max(block[i].max(), own.max()));
              }
            });
    length += block.length;
    return Arrays.stream(block).filter(Objects::nonNull).toList();
  }

  private long lengthOf(long stretch) {
    return stretches.end(stretch) - stretches.start(stretch);
  }
}
