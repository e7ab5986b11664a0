package io.parikh.internal.search.scan;

import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.query.CompiledQuery;
import java.util.Arrays;

/** The two steps of the envelopes' sieve, opened to the benchmark. */
public final class SieveSteps {
  private final EnvelopeSieve sieve;
  private final long blocks;
  private final long[] list = new long[EnvelopeSieve.BATCH];

  /** Takes the finest level, for an exact query. */
  public SieveSteps(Sections sections, CompiledQuery compiled, Kernels kernels) {
    Envelopes envelopes = sections.envelopes();
    CompiledQuery.Range[] ranges = new CompiledQuery.Range[Envelopes.BAND_COLUMNS];
    Arrays.setAll(ranges, column -> compiled.rangeOf(symbol -> envelopes.holds(column, symbol)));
    sieve = new EnvelopeSieve(envelopes, 0, 0, ranges, compiled.length, kernels);
    blocks = (sections.table().length() - compiled.length) / 64 / list.length * list.length;
  }

  /** Returns the number of blocks tested. */
  public long sweep() {
    for (long first = 0; first < blocks; first += list.length) {
      sieve.sweep(first, list.length, list);
    }
    return blocks;
  }

  /** Tests four blocks in every sixteen, and returns their number. */
  public long sift() {
    for (long first = 0; first + 4L * list.length <= blocks; first += 4L * list.length) {
      for (int i = 0; i < list.length; i++) {
        list[i] = first + i / 4 * 16L + i % 4;
      }
      sieve.sift(list, list.length);
    }
    return blocks / 4;
  }
}
