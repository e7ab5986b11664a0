package io.parikh.internal.index.reader;

import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Copies some spans to the heap, end to end, as a text with lanes of its own. The lanes of the file
 * can only be searched a whole tile at a time, so this is what lets the work on many small regions
 * follow their size. Its stretches lead to the places in the records, so nothing else need know.
 */
final class Excerpt {
  /** The longest query that does as well without the envelopes and the wavelet tree. */
  static final int LONGEST_QUERY = 2048;

  /** A copy pays if the tiles that hold the spans are this many times as large. */
  private static final int SPARSE = 3;

  private static final long MOST_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  private Excerpt() {}

  /** Returns null if the spans are too dense to gain by it, or too large for the heap. */
  static @Nullable Sections of(Sections whole, Spans spans) {
    long room = MOST_BYTES - spans.size() * whole.symbols().width() / 4;
    if (whole.lanes() == null
        || spans.size() == 0
        || SPARSE * spans.size() > inTouchedChunks(whole, spans)) {
      return null;
    }
    long count = 0;
    Extents extents = new Extents(whole.stretches(), spans);
    for (long at = 0; extents.enter(at); at = extents.end()) {
      if (3 * Long.BYTES * ++count > room) {
        return null;
      }
    }
    Symbols symbols = whole.symbols().excerpt(spans.bounds(), spans.size());
    Lanes.Writer writer = Lanes.Writer.of(symbols, Lanes.MAX_ROWS, 1);
    Slice lanes = Slice.onHeap(new long[(int) writer.words()]);
    writer.write(lanes, done -> {});
    Stretches stretches = stretches(whole, spans, (int) count);
    return new Sections(
        symbols.table(),
        symbols,
        whole.records(),
        whole.names(),
        stretches,
        whole.text(),
        null,
        null,
        new CpgCounts(null, symbols, stretches),
        null,
        null,
        null,
        new Lanes(lanes, symbols.table()),
        null,
        null,
        null);
  }

  private static long inTouchedChunks(Sections whole, Spans spans) {
    long chunk = whole.chunkLength();
    long chunks = 0;
    long last = -1;
    for (int span = 0; span < spans.count(); span++) {
      chunks += (spans.end(span) - 1) / chunk - Math.max(last, spans.start(span) / chunk - 1);
      last = (spans.end(span) - 1) / chunk;
    }
    return chunks * chunk;
  }

  /** Lays the extents out as the stretches section would be. */
  private static Stretches stretches(Sections whole, Spans spans, int count) {
    Stretches source = whole.stretches();
    long[] words = new long[3 + 3 * count];
    words[0] = count;
    Extents extents = new Extents(source, spans);
    for (int i = 0; i < count; i++) {
      extents.enter(extents.end());
      words[1] = Math.max(words[1], extents.end() - extents.start());
      words[3 + i] = words[2 + i] + extents.end() - extents.start();
      words[3 + count + 2 * i] = source.record(extents.stretch());
      words[4 + count + 2 * i] =
          source.offset(extents.stretch()) + extents.start() - source.start(extents.stretch());
    }
    return new Stretches(Slice.onHeap(words), spans.size(), whole.records().count());
  }
}
