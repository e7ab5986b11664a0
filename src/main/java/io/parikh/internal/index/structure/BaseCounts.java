package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.Marks;
import io.parikh.model.Alphabet;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bases section: the counts of C, G, T, CpG and lower case before every 256th base of DNA. The
 * counts before any position then take two cache lines, which do not depend on each other: the
 * sample, and the 256 packed bases of its block. It costs half a bit for each base.
 *
 * <p>A sample is two words. The first has the four counts in 16 bits each, from the start of a
 * group of 65,536 bases. The second has that of lower case, three flags, and the block's runs of
 * lower case if they are at most two. Here a CpG is counted at its G.
 */
public final class BaseCounts {
  // The places in an array of counts, after those of A, C, G and T.
  public static final int CPG = 4;
  public static final int MASKED = 5;

  private static final int BLOCK = 256;
  private static final int GROUP = 1 << 16;
  private static final int TOTALS = 5;

  /** The block's first base follows a C of its own stretch. */
  private static final long AFTER_C = 1L << 16;

  /** Within the block, a stretch ends between a C and a G. */
  private static final long BROKEN = 1L << 17;

  /** The block has more than two runs of lower case. */
  private static final long MANY_RUNS = 1L << 18;

  private static final int FIRST_EDGE = 28;
  private static final int EDGE_BITS = 9;

  private final Slice samples;
  private final Slice totals;
  private final Symbols symbols;
  private final CpgCounts cpg;
  private final @Nullable Marks lowerCase;

  public BaseCounts(Slice slice, Symbols symbols, CpgCounts cpg, @Nullable Marks lowerCase) {
    slice.expectWords(serve(symbols.table()) ? words(symbols) : 0);
    samples = slice.slice(0, sampleWords(symbols));
    totals = slice.from(samples.words());
    this.symbols = symbols;
    this.cpg = cpg;
    this.lowerCase = lowerCase;
  }

  /** Whether the symbols of a text are the four bases. */
  public static boolean serve(SymbolTable table) {
    return table.folding().alphabet() == Alphabet.DNA && table.size() == 4;
  }

  private static long sampleWords(Symbols symbols) {
    return 2 * (symbols.length() / BLOCK + 1);
  }

  private static long words(Symbols symbols) {
    return sampleWords(symbols) + TOTALS * (symbols.length() / GROUP + 1);
  }

  /**
   * Adds the counts of a range of the symbol string. A CpG counts if both of its bases lie in it.
   */
  public void count(long from, long to, long[] counts) {
    if (from == to) {
      return;
    }
    // The reads of both ends come first, so that their cache misses overlap.
    long startNotes = samples.get((from >>> 8 << 1) + 1);
    long endNotes = samples.get((to >>> 8 << 1) + 1);
    long startQuads = symbols.wordAt(from);
    long endQuads = symbols.wordAt(to);
    boolean near =
        to - from <= BLOCK && ((startNotes | endNotes) & BROKEN) == 0 && from >>> 16 == to >>> 16;
    long start = near ? 0 : before(from, startNotes, startQuads, 1);
    long end = near ? between(from, to, endNotes) : before(to, endNotes, endQuads, 0);
    long c = (end & 0xFFFF) - (start & 0xFFFF);
    long g = (end >>> 16 & 0xFFFF) - (start >>> 16 & 0xFFFF);
    long t = (end >>> 32 & 0xFFFF) - (start >>> 32 & 0xFFFF);
    long pairs = (end >>> 48) - (start >>> 48);
    long masked = maskedBefore(to, endNotes) - maskedBefore(from, startNotes);
    long first = TOTALS * (from >>> 16);
    long last = TOTALS * (to >>> 16);
    if (first != last) {
      c += totals.get(last) - totals.get(first);
      g += totals.get(last + 1) - totals.get(first + 1);
      t += totals.get(last + 2) - totals.get(first + 2);
      pairs += totals.get(last + 3) - totals.get(first + 3);
      masked += totals.get(last + 4) - totals.get(first + 4);
    }
    long a = to - from - c - g - t;
    if ((a | c | g | t | pairs | masked | (to - from - masked) | (c - pairs)) < 0) {
      throw samples.damaged("its counts are out of order");
    }
    counts[0] += a;
    counts[1] += c;
    counts[2] += g;
    counts[3] += t;
    counts[CPG] += pairs;
    counts[MASKED] += masked;
  }

