package io.parikh.internal.index.reader;

import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Slice;
import org.jspecify.annotations.Nullable;

/**
 * A copy on the heap of some ranges of the text, laid end to end, with its own {@link Lanes}, the
 * transposed form that scans read. An index's lanes can only be scanned a large tile of text at a
 * time, so a search of many small regions would otherwise cost as much as one of the whole text.
 * The copy's barrier-free stretches keep their records and offsets, so matches come out with the
 * right coordinates. The copy is made on first use.
 */
public final class Excerpt {
  private static final long MOST_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  private final Sections whole;
  private final Spans spans;
  private final long touchedSymbols;

  /**
   * The number of barrier-free runs in the heap copy of the selected text. It is 0 until they are
   * counted, and -1 if there are none or the copy would not fit the heap.
   */
  private long stretchCount;

  private @Nullable Sections copy;

  Excerpt(Sections whole, Spans spans) {
    this.whole = whole;
    this.spans = spans;
    touchedSymbols = inTouchedChunks(whole, spans);
  }

  /**
   * Returns how many symbols a scan of the selected ranges covers if it reads the index itself, and
   * not a heap copy of them. A scan takes the text in chunks of {@link Sections#chunkLength}
   * symbols, so every chunk that a range touches counts in full.
   */
  public long touchedSymbols() {
    return touchedSymbols;
  }

  /**
   * Returns whether the selected ranges hold any symbols, and a copy of them takes at most an
   * eighth of the heap and at most 1 GiB. Call it inside {@link OpenIndex#read}.
   */
  public synchronized boolean fits() {
    if (stretchCount == 0) {
      long most = (MOST_BYTES - spans.size() * whole.symbols().width() / 4) / (3 * Long.BYTES);
      long count = 0;
      Extents extents = new Extents(whole.stretches(), spans);
      for (long at = 0; count <= most && extents.enter(at); at = extents.end()) {
        count++;
      }
      stretchCount = count == 0 || count > most ? -1 : count;
    }
    return stretchCount > 0;
  }

  /**
   * Returns the section readers of the copied text, and makes the copy on the first call. Its only
   * search structure is the {@link Lanes}, the transposed text for scanning. Throws unless {@link
   * #fits} is true.
   */
  synchronized Sections sections() {
    if (!fits()) {
      throw new IllegalStateException("the regions are too large to copy");
    }
    copy = copy == null ? copy() : copy;
    return copy;
  }

  private Sections copy() {
    Symbols symbols = whole.symbols().excerpt(spans);
    Lanes.Writer writer = Lanes.Writer.of(symbols, Lanes.MAX_ROWS, 1);
    Slice lanes = Slice.onHeap(new long[(int) writer.words()]);
    writer.write(lanes, done -> {});
    Lanes reader = new Lanes(lanes, symbols.table());
    Stretches stretches = stretches(whole, spans, (int) stretchCount);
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
        reader,
        null,
        null,
        null,
        reader.tileLength());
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

  /**
   * Returns the {@code count} barrier-free runs of the copy, one for each overlap of a range in
   * {@code spans} with such a run of the index {@code whole}. See {@code STRE} in format-spec.md.
   */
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
