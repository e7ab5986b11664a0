package io.parikh.internal.index.text;

import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * The stretches section. A stretch is a longest run of symbols with no barrier or record end in it.
 * The section maps positions in the symbol string to positions in records, and back.
 */
public final class Stretches {
  private final Slice starts;
  private final Slice places;
  private final long count;
  private final long longest;
  private final long length;
  private final long records;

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

  public long longest() {
    return longest;
  }

  public long start(long stretch) {
    return starts.get(stretch, 0, length, "the start of a stretch");
  }

  public long end(long stretch) {
    return starts.get(stretch + 1, start(stretch) + 1, length, "the end of a stretch");
  }

  public long record(long stretch) {
    return places.get(2 * stretch, 0, records - 1, "the record of a stretch");
  }

  /** The position in its record of the stretch's first symbol. */
  public long offset(long stretch) {
    return places.get(2 * stretch + 1, 0, SymbolTable.MAX_LETTERS, "the offset of a stretch");
  }

  /**
   * The stretch that holds a position below n. It guesses on from a stretch that starts at or
   * before it, as if all were equally long, as reads are, and gallops from the guess. The result
   * always ends after the position.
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

  public UncheckedIOException damaged(String cause) {
    return starts.damaged(cause);
  }

  /** The first stretch of a record or of a later one, or else the count, from a stretch on. */
  public long firstOf(long record, long from) {
    long low = from - 1;
    long high = count;
    // Most often it is near the first, or each record has one stretch.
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
   * Of the stretches of one record, the last that starts at or before a position, or else first -
   * 1.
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

  /** The number of symbols before a position of the record that owns a range of stretches. */
  public long symbolsBefore(long first, long end, long position) {
    long low = lastUpTo(first, end, position);
    return low < first
        ? start(first)
        : Math.min(start(low + 1), start(low) + position - offset(low));
  }

  /** Streams the stretches as they begin. */
  static final class Spool {
    private final ScratchFile starts;
    private final ScratchFile places;
    private long previous;
    private long longest;

    Spool(Workspace workspace) throws IOException {
      starts = workspace.newFile();
      places = workspace.newFile();
    }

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

    Stretches finish(long length, long records) throws IOException {
      addStart(length);
      return new Stretches(starts.map(), places.map(), longest, records);
    }
  }
}
