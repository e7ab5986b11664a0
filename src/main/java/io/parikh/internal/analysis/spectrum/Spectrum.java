package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.index.reader.Description;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.index.reader.SlidingTally;
import io.parikh.internal.index.text.GroupBits;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.Strand;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The windows with each count of a group, for a range of lengths, worked out as they are read. */
public final class Spectrum {
  // Block pairs pay from this many lengths on, and up to this length.
  private static final int NARROWEST_BAND = 8;
  private static final int LONGEST_BANDED = 4096;

  /** What a thread takes beside its tables. */
  private static final int THREAD_BYTES = 1 << 20;

  /**
   * The sizes of the work, which tests shrink.
   *
   * @param bytes the heap for all tables
   * @param slice the symbols that a thread takes at a time
   * @param spreadAfter the blocks after which 32-bit tallies are emptied
   */
  public record Limits(long bytes, long slice, long spreadAfter) {
    public static final Limits DEFAULT =
        new Limits(Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 3), 1 << 20, 1L << 30);
  }

  private final List<Coverage> coverages;
  private final String letters;
  private final Limits limits;
  private final int threads;
  private final long last;
  private final Meter meter;
  private final LongConsumer progress;

  /**
   * The table in hand: for each length from {@link #length} on, the windows from a least count on.
   */
  private long[][] table = new long[0][];

  private long length;
  private long leastCount;
  private int row;
  private int column;

  /** The least count above the table, where one length has more counts than fit; or else -1. */
  private long nextCount = -1;

  private Spectrum(
      List<Coverage> coverages,
      String letters,
      long shortest,
      long longest,
      SpectrumOptions options,
      Limits limits) {
    this.coverages = coverages;
    this.letters = letters;
    this.limits = limits;
    threads =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(
                        options.threads(),
                        coverages.stream().mapToInt(Coverage::slices).max().orElse(1)),
                    limits.bytes() / (4 * THREAD_BYTES)));
    length = shortest;
    last = Math.min(longest, Coverage.longest(coverages));
    meter = new Meter(options.progress(), "spectrum").begin("counting", Meter.WHOLE);
    progress = meter.part(1, (double) Coverage.size(coverages) * (last - shortest + 1));
  }

  public static Stream<SpectrumRow> stream(
      ShardSet shards, long shortest, long longest, SpectrumOptions options, Limits limits) {
    List<Coverage> coverages = Coverage.of(shards, shortest, options, limits.slice());
    String letters = options.letters().orElseGet(() -> usualLetters(shards));
    new QueryCompiler(shards.table(), shards.name()).group(letters, Strand.FORWARD);
    return LazyStreams.lazily(
        new Spectrum(coverages, letters, shortest, longest, options, limits)::next);
  }

  private GroupBits groupIn(Coverage coverage) {
    return new GroupBits(
        coverage.view.sections().symbols(),
        coverage.view.compiler().group(letters, Strand.FORWARD));
  }

  private int workersFor(Coverage coverage) {
    return Math.min(threads, coverage.slices());
  }

  private static String usualLetters(ShardSet shards) {
    IndexInfo info =
        Description.of(shards.all().stream().map(OpenIndex::describe).toList(), shards.table());
    return info.alphabet() == Alphabet.DNA
        ? "GC"
        : info.binaryGroup().orElse(info.symbolCounts().keySet().iterator().next());
  }

  private @Nullable SpectrumRow next() {
    while (true) {
      for (; row < table.length; row++, column = 0) {
        while (column < table[row].length) {
          if (table[row][column++] > 0) {
            return new SpectrumRow(length + row, leastCount + column - 1, table[row][column - 1]);
          }
        }
      }
      meter.adopt();
      length += nextCount < 0 ? table.length : 0;
      leastCount = Math.max(0, nextCount);
      table = new long[0][];
      row = 0;
      if (length > last) {
        meter.finish();
        return null;
      }
      int band = band();
      table = band >= NARROWEST_BAND ? countBand(band) : new long[][] {countOne()};
    }
  }

  /** How many lengths from the next on have tables that fit. */
  private int band() {
    long room = limits.bytes() / threads - THREAD_BYTES;
    int lengths = 0;
    while (nextCount < 0
        && length + lengths <= Math.min(last, LONGEST_BANDED)
        && (room -= BlockPairs.bytesFor(length + lengths)) > 0) {
      lengths++;
    }
    return lengths;
  }

  private long[][] countBand(int lengths) {
    long[][] windows = new long[lengths][];
    Arrays.setAll(windows, i -> new long[(int) length + i + 1]);
    for (Coverage coverage : coverages) {
      GroupBits group = groupIn(coverage);
      List<BlockPairs> workers =
          Stream.generate(() -> new BlockPairs(group, (int) length, windows, limits.spreadAfter()))
              .limit(workersFor(coverage))
              .toList();
      coverage.share(
          workers,
          length,
          meter,
          symbols -> progress.accept(symbols * lengths),
          worker -> workers.get(worker).finish());
    }
    return windows;
  }

  /** Counts past the table's end wait for another pass, so that any length fits. */
  private long[] countOne() {
    long[] windows =
        new long
            [(int)
                Math.min(length + 1 - leastCount, Math.max(1, limits.bytes() / (2 * Long.BYTES)))];
    LongConsumer firstPass = nextCount < 0 ? progress : symbols -> progress.accept(0);
    nextCount = -1;
    SlidingTally.Counter counter =
        (count, more) -> {
          synchronized (windows) {
            if (count - leastCount >= windows.length) {
              nextCount = nextCount < 0 ? count : Math.min(nextCount, count);
            } else if (count >= leastCount) {
              windows[(int) (count - leastCount)] += more;
            }
          }
        };
    for (Coverage coverage : coverages) {
      GroupBits group = groupIn(coverage);
      List<SlidingTally> tallies =
          Stream.generate(() -> new SlidingTally(group, length, counter))
              .limit(workersFor(coverage))
              .toList();
      coverage.share(
          tallies.stream()
              .<Coverage.PieceConsumer>map(
                  tally -> (from, to, limit) -> tally.add(from, Math.min(to, limit - length + 1)))
              .toList(),
          length,
          meter,
          firstPass,
          worker -> tallies.get(worker).finish());
    }
    return windows;
  }
}
