package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTables;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import io.parikh.model.Alphabet;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Counts the letters of regions of one index. Safe across threads.
 *
 * <p>An index file has sections, such as the wavelet tree, that count any region in constant time.
 * The temporary index of a sequence file has to build them first, which takes as long as counting
 * its text several times over. So a profiler counts such an index letter by letter until that has
 * cost as much as building would, and then {@link #needsSections} returns true.
 */
final class Profiler {
  /**
   * The longest range, in a text of up to four symbols, for which counting symbol by symbol is
   * quicker than two descents of the wavelet tree.
   */
  private static final int COUNTED_QUADS = 2048;

  /**
   * In a text of more than four symbols, counting a range symbol by symbol is quicker than the
   * wavelet tree while the range is at most this many times the size of the alphabet.
   */
  private static final int COUNTED_FOR_EACH_SYMBOL = 32;

  /**
   * In an alphabet with more symbols than this, a short region keeps a sorted copy of its symbols,
   * which takes less heap than a count for each symbol of the alphabet.
   */
  private static final int DENSE_ALPHABET = 256;

  /**
   * Building the index sections that count a region in constant time costs about as much as
   * counting each symbol of the text this many times.
   */
  private static final int PASSES_TO_BUILD = 6;

  /**
   * The fixed cost of counting one region of DNA in an index that has no stored running counts,
   * expressed as the number of symbols that could be counted in that time.
   */
  private static final int SYMBOLS_FOR_A_REGION = 600;

  /**
   * One stretch of the text, that is a run of {@code length} symbols with no barrier (such as N) or
   * record end in it.
   *
   * @param record the number of the record that holds the stretch
   * @param stretch the stretch's number in the index
   * @param offset the stretch's start within {@code record}
   * @param first the stretch's start in the symbol string: all records end to end, without barriers
   */
  private record Run(long record, long stretch, long offset, long first, long length) {}

  /**
   * The barrier-free run of symbols in which the last counted region starts. It is kept because the
   * next region mostly starts there too. A run is immutable, so any thread may replace it without a
   * lock.
   */
  private @Nullable Run recent;

  private final OpenIndex index;
  private final Sections sections;
  private final Bases bases;
  private final Columns columns;

  /**
   * Maps each symbol number of the whole text, which may span several indexes, to the number that
   * {@link #index} has for that symbol, or to a negative number if it lacks the symbol.
   */
  private final int[] ownSymbols;

  /** The index sections that would speed counting up, and that a temporary index has not built. */
  private final Set<SectionType> unbuilt;

  /**
   * An estimate of how many symbols were counted one by one because the index lacks the sections
   * {@link #unbuilt}.
   */
  private final AtomicLong counted = new AtomicLong();

  /**
   * Prepares to count regions of {@code index}. The results list the symbols of {@code columns},
   * which describe the whole text, of which {@code index} may be only one part.
   */
  Profiler(OpenIndex index, Columns columns) {
    this.index = index.including(Set.of(), ProgressListener.NONE);
    this.columns = columns;
    sections = this.index.sections();
    bases = new Bases(sections.table());
    ownSymbols = SymbolTables.translation(columns.table, sections.table());
    unbuilt =
        index.unbuilt(
            BaseCounts.serve(sections.table())
                ? Set.of(SectionType.BASE_COUNTS)
                : Set.of(SectionType.WAVELET, SectionType.CPG));
  }

  /**
   * Returns whether counting regions letter by letter has by now cost more than building the index
   * sections that count them in constant time. If so, call {@link #withSections}.
   */
  boolean needsSections() {
    return !unbuilt.isEmpty() && counted.get() > PASSES_TO_BUILD * sections.table().length();
  }

  /**
   * Builds the missing index sections that count a region in constant time, and returns a new
   * profiler that reads them.
   */
  Profiler withSections() {
    return new Profiler(index.including(unbuilt, ProgressListener.NONE), columns);
  }

  /**
   * Returns the composition of {@code region} in the record whose number in this index is {@code
   * record}.
   *
   * @throws IndexOutOfBoundsException if the region does not lie within that record
   */
  RegionComposition count(long record, Region region) {
    if (!unbuilt.isEmpty()) {
      charge(record, region);
    }
    return index.read(
        () -> {
          Place place = index.recordCache().locate(record);
          Objects.checkFromToIndex(region.start(), region.end(), place.record().length());
          Run run = recent;
          if (run == null
              || run.record() != place.record().number()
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

  /**
   * Adds to {@link #counted} the work, in symbols, of counting {@code region} letter by letter. So
   * that threads do not contend for that counter, only one short region in 64 is added, with 64
   * times its work. A hash of {@code record} and the region's start picks those.
   */
  private void charge(long record, Region region) {
    long work = region.length() + (columns.isDna() ? SYMBOLS_FOR_A_REGION : 0);
    if (work > 4096) {
      counted.addAndGet(work);
    } else if ((Bits.mix(record << 32 ^ region.start()) & 63) == 1) {
      counted.addAndGet(64 * work);
    }
  }

  /**
   * Returns the last stretch (barrier-free run of symbols) of the record {@code place} that starts
   * at or before {@code position} of that record. If there is none, returns an empty run at {@code
   * position}.
   */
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

  /**
   * Returns the count of each symbol in [{@code from}, {@code to}) of the symbol string, indexed by
   * the symbol numbers of this index.
   */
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

  /**
   * Counts [{@code from}, {@code to}) of the symbol string of a text that is not DNA. Returns a
   * function from a symbol's number in the whole text, which may span several indexes, to its
   * count.
   */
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

  /** Returns how many entries of {@code sorted} are less than {@code symbol}. */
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
   * Returns the composition of a {@code region} of the DNA record {@code place}. Its bases are
   * [{@code from}, {@code to}) of the symbol string, which leaves out barriers such as N.
   *
   * @param stretch the number of a barrier-free run of bases that starts at or before {@code from},
   *     or -1 if the region has no barrier
   */
  private RegionComposition countDna(Place place, Region region, long from, long to, long stretch) {
    long firstLetter = place.firstLetter() + region.start();
    long endLetter = place.firstLetter() + region.end();
    Marks lowerCase = sections.lowerCase();
    Marks ambiguous = endLetter - firstLetter > to - from ? sections.ambiguous() : null;
    boolean lacksMarks =
        (bases.anyMasked() && lowerCase == null)
            || (bases.anyAmbiguous() && ambiguous == null && endLetter - firstLetter > to - from);
    if (bases.areFolded() || lacksMarks) {
      LetterTally tally = new LetterTally(columns);
      sections.text().read(firstLetter, endLetter, tally::add);
      return tally.finish(region);
    }
    long[] counts = new long[DnaComposition.COUNTS];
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
}
