package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import java.util.Arrays;

/**
 * The plain sliding window. It keeps a counter for each term of the query, a range for the count of
 * a set of symbols, and the total distance of the counters from their ranges. A window matches if
 * that distance is within the allowed mismatches. Its cost does not depend on the text.
 */
public final class WindowScan implements Scan {

  /** The number of symbols that are unpacked at a time. */
  private static final int PIECE = 1024;

  private final Symbols symbols;
  private final CompiledQuery query;
  private final WindowCounts initial;

  /**
   * An index into {@link #termsOf}: symbol s counts toward the query's terms {@code termsOf[i]} for
   * i in [{@code first[s]}, {@code first[s + 1]}).
   */
  private final int[] first;

  private final int[] termsOf;
  private final long[] min;
  private final long[] max;
  private final long[] counters;
  private final char[] entering = new char[PIECE];
  private final char[] leaving = new char[PIECE];

  /**
   * The total by which the current window's counts lie outside the query's ranges, less the allowed
   * mismatches. The window matches if it is at most 0.
   */
  private long distance;

  public WindowScan(Sections sections, CompiledQuery query) {
    symbols = sections.symbols();
    this.query = query;
    initial = new WindowCounts(sections, query.length);
    int dummy = query.terms.length;
    min = new long[dummy + 1];
    max = new long[dummy + 1];
    counters = new long[dummy + 1];
    max[dummy] = Integer.MAX_VALUE + query.length;
    int[] named = new int[sections.table().size()];
    for (CompiledQuery.Term term : query.terms) {
      Arrays.stream(term.symbols()).forEach(symbol -> named[symbol]++);
    }
    // A symbol that the query does not mention counts toward a dummy term without limits, which
    // keeps the inner loops predictable.
    first = new int[named.length + 1];
    for (int symbol = 0; symbol < named.length; symbol++) {
      first[symbol + 1] = first[symbol] + Math.max(1, named[symbol]);
    }
    termsOf = new int[first[named.length]];
    Arrays.fill(termsOf, dummy);
    for (int term = 0; term < dummy; term++) {
      min[term] = query.terms[term].min();
      max[term] = query.terms[term].max();
      for (int symbol : query.terms[term].symbols()) {
        termsOf[first[symbol] + --named[symbol]] = term;
      }
    }
  }

  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    begin(from);
    for (long start = from; start < to; ) {
      int count = (int) Math.min(PIECE - (start & 63), to - start);
      symbols.read(start, leaving, count);
      // No symbol enters after the text's last window. The stale one that the buffer holds there
      // affects only a window that is never reported.
      symbols.read(
          start + query.length,
          entering,
          (int) Math.min(count, symbols.length() - start - query.length));
      for (int done = 0; done < count; ) {
        int run = (int) Math.min(count - done, 64 - (start & 63));
        hits.add(start & -64, slide(done, run) << start);
        done += run;
        start += run;
      }
    }
    return to;
  }

  /** Sets {@link #counters} and {@link #distance} to those of the window at {@code start}. */
  private void begin(long start) {
    long[] counts = initial.at(start);
    Arrays.fill(counters, 0);
    for (int symbol = 0; symbol + 1 < first.length; symbol++) {
      for (int i = first[symbol]; i < first[symbol + 1]; i++) {
        counters[termsOf[i]] += counts[symbol];
      }
    }
    distance = -query.budget;
    for (int term = 0; term < counters.length; term++) {
      distance += Math.max(0, min[term] - counters[term]) + Math.max(0, counters[term] - max[term]);
    }
  }

  /**
   * Slides over {@code count} windows, at most 64, with the symbols from index {@code at} of {@link
   * #leaving} and {@link #entering} on. Bit i of the result is set if the i-th window matches.
   */
  private long slide(int at, int count) {
    boolean overlapping = termsOf.length >= first.length;
    long missing = distance;
    long mask = 0;
    for (int i = 0; i < count; i++) {
      mask |= (missing - 1) >>> 63 << i;
      int out = leaving[at + i];
      int in = entering[at + i];
      if (overlapping) {
        for (int j = first[out]; j < first[out + 1]; j++) {
          missing -= step(termsOf[j], --counters[termsOf[j]]);
        }
        for (int j = first[in]; j < first[in + 1]; j++) {
          missing += step(termsOf[j], counters[termsOf[j]]++);
        }
      } else {
        missing -= step(termsOf[out], --counters[termsOf[out]]);
        missing += step(termsOf[in], counters[termsOf[in]]++);
      }
    }
    distance = missing;
    return mask;
  }

  /**
   * Returns by how much the distance of a count from the range of the query's term number {@code
   * term} changes when the count rises from {@code counter} by one: -1, 0 or 1.
   */
  private long step(int term, long counter) {
    return ((max[term] - 1 - counter) >>> 63) - ((counter - min[term]) >>> 63);
  }
}
