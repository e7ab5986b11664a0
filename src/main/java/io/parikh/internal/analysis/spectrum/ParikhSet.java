package io.parikh.internal.analysis.spectrum;

import io.parikh.internal.analysis.profile.Columns;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.ShardSet;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.work.LazyStreams;
import io.parikh.internal.work.Meter;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.VectorRow;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists each Parikh vector (the count of every symbol) that occurs among the windows of each
 * length, with its number of windows. It counts one length at a time, as the rows are read. A
 * vector is packed into longs with the count that is printed first in the highest bits, so sorting
 * the longs sorts the rows.
 */
public final class ParikhSet {
  private static final int MOST_SYMBOLS = 256;

  /** The number of symbols that are unpacked from the index at a time. */
  private static final int PIECE = 4096;

  private final List<Coverage> coverages;
  private final int symbolCount;
  private final Columns columns;
  private final long bytes;
  private final long last;
  private final Meter meter;
  private final LongConsumer progress;
  private @Nullable Pass current;
  private long length;
  private int entry;

  private ParikhSet(
      ShardSet shards,
      Columns columns,
      long shortest,
      long longest,
      SpectrumOptions options,
      long bytes) {
    symbolCount = shards.table().size();
    this.columns = columns;
    this.bytes = bytes;
    coverages = Coverage.of(shards, shortest, options, Spectrum.Limits.DEFAULT.slice());
    length = shortest;
    last = Math.min(longest, Coverage.longest(coverages));
    meter = new Meter(options.progress(), "spectrum").begin("counting", Meter.WHOLE);
    boolean trial = last > shortest && mayOutgrow(last);
    progress =
        meter.part(1, (double) Coverage.size(coverages) * (last - shortest + (trial ? 2 : 1)));
    // Count the longest length once in advance. It usually has the most vectors, so if the heap is
    // too small the error comes before any row is printed.
    if (trial) {
      new Pass(last).count();
    }
    advance();
  }

  /**
   * Returns a lazy stream with a row for each vector of counts that occurs among the windows of
   * {@code shortest} to {@code longest} symbols, both inclusive, ordered by length and then by
   * counts.
   *
   * @param bytes the heap that the vectors of one length may take; if they need more, an
   *     IllegalArgumentException says so
   */
  public static Stream<VectorRow> stream(
      ShardSet shards,
      Columns columns,
      long shortest,
      long longest,
      SpectrumOptions options,
      long bytes) {
    if (columns.titles().size() > MOST_SYMBOLS) {
      throw Message.of(
              shards.name()
                  + " has "
                  + columns.titles().size()
                  + " symbols, and vectors are limited to "
                  + MOST_SYMBOLS,
              Message.advice("; count one group with ", Setting.LETTERS))
          .as(IllegalArgumentException::new);
    }
    return LazyStreams.lazily(
        new ParikhSet(shards, columns, shortest, longest, options, bytes)::next);
  }

  /**
   * Returns the number of longs in the packed vector of counts of a window of {@code windowLength}
   * symbols.
   */
  private int words(long windowLength) {
    return (symbolCount - 1) / (64 / Bits.width(windowLength)) + 1;
  }

  /**
   * Returns whether the windows of {@code windowLength} symbols could have more distinct vectors of
   * counts than fit the allowed heap.
   */
  private boolean mayOutgrow(long windowLength) {
    double possible = 1;
    for (int symbol = 1; symbol < symbolCount; symbol++) {
      possible *= (windowLength + symbol) / (double) symbol;
    }
    return Math.min(possible, (double) Coverage.size(coverages))
        > VectorTable.room(words(windowLength), bytes);
  }

  /**
   * Counts and sorts the vectors of counts of the next window length, or tells the progress meter
   * that the work is done if no length is left.
   */
  private void advance() {
    current = null;
    entry = 0;
    if (length <= last) {
      Pass pass = new Pass(length);
      pass.count();
      pass.table.sort();
      current = pass;
      length++;
    } else {
      meter.finish();
    }
  }

  private @Nullable VectorRow next() {
    while (current == null ? length <= last : entry == current.table.size()) {
      meter.adopt();
      advance();
    }
    return current == null ? null : current.row(entry++);
  }