  /** The bases in lower case in a range. */
  public long masked(long from, long to) {
    return maskedBefore(to, samples.get((to >>> 8 << 1) + 1))
        - maskedBefore(from, samples.get((from >>> 8 << 1) + 1))
        + totals.get(TOTALS * (to >>> 16) + 4)
        - totals.get(TOTALS * (from >>> 16) + 4);
  }

  /** The CpGs of a range that is not empty. */
  public long pairs(long from, long to) {
    long start = before(from, samples.get((from >>> 8 << 1) + 1), symbols.wordAt(from), 1);
    long end = before(to, samples.get((to >>> 8 << 1) + 1), symbols.wordAt(to), 0);
    return (end >>> 48)
        - (start >>> 48)
        + totals.get(TOTALS * (to >>> 16) + 3)
        - totals.get(TOTALS * (from >>> 16) + 3);
  }

  /** The four counts of a range that lies in at most two blocks, neither of them broken. */
  private long between(long from, long to, long endNotes) {
    long sum = 0;
    long afterC = 0;
    long word = symbols.wordAt(from) & (-1L << (2 * from));
    for (long next = (from | 31) + 1; next <= to; next += 32) {
      sum += tally(word, afterC);
      afterC = endsInC(word) & (next % BLOCK == 0 ? (endNotes & AFTER_C) / AFTER_C : 1);
      word = symbols.wordAt(next);
    }
    return sum + tally(word & ((1L << (2 * to)) - 1), afterC);
  }

  /**
   * The first word of a sample, if there were one at this position.
   *
   * @param quads the word of bases that holds the position
   * @param own 1 to count a CpG whose G is at the position too, and else 0
   */
  private long before(long position, long notes, long quads, int own) {
    long sample = samples.get(position >>> 8 << 1);
    long sum = 0;
    long afterC = (notes & AFTER_C) / AFTER_C;
    for (long at = position & -BLOCK; at < (position & -32); at += 32) {
      long word = symbols.wordAt(at);
      sum += tally(word, afterC);
      afterC = endsInC(word);
    }
    long earlier = (1L << (2 * position)) - 1;
    sum += tally(quads & earlier, afterC) & Bits.lowest(48);
    sum += tally(quads & (earlier | (3L * own) << (2 * position)), afterC) & ~Bits.lowest(48);
    if ((notes & BROKEN) != 0) {
      sum =
          (sum & Bits.lowest(48))
              | cpg.count(Math.max(0, (position & -BLOCK) - 1), position + own, 0) << 48;
    }
    return sample + sum;
  }

  /**
   * The counts of C, G, T and CpG in 32 bases, in 16 bits each. Bases that are masked off read as
   * A.
   */
  private static long tally(long quads, long afterC) {
    long low = quads & 0x5555555555555555L;
    long high = quads >>> 1 & 0x5555555555555555L;
    long cs = low & ~high;
    long gs = high & ~low;
    return Long.bitCount(cs)
        | (long) Long.bitCount(gs) << 16
        | (long) Long.bitCount(low & high) << 32
        | (long) Long.bitCount(gs & (cs << 2 | afterC)) << 48;
  }

  private static long endsInC(long quads) {
    return (quads & ~(quads >>> 1)) >>> 62 & 1;
  }

  private long maskedBefore(long position, long notes) {
    if ((notes & MANY_RUNS) != 0 && lowerCase != null) {
      return (notes & 0xFFFF) + lowerCase.count(position & -BLOCK, position);
    }
    int offset = (int) position & (BLOCK - 1);
    return (notes & 0xFFFF)
        + edge(notes, 1, offset)
        - edge(notes, 0, offset)
        + edge(notes, 3, offset)
        - edge(notes, 2, offset);
  }

  private static int edge(long notes, int number, int most) {
    return Math.min(
        most, (int) (notes >>> (FIRST_EDGE + EDGE_BITS * number)) & ((1 << EDGE_BITS) - 1));
  }

