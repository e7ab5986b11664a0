package io.parikh.internal.profile;

import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.index.Place;
import io.parikh.internal.index.Sections;
import io.parikh.internal.store.SectionType;
import io.parikh.internal.structure.BaseCounts;
import io.parikh.internal.structure.WaveletTree;
import io.parikh.internal.succinct.Marks;
import io.parikh.internal.text.Bases;
import io.parikh.internal.text.Stretches;
import io.parikh.internal.text.SymbolTable;
import io.parikh.model.Alphabet;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import io.parikh.model.Strand;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the letters of regions of one index. Safe across threads. */
public final class Profiler {
  // Up to these lengths, counting packed symbols is quicker than two descents of the wavelet tree.
  private static final int COUNTED_QUADS = 2048;
  private static final int COUNTED_FOR_EACH_SYMBOL = 32;

  /** In a larger alphabet a short region keeps its symbols, which is less than a count for each. */
  private static final int DENSE_ALPHABET = 256;

  private static final int REMEMBERED_GROUPS = 1024;

  /** The distinct symbols of some letters, and their canonical forms that the text lacks. */
  record Group(int[] symbols, int[] absent) {}

  /** A stretch: its start in its record and in the symbol string, and its length. */
  private record Run(long record, long stretch, long offset, long first, long length) {}

  /**
   * Most regions lie in the stretch of the one before. It is immutable, so any thread may replace
   * it.
   */
  private Run recent = new Run(-1, 0, 0, 0, 0);

  private @Nullable Sections counted;

  private final OpenIndex index;
  private final Sections sections;
  private final Bases bases;
  private final Columns columns;
  private final Map<String, Group> groups = new ConcurrentHashMap<>();

  public Profiler(OpenIndex index) {
    this.index = index;
    sections = index.sections();
    bases = new Bases(sections.table());
    columns = new Columns(sections.table());
  }

  public Columns columns() {
    return columns;
  }

  Bases bases() {
    return bases;
  }

  String indexName() {
    return index.name();
  }

  Group group(String letters) {
    Group group = groups.get(letters);
    if (group == null) {
      SymbolTable table = sections.table();
      boolean[] members = index.compiler().group(letters, Strand.FORWARD);
      group =
          new Group(
              IntStream.range(0, members.length).filter(symbol -> members[symbol]).toArray(),
              letters
                  .codePoints()
                  .filter(letter -> table.symbolOf(letter) < 0)
                  .map(table.folding()::canonical)
                  .distinct()
                  .toArray());
      if (groups.size() < REMEMBERED_GROUPS) {
        groups.put(letters, group);
      }
    }
    return group;
  }

  /** Counts a region that lies within its record. */
  public Composition count(Place place, Region region) {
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
              : new TextComposition(this, region, to - from, countText(from, to));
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
      return symbol -> counts[symbol];
    }
    char[] symbols = new char[(int) (to - from)];
    sections.symbols().read(from, symbols, symbols.length);
    Arrays.sort(symbols);
    return symbol -> below(symbols, symbol + 1) - below(symbols, symbol);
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
  private Composition countDna(Place place, Region region, long from, long to, long stretch) {
    long firstLetter = place.firstLetter() + region.start();
    long endLetter = place.firstLetter() + region.end();
    Marks lowerCase = sections.lowerCase();
    Marks ambiguous = endLetter - firstLetter > to - from ? sections.ambiguous() : null;
    boolean lacksMarks =
        (bases.anyMasked() && lowerCase == null)
            || (bases.anyAmbiguous() && ambiguous == null && endLetter - firstLetter > to - from);
    if (bases.areFolded() || lacksMarks) {
      LetterTally tally = new LetterTally();
      sections.text().read(firstLetter, endLetter, tally);
      return new DnaComposition(
          this, region, tally.bases, tally.cpg, tally.masked, tally.ambiguous);
    }
    BaseCounts sampled = baseCounts();
    if (sampled != null) {
      long[] counts = new long[BaseCounts.MASKED + 1];
      sampled.count(from, to, counts);
      return new DnaComposition(
          this,
          region,
          counts,
          counts[BaseCounts.CPG],
          counts[BaseCounts.MASKED],
          ambiguous == null ? 0 : ambiguous.count(firstLetter, endLetter));
    }
    long[] symbols = countSymbols(from, to);
    long[] counts = new long[4];
    for (int base = 0; base < counts.length; base++) {
      counts[base] = bases.symbol(base) < 0 ? 0 : symbols[bases.symbol(base)];
    }
    return new DnaComposition(
        this,
        region,
        counts,
        stretch < 0
            ? sections.cpg().countUnbroken(from, to)
            : sections.cpg().count(from, to, stretch),
        lowerCase == null ? 0 : lowerCase.count(from, to),
        ambiguous == null ? 0 : ambiguous.count(firstLetter, endLetter));
  }

  /** A temporary index builds them for its first region. Threads that race get equal readers. */
  private @Nullable BaseCounts baseCounts() {
    Sections known = counted;
    if (known == null) {
      known = index.including(Set.of(SectionType.BASE_COUNTS)).sections();
      counted = known;
    }
    return known.baseCounts();
  }

  /** Counts letter by letter, where the index has no rank for what is asked. */
  private static final class LetterTally implements IntConsumer {
    final long[] bases = new long[4];
    long cpg;
    long masked;
    long ambiguous;
    private int previous = -1;

    @Override
    public void accept(int letter) {
      int base = Bases.of(letter);
      if (base >= 0) {
        bases[base]++;
        masked += letter >= 'a' ? 1 : 0;
        cpg += previous == Bases.C && base == Bases.G ? 1 : 0;
      } else if (Bases.isAmbiguous(letter)) {
        ambiguous++;
      }
      previous = base;
    }
  }
}