  /**
   * One pass over the text, which slides a window of one length and tallies how often each vector
   * of counts occurs.
   */
  private final class Pass implements Coverage.PieceConsumer {
    final VectorTable table;
    private final long width;
    private final int bits;
    private final long[] vector;

    // To count one more of output column c, add columnUnit[c] to vector[columnWord[c]]. wordOf and
    // unitOf say the same for each symbol number of the shard that is being read.
    private final int[] columnWord = new int[columns.titles().size()];
    private final long[] columnUnit = new long[columnWord.length];
    private int[] wordOf = {};
    private long[] unitOf = {};
    private Symbols symbols = coverages.get(0).view.sections().symbols();

    private final char[] entering = new char[PIECE];
    private final char[] leaving = new char[PIECE];

    /**
     * The start of the window whose counts {@code vector} holds, or -1 before the first window of a
     * shard.
     */
    private long position = -1;

    /**
     * The end of the barrier-free range that the current window lies in. A piece of text that
     * continues the same range slides on without counting afresh.
     */
    private long extentEnd;

    /** Prepares to count the windows of {@code width} symbols. */
    Pass(long width) {
      this.width = width;
      bits = Bits.width(width);
      vector = new long[words(width)];
      table = new VectorTable(vector.length, bytes);
      int field = 0;
      for (int column = 0; column < columns.titles().size(); column++) {
        if (columns.symbol(column) >= 0) {
          columnWord[column] = field / (64 / bits);
          columnUnit[column] = 1L << (64 - bits * (field++ % (64 / bits) + 1));
        }
      }
    }

    void count() {
      Coverage.share(coverages, List.of(this), width, meter, progress);
    }

    @Override
    public void enter(OpenIndex shard) {
      symbols = shard.sections().symbols();
      int[] columnOf = columns.ofSymbolsIn(symbols.table());
      wordOf = Arrays.stream(columnOf).map(column -> columnWord[column]).toArray();
      unitOf = Arrays.stream(columnOf).mapToLong(column -> columnUnit[column]).toArray();
      position = -1;
      // Sliding past the last window of a range reads an entry of "entering", the buffer of symbols
      // that enter the window, that was not filled for that range. Clear the buffer, since a symbol
      // number left by another shard might be out of range in this one.
      Arrays.fill(entering, (char) 0);
    }

    @Override
    public void accept(long from, long to, long limit) {
      if (from != position || limit != extentEnd) {
        long[] counts = new long[Math.max(4, wordOf.length)];
        symbols.count(from, from + width, 1, counts);
        Arrays.fill(vector, 0);
        for (int symbol = 0; symbol < wordOf.length; symbol++) {
          vector[wordOf[symbol]] += counts[symbol] * unitOf[symbol];
        }
      }
      position = Math.min(to, limit - width + 1);
      extentEnd = limit;
      for (long at = from; at < position; at += PIECE) {
        int count = (int) Math.min(PIECE, position - at);
        symbols.read(at, leaving, count);
        symbols.read(at + width, entering, (int) Math.min(count, limit - at - width));
        for (int i = 0; i < count; i++) {
          if (!table.add(vector, 0, 1)) {
            throw outgrown();
          }
          vector[wordOf[leaving[i]]] -= unitOf[leaving[i]];
          vector[wordOf[entering[i]]] += unitOf[entering[i]];
        }
      }
    }

    private IllegalArgumentException outgrown() {
      return Message.of(
              "the Parikh vectors of length "
                  + width
                  + " outgrow the heap, at more than "
                  + table.size()
                  + "; allow more, as with ",
              Setting.JVM_OPTION,
              "-Xmx8g, or ask for shorter windows",
              Message.advice(", fewer regions, or one group with ", Setting.LETTERS)
                  .otherwise(" or fewer regions"))
          .as(IllegalArgumentException::new);
    }

    /**
     * Unpacks entry {@code number} of {@link #table}, which must have been sorted, into a row of
     * the result: the window length, the count of each symbol, and the number of windows.
     */
    VectorRow row(int number) {
      Long[] counts = new Long[columns.titles().size()];
      for (int column = 0; column < counts.length; column++) {
        counts[column] =
            columns.symbol(column) < 0
                ? 0
                : table.word(number, columnWord[column])
                        >>> Long.numberOfTrailingZeros(columnUnit[column])
                    & Bits.lowest(bits);
      }
      return new VectorRow(width, List.of(counts), table.windows(number));
    }
  }
}