  /** Writes the section, once the marks of lower case are there to be read. */
  public record Writer(Symbols symbols, Stretches stretches, Supplier<@Nullable Marks> lowerCase)
      implements SectionWriter {
    @Override
    public SectionType type() {
      return SectionType.BASE_COUNTS;
    }

    @Override
    public long words() {
      return BaseCounts.words(symbols);
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      Pass pass = new Pass(symbols, stretches);
      Marks marks = lowerCase.get();
      long[] sums = new long[TOTALS];
      for (long start = 0; start <= symbols.length(); start += GROUP) {
        long end = Math.min(symbols.length(), start + GROUP);
        pass.begin(start);
        if (marks != null) {
          marks.forEachRun(start, end, pass::addRun);
        }
        for (int i = 0; i < TOTALS; i++) {
          target.set(sampleWords(symbols) + TOTALS * (start / GROUP) + i, sums[i]);
        }
        pass.writeGroup(target, sums);
        progress.accept(end - start);
      }
    }
  }

  /** Works through the text, a group at a time. */
  private static final class Pass {
    private final Symbols symbols;
    private final Stretches stretches;

    // For each block of the group: its bases in lower case, its runs, and its notes so far.
    private final int[] masked = new int[GROUP / BLOCK];
    private final int[] runs = new int[GROUP / BLOCK];
    private final long[] notes = new long[GROUP / BLOCK];

    private long start;
    private long runEnd;
    private long nextStretch = 1;
    private long afterC;

    Pass(Symbols symbols, Stretches stretches) {
      this.symbols = symbols;
      this.stretches = stretches;
    }

    void begin(long groupStart) {
      start = groupStart;
      Arrays.fill(masked, 0);
      Arrays.fill(runs, 0);
      Arrays.fill(notes, 0);
    }

    void addRun(long from, long to) {
      for (long at = from; at < to; at = runEnd) {
        int block = (int) ((at - start) / BLOCK);
        long offset = at % BLOCK;
        long length = Math.min(to - at, BLOCK - offset);
        boolean continues = at == runEnd && runs[block] > 0;
        runs[block] += continues ? 0 : 1;
        long edges = continues ? length << EDGE_BITS : offset | (offset + length) << EDGE_BITS;
        notes[block] =
            runs[block] > 2
                ? MANY_RUNS
                : notes[block] + (edges << (FIRST_EDGE + 2 * EDGE_BITS * (runs[block] - 1)));
        masked[block] += (int) length;
        runEnd = at + length;
      }
    }

    void writeGroup(Slice target, long[] sums) {
      long[] before = sums.clone();
      for (int block = 0;
          block < notes.length && start + (long) block * BLOCK <= symbols.length();
          block++) {
        long first = start + (long) block * BLOCK;
        long sample = 0;
        for (int i = 0; i < 4; i++) {
          sample |= (sums[i] - before[i]) << (16 * i);
        }
        long counts = countBlock(first, block);
        target.set(first / BLOCK * 2, sample);
        target.set(first / BLOCK * 2 + 1, notes[block] | (sums[4] - before[4]));
        for (int i = 0; i < 4; i++) {
          sums[i] += counts >>> (16 * i) & 0xFFFF;
        }
        sums[4] += masked[block];
      }
    }

    private long countBlock(long first, int block) {
      long end = Math.min(symbols.length(), first + BLOCK);
      long broken = 0;
      for (; nextStretch < stretches.count() && stretches.start(nextStretch) < end; nextStretch++) {
        long at = stretches.start(nextStretch);
        if (at == first) {
          afterC = 0;
        } else if (symbols.get(at - 1) == Bases.C && symbols.get(at) == Bases.G) {
          broken++;
        }
      }
      notes[block] |= (first < end ? afterC * AFTER_C : 0) | (broken > 0 ? BROKEN : 0);
      long counts = 0;
      for (long at = first; at < end; at += 32) {
        long word = symbols.wordAt(at);
        counts += tally(word, afterC);
        afterC = endsInC(word);
      }
      return counts - (broken << 48);
    }
  }
}
