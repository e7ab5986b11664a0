package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.index.text.GroupBits;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.search.scan.SlidingTally;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.SpectrumRow;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts, for each window length in a range, how many windows have each count of a group of
 * symbols. It works lazily: as the rows are read, it counts as many lengths at a time as fit the
 * allowed heap.
 */
public final class Spectrum {
  /**
   * The fewest consecutive window lengths for which one shared pass over the text with {@link
   * BlockPairs} is quicker than a pass for each length.
   */
  private static final int NARROWEST_BAND = 8;

  /**
   * The longest window that shares a pass over the text with other lengths. Each longer one gets
   * its own.
   */
  private static final int LONGEST_BANDED = 4096;

  /** The bytes of heap to allow for one thread's buffers, apart from its tables of counts. */
  private static final int THREAD_BYTES = 1 << 20;

  /**
   * The limits on memory and on units of work. Tests shrink them, so that small texts reach each
   * one.
   *
   * @param bytes the bytes of heap that all tables of counts may take together
   * @param slice the number of symbols that a thread takes at a time
   * @param spreadAfter the number of four-symbol blocks after which {@link BlockPairs} moves its
   *     32-bit counters to 64-bit totals, lest they overflow
   */
  public record Limits(long bytes, long slice, long spreadAfter) {
    public static final Limits DEFAULT =
        new Limits(Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 3), 1 << 20, 1L << 30);
  }

  private final List<Coverage> coverages;
  private final String letters;
  private final Limits limits;
  private final int threads;

  /** The greatest window length to count: the one asked for, or the longest that fits the text. */
  private final long last;

  private final Meter meter;
  private final LongConsumer progress;

  /**
   * The results that are being turned into rows: {@code table[i][j]} is the number of windows of
   * {@code length + i} symbols that have {@code leastCount + j} of the counted letters.
   */
  private long[][] table = new long[0][];

  private long length;
  private long leastCount;
  private int row;
  private int column;

  /**
   * If one window length has more possible counts than fit {@link #table}, the least count that
   * occurs and did not fit, at which the next pass over the text starts. Otherwise -1.
   */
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
                        (Coverage.size(coverages) + limits.slice() - 1) / limits.slice()),
                    limits.bytes() / (4 * THREAD_BYTES)));
    length = shortest;
    last = Math.min(longest, Coverage.longest(coverages));
    meter = new Meter(options.progress(), "spectrum").begin("counting", Meter.WHOLE);
    progress = meter.part(1, (double) Coverage.size(coverages) * (last - shortest + 1));
  }

  /**
   * Returns a lazy stream with a row for each window length from {@code shortest} to {@code
   * longest}, both inclusive, and each count of the chosen letters that some window has. Rows are
   * ordered by length and then by count.
   */
  public static Stream<SpectrumRow> stream(
      ShardSet shards, long shortest, long longest, SpectrumOptions options, Limits limits) {
    List<Coverage> coverages = Coverage.of(shards, shortest, options, limits.slice());
    String letters = options.letters().orElseGet(() -> usualLetters(shards));
    new QueryCompiler(shards.table(), shards.name()).group(letters, Strand.FORWARD);
    return LazyStreams.lazily(
        new Spectrum(coverages, letters, shortest, longest, options, limits)::next);
  }

  /** Returns the text of {@code shard} as bits, with a one for each of the counted letters. */
  private GroupBits groupIn(OpenIndex shard) {
    return new GroupBits(
        shard.sections().symbols(), QueryCompiler.of(shard).group(letters, Strand.FORWARD));
  }

  /**
   * Returns the letters to count if the caller names none: GC for DNA, or else the group of letters
   * whose least and greatest count for each window length the index stores, or else its first
   * symbol.
   */
  private static String usualLetters(ShardSet shards) {
    if (shards.table().folding().alphabet() == Alphabet.DNA) {
      return "GC";
    }
    IndexInfo info = shards.describe();
    return info.binaryGroup().orElse(info.symbolCounts().keySet().iterator().next());
  }

  /**
   * Returns the next row of the result, or null after the last. It counts more window lengths
   * whenever the rows of the last pass over the text are used up.
   */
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

  /**
   * Returns how many consecutive window lengths, from {@link #length} on, can be counted in one
   * pass within the allowed heap. It may be 0.
   */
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

  /**
   * Counts the windows of {@code lengths} consecutive lengths, from {@link #length} on, in one pass
   * over the text. Entry [i][j] of the result is the number of windows of {@code length + i}
   * symbols that have j of the counted letters.
   */
  private long[][] countBand(int lengths) {
    long[][] windows = new long[lengths][];
    Arrays.setAll(windows, i -> new long[(int) length + i + 1]);
    GroupBits first = groupIn(coverages.get(0).view);
    List<BlockPairs> workers = new ArrayList<>();
    while (workers.size() < threads) {
      workers.add(
          new BlockPairs(this::groupIn, first, (int) length, windows, limits.spreadAfter()));
    }
    Coverage.share(
        coverages, workers, length, meter, symbols -> progress.accept(symbols * lengths));
    return windows;
  }

  /**
   * Counts the windows of {@link #length} symbols in one pass over the text. Entry j of the result
   * is the number of windows that have {@link #leastCount} + j of the counted letters. If the heap
   * has no room for all counts, it sets {@link #nextCount}, and another pass takes the rest.
   */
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
    GroupBits first = groupIn(coverages.get(0).view);
    List<OneLength> workers = new ArrayList<>();
    while (workers.size() < threads) {
      workers.add(new OneLength(new SlidingTally(first, length, counter)));
    }
    Coverage.share(coverages, workers, length, meter, firstPass);
    return windows;
  }

  /** One thread's part of a pass over the text that counts the windows of a single length. */
  private final class OneLength implements Coverage.PieceConsumer {
    private final SlidingTally tally;

    OneLength(SlidingTally tally) {
      this.tally = tally;
    }

    @Override
    public void enter(OpenIndex shard) {
      tally.turnTo(groupIn(shard));
    }

    @Override
    public void accept(long from, long to, long limit) {
      tally.add(from, Math.min(to, limit - length + 1));
    }

    @Override
    public void finish() {
      tally.finish();
    }
  }
}
