package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.model.Alphabet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the CpGs in a range of DNA: the places where G directly follows C, with no barrier or
 * record end between. Its section ({@code CPGS} in format-spec.md) stores the running count before
 * every 512th base, so only the ends of a long range are scanned. In an index without that section,
 * the whole range is.
 */
public final class CpgCounts {
  /** The number of bases from one stored running count of CpGs to the next. */
  private static final int STEP = 512;

  /**
   * How many consecutive running counts are stored as 16-bit offsets from one shared 64-bit count.
   */
  private static final int GROUP = 128;

  private static final int GROUP_WORDS = 1 + GROUP / 4;

  private final @Nullable Slice samples;
  private final Symbols symbols;
  private final Stretches stretches;
  private final int c;
  private final int g;

  public CpgCounts(@Nullable Slice samples, Symbols symbols, Stretches stretches) {
    this.samples = samples;
    this.symbols = symbols;
    this.stretches = stretches;
    c = symbols.table().symbolOf('C');
    g = symbols.table().symbolOf('G');
    if (samples != null) {
      samples.expectWords(words(symbols));
    }
  }

  /**
   * Returns whether a text with this symbol {@code table} gets a section of CpG counts: it must be
   * DNA that has both C and G, with no two bases folded into one symbol.
   */
  public static boolean serve(SymbolTable table) {
    return table.folding().alphabet() == Alphabet.DNA
        && table.symbolOf('C') >= 0
        && table.symbolOf('G') >= 0
        && !new Bases(table).areFolded();
  }

  private static long words(Symbols symbols) {
    return (symbols.length() / (STEP * GROUP) + 1) * GROUP_WORDS;
  }

  /**
   * Returns whether the index has running counts of CpGs. Without them, a count scans its whole
   * range.
   */
  public boolean isStored() {
    return samples != null;
  }

  /**
   * Returns the number of CpGs with both bases in [{@code from}, {@code to}), which must have no
   * barrier or record end inside.
   */
  public long countUnbroken(long from, long to) {
    return count(from, to, -1);
  }

  /**
   * Returns the number of CpGs with both bases in [{@code from}, {@code to}) of the symbol string.
   *
   * @param stretch where to begin looking for barriers and record ends: the number of any
   *     {@linkplain Stretches stretch} that starts at or before {@code from}, best the last. Pass
   *     -1 if the range is known to have none inside.
   */
  public long count(long from, long to, long stretch) {
    if (c < 0 || g < 0 || to - from < 2) {
      return 0;
    }
    if (samples == null || to - from <= 2 * STEP) {
      return starting(from, to - 1, stretch);
    }
    long first = (from + STEP - 1) / STEP;
    long last = (to - 1) / STEP;
    long count =
        starting(from, first * STEP, stretch)
            + before(samples, last)
            - before(samples, first)
            + starting(last * STEP, to - 1, stretch);
    if (count < 0 || count > to - from) {
      throw samples.damaged("its counts are out of order");
    }
    return count;
  }

  /** Returns the stored number of CpGs whose C lies before position {@code 512 * step}. */
  private static long before(Slice samples, long step) {
    long group = step / GROUP * GROUP_WORDS;
    return samples.get(group)
        + (samples.get(group + 1 + step % GROUP / 4) >>> (16 * step) & 0xFFFF);
  }

  /**
   * Counts, by scanning the bases, the CpGs whose C lies in [{@code from}, {@code to}). {@code to}
   * must be less than the text's length. {@code earlierStretch} is the number of a barrier-free
   * stretch that starts at or before {@code from}, or -1 if the range is known to have no barrier
   * or record end.
   */
  private long starting(long from, long to, long earlierStretch) {
    if (earlierStretch < 0) {
      return adjacent(from, to);
    }
    long count = 0;
    long stretch = stretches.find(from, earlierStretch);
    for (long at = from; at < to; stretch++) {
      long end = stretches.end(stretch);
      count += adjacent(at, Math.min(to, end - 1));
      at = end;
    }
    return count;
  }

  /**
   * Counts the positions in [{@code from}, {@code to}) with a C whose next symbol is a G, without
   * regard to barriers and record ends.
   */
  private long adjacent(long from, long to) {
    long count = 0;
    long at = from;
    if (to - from > STEP) {
      at = (from | 31) + 1;
      count = adjacent(from, at) + inWords(at, to & -32);
      at = to & -32;
    }
    for (; at < to; at += 31) {
      long quads = symbols.packed(at);
      count +=
          Long.bitCount(
              Symbols.quadsEqual(quads, c)
                  & Symbols.quadsEqual(quads, g) >>> 2
                  & Bits.lowest(2 * (to - at)));
    }
    return count;
  }

  /**
   * Counts the positions in [{@code from}, {@code to}) with a C whose next symbol is a G, without
   * regard to barriers and record ends. Both ends are multiples of 32, so each word of packed bases
   * is read only once.
   */
  private long inWords(long from, long to) {
    long count = 0;
    long word = symbols.wordAt(from);
    for (long at = from + 32; at <= to; at += 32) {
      long next = symbols.wordAt(at);
      count +=
          Long.bitCount(
              Symbols.quadsEqual(word, c) & Symbols.quadsEqual(word >>> 2 | next << 62, g));
      word = next;
    }
    return count;
  }

  public record Writer(Symbols symbols, Stretches stretches) implements SectionWriter {
    @Override
    public SectionType type() {
      return SectionType.CPG;
    }

    @Override
    public long words() {
      return CpgCounts.words(symbols);
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      CpgCounts counts = new CpgCounts(null, symbols, stretches);
      long total = 0;
      long stretch = 0;
      for (long step = 0; step * STEP < symbols.length(); step++) {
        long group = step / GROUP * GROUP_WORDS;
        if (step % GROUP == 0) {
          target.set(group, total);
          progress.accept(Math.min(STEP * GROUP, symbols.length() - step * STEP));
        }
        target.or(group + 1 + step % GROUP / 4, (total - target.get(group)) << (16 * step));
        stretch = stretches.find(step * STEP, stretch);
        total +=
            counts.starting(
                step * STEP, Math.min(symbols.length() - 1, (step + 1) * STEP), stretch);
      }
    }
  }
}
