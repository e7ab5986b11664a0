package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Converts between positions in {@link Symbols}, which leaves out barriers such as N, and positions
 * in records. A stretch is a maximal run of symbols with no barrier or record end in it, so the
 * record {@code GATNCA} has the stretches GAT and CA. Every match lies within one. They are
 * numbered from 0 through the whole text. See {@code STRE} in format-spec.md.
 */
public final class Stretches {
  private final Slice starts;

  /**
   * Two words for each stretch (barrier-free run of a record): the number of its record, and its
   * offset in that record.
   */
  private final Slice places;

  private final long count;
  private final long longest;
  private final long length;
  private final long records;

  /**
   * Creates a reader of the stretches section in {@code slice}, for a text of {@code length}
   * symbols and {@code records} records.
   */
  public Stretches(Slice slice, long length, long records) {
    count = slice.get(0, 1, length, "the number of stretches");
    longest = slice.get(1, 1, length, "the longest stretch");
    slice.expectWords(3 + 3 * count);
    starts = slice.slice(2, count + 1);
    places = slice.from(3 + count);
    starts.get(0, 0, 0, "the start of the first stretch");
    starts.get(count, length, length, "the end of the last stretch");
    this.length = length;
    this.records = records;
  }

  private Stretches(Slice starts, Slice places, long longest, long records) {
    this.starts = starts;
    this.places = places;
    this.longest = longest;
    this.records = records;
    count = starts.words() - 1;
    length = starts.get(count);
  }

  SectionWriter writer() {
    return new SpooledSection(
        SectionType.STRETCHES, new long[] {count, longest}, List.of(starts, places));
  }

  public long count() {
    return count;
  }

  /**
   * Returns the number of symbols in the longest run without a barrier or record end, which no
   * match can exceed.
   */
  public long longest() {
    return longest;
  }

  /**
   * Returns the position in {@link Symbols} at which the barrier-free run numbered {@code stretch}
   * starts.
   */
  public long start(long stretch) {
    return starts.get(stretch, 0, length, "the start of a stretch");
  }

  /**
   * Returns the position in {@link Symbols} just after the end of the barrier-free run numbered
   * {@code stretch}.
   */
  public long end(long stretch) {
    return starts.get(stretch + 1, start(stretch) + 1, length, "the end of a stretch");
  }

  /** Returns the number of the record that holds the barrier-free run numbered {@code stretch}. */
  public long record(long stretch) {
    return places.get(2 * stretch, 0, records - 1, "the record of a stretch");
  }

  /**
   * Returns where the barrier-free run numbered {@code stretch} starts within its record, counting
   * from 0 and including barriers such as N.
   */
  public long offset(long stretch) {
    return places.get(2 * stretch + 1, 0, SymbolTable.MAX_LETTERS, "the offset of a stretch");
  }

  /**
   * Returns the number of the stretch (barrier-free run of a record) that contains {@code
   * position}, a valid position in {@link Symbols}. It is quickest when the answer is {@code from}
   * or {@code from + 1}, or when all stretches are equally long, as sequencing reads are. Even in a
   * damaged file, the stretch returned ends after {@code position}.
   *
   * @param from the number of a stretch known to start at or before {@code position}; 0 always does
   */
  public long find(long position, long from) {
    for (long near = from; near < from + 2; near++) {
      if (near + 1 >= count || starts.get(near + 1) > position) {
        return near;
      }
    }
    double share = (position - starts.get(from)) / (double) (length - starts.get(from));
    long low = Math.max(from, Math.min(count - 1, from + (long) (share * (count - from))));
    long step = 1;
    for (; low > from && starts.get(low) > position; step <<= 1) {
      low = Math.max(from, low - step);
    }
    while (low + step < count && starts.get(low + step) <= position) {
      low += step;
      step <<= 1;
    }
    for (long high = Math.min(count, low + step); high - low > 1; ) {
      long middle = (low + high) >>> 1;
      if (starts.get(middle) <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the exception that reports the stretches section as damaged, for this {@code cause}.
   */
  public UncheckedIOException damaged(String cause) {
    return starts.damaged(cause);
  }

  /**
   * Returns the number of the first stretch (barrier-free run), from number {@code from} on, that
   * lies in {@code record} or a later record. Returns {@link #count} if there is none.
   */
  public long firstOf(long record, long from) {
    long low = from - 1;
    long high = count;
    // Before bisecting, try the likely answers: stretch number "from" and the next. If "from" is 0,
    // try those around stretch number "record" instead, which is right when each record has one
    // barrier-free stretch.
    for (long guess = from > 0 ? from : record - 1, last = guess + 1; guess <= last; guess++) {
      if (guess > low && guess < high) {
        if (record(guess) < record) {
          low = guess;
        } else {
          high = guess;
        }
      }
    }
    while (high - low > 1) {
      long middle = (low + high) >> 1;
      if (record(middle) < record) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * Returns the number of the last of the stretches (barrier-free runs) [{@code first}, {@code
   * end}), which all lie in one record, that starts at or before the offset {@code position} in
   * that record. Returns {@code first - 1} if none does.
   */
  public long lastUpTo(long first, long end, long position) {
    long low = first - 1;
    for (long high = end; high - low > 1; ) {
      long middle = (low + high) >> 1;
      if (offset(middle) <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Converts {@code position}, an offset in a record, to a position in {@link Symbols}: the number
   * of symbols of the whole text before it. So an offset on a barrier such as N gives the position
   * of the next symbol. The record is the one whose stretches (barrier-free runs) have the numbers
   * [{@code first}, {@code end}).
   */
  public long symbolsBefore(long first, long end, long position) {
    long low = lastUpTo(first, end, position);
    return low < first
        ? start(first)
        : Math.min(start(low + 1), start(low) + position - offset(low));
  }

  /** Collects the stretches section in temporary files while the text is encoded. */
  static final class Spool {
    private final ScratchFile starts;
    private final ScratchFile places;
    private long previous;
    private long longest;

    Spool(Workspace workspace) throws IOException {
      starts = workspace.newFile();
      places = workspace.newFile();
    }

    /**
     * Ends the previous stretch (barrier-free run) and starts one at position {@code symbol} of
     * {@link Symbols}, which is letter number {@code offset} of {@code record}.
     */
    void begin(long symbol, long record, long offset) throws IOException {
      addStart(symbol);
      places.append(record);
      places.append(offset);
    }

    private void addStart(long symbol) throws IOException {
      longest = Math.max(longest, symbol - previous);
      previous = symbol;
      starts.append(symbol);
    }

    /**
     * Ends the last stretch (barrier-free run), and returns a reader of all stretches. The whole
     * text has {@code length} symbols and {@code records} records.
     */
    Stretches finish(long length, long records) throws IOException {
      addStart(length);
      return new Stretches(starts.map(), places.map(), longest, records);
    }
  }
}
