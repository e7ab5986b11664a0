package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTables;
import io.parikh.internal.storage.succinct.Marks;
import io.parikh.model.Alphabet;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/** Counts the letters of regions of one index. Safe across threads. */
final class Profiler {
  // Up to these lengths, counting packed symbols is quicker than two descents of the wavelet tree.
  private static final int COUNTED_QUADS = 2048;
  private static final int COUNTED_FOR_EACH_SYMBOL = 32;

  /** In a larger alphabet a short region keeps its symbols, which is less than a count for each. */
  private static final int DENSE_ALPHABET = 256;

  /** A stretch: its start in its record and in the symbol string, and its length. */
  private record Run(long record, long stretch, long offset, long first, long length) {}

  /**
   * Most regions lie in the stretch of the one before. It is immutable, so any thread may replace
   * it.
   */
  private Run recent = new Run(-1, 0, 0, 0, 0);

  private final OpenIndex index;
  private final Sections sections;
  private final Bases bases;
  private final Columns columns;

  /** For each symbol of the whole text, that of this index, or a negative number. */
  private final int[] ownSymbols;

  /** Counts in the columns of a text, of which the index is all or a shard. */
  Profiler(OpenIndex index, Columns columns) {
    this.index = index;
    this.columns = columns;
    sections = index.sections();
    bases = new Bases(sections.table());
    ownSymbols = SymbolTables.translation(columns.table, sections.table());
  }

  /** Counts a region that lies within its record. */
  RegionComposition count(Place place, Region region) {
    return index.read(
        () -> {
          Run run = recent;
          if (run.record() != place.record().number()
              || region.start() < run.offset()
              || region.start() >= run.offset() + run.length()) {
            run = runAt(place, region.start());
            recent = run;
          }
          long from =
              run.first() + Math.max(0, Math.min(run.length(), region.start() - run.offset()));
          boolean unbroken =
              region.start() >= run.offset() && region.end() <= run.offset() + run.length();
          long to =
              unbroken
                  ? from + region.length()
                  : place.symbolsBefore(sections.stretches(), region.end());
          if (to < from || to - from > region.end() - region.start()) {
            throw sections.stretches().damaged("the stretches are out of order");
          }
          return sections.table().folding().alphabet() == Alphabet.DNA
              ? countDna(place, region, from, to, unbroken ? -1 : run.stretch())
              : new TextComposition(
                  columns, region, region.length(), to - from, countText(from, to));
        });
  }

  /** The last stretch of a record that starts at or before a position, or else an empty run. */
  private Run runAt(Place place, long position) {
    Stretches stretches = sections.stretches();
    long stretch = stretches.lastUpTo(place.firstStretch(), place.endStretch(), position);
    return stretch < place.firstStretch()
        ? new Run(
            place.record().number(),
            place.firstStretch(),
            position,
            stretches.start(place.firstStretch()),
            0)
        : new Run(
            place.record().number(),
            stretch,
            stretches.offset(stretch),
            stretches.start(stretch),
            stretches.end(stretch) - stretches.start(stretch));
  }

  private long[] countSymbols(long from, long to) {
    long[] counts = new long[Math.max(4, sections.table().size())];
    WaveletTree wavelet = sections.wavelet();
    if (wavelet == null
        || to - from
            <= (sections.table().isQuaternary()
                ? COUNTED_QUADS
                : COUNTED_FOR_EACH_SYMBOL * counts.length)) {
      sections.symbols().count(from, to, 1, counts);
    } else {
      wavelet.count(from, to, counts);
    }
    return counts;
  }

  private IntToLongFunction countText(long from, long to) {
    if (sections.table().size() <= DENSE_ALPHABET || to - from > sections.table().size() / 8) {
      long[] counts = countSymbols(from, to);
      return symbol -> ownSymbols[symbol] < 0 ? 0 : counts[ownSymbols[symbol]];
    }
    char[] symbols = new char[(int) (to - from)];
    sections.symbols().read(from, symbols, symbols.length);
    Arrays.sort(symbols);
    return symbol -> below(symbols, ownSymbols[symbol] + 1) - below(symbols, ownSymbols[symbol]);
  }

  private static int below(char[] sorted, int symbol) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Counts a region of DNA, whose symbols lie from one position of the symbol string up to another.
   *
   * @param stretch one that starts at or before the region, or -1 if the region lies within one
   */
  private DnaComposition countDna(Place place, Region region, long from, long to, long stretch) {
    long firstLetter = place.firstLetter() + region.start();
    long endLetter = place.firstLetter() + region.end();
    Marks lowerCase = sections.lowerCase();
    Marks ambiguous = endLetter - firstLetter > to - from ? sections.ambiguous() : null;
    boolean lacksMarks =
        (bases.anyMasked() && lowerCase == null)
            || (bases.anyAmbiguous() && ambiguous == null && endLetter - firstLetter > to - from);
    long[] counts = new long[DnaComposition.COUNTS];
    if (bases.areFolded() || lacksMarks) {
      sections.text().read(firstLetter, endLetter, new LetterTally(counts));
      return new DnaComposition(columns, region, region.length(), counts);
    }
    BaseCounts sampled = sections.baseCounts();
    if (sampled != null) {
      sampled.count(from, to, counts);
    } else {
      long[] symbols = countSymbols(from, to);
      for (int base = 0; base < 4; base++) {
        counts[base] = bases.symbol(base) < 0 ? 0 : symbols[bases.symbol(base)];
      }
      counts[BaseCounts.CPG] =
          stretch < 0
              ? sections.cpg().countUnbroken(from, to)
              : sections.cpg().count(from, to, stretch);
      counts[BaseCounts.MASKED] = lowerCase == null ? 0 : lowerCase.count(from, to);
    }
    counts[DnaComposition.AMBIGUOUS] =
        ambiguous == null ? 0 : ambiguous.count(firstLetter, endLetter);
    return new DnaComposition(columns, region, region.length(), counts);
  }

  /** Counts letter by letter, where the index has no rank for what is asked. */
  private static final class LetterTally implements IntConsumer {
    private final long[] counts;
    private int previous = -1;

    LetterTally(long[] counts) {
      this.counts = counts;
    }

    @Override
    public void accept(int letter) {
      int base = Bases.of(letter);
      if (base >= 0) {
        counts[base]++;
        counts[BaseCounts.MASKED] += letter >= 'a' ? 1 : 0;
        counts[BaseCounts.CPG] += previous == Bases.C && base == Bases.G ? 1 : 0;
      } else if (Bases.isAmbiguous(letter)) {
        counts[DnaComposition.AMBIGUOUS]++;
      }
      previous = base;
    }
  }
}
