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
 * Counts the bases, CpGs and lower-case letters of any range of DNA in constant time. Its section
 * ({@code BASE} in format-spec.md) stores a <i>sample</i> of the running counts before each
 * <i>block</i> of 256 bases, for half a bit a base. The counts before a position then take two
 * independent cache lines: the sample, and the block's packed bases.
 *
 * <p>A sample is two words. The first has the counts of C, G, T and CpG, in 16 bits each, since the
 * start of a <i>group</i> of 65,536 bases. The second, its <i>notes</i>, has the count of lower
 * case, three flags, and the block's runs of lower case if they are at most two. A CpG is counted
 * at the position of its G.
 */
public final class BaseCounts {
  // The indexes of the CpG count and the lower-case count in the array that count() fills. Indexes
  // 0 to 3 are A, C, G and T.
  public static final int CPG = 4;
  public static final int MASKED = 5;

  private static final int BLOCK = 256;
  private static final int GROUP = 1 << 16;

  /**
   * The number of 64-bit running counts stored before every 65,536th base: C, G, T, CpG and lower
   * case.
   */
  private static final int TOTALS = 5;

  /**
   * The flag of a block of 256 bases whose first base directly follows a C, with no barrier or
   * record end between. A G there completes a CpG.
   */
  private static final long AFTER_C = 1L << 16;

  /**
   * The flag of a block of 256 bases in which a barrier or record end lies between a C and a G.
   * They are neighbours in the packed bases, yet no CpG.
   */
  private static final long BROKEN = 1L << 17;

  /**
   * The flag of a block of 256 bases with more than two runs of lower case. They do not fit beside
   * the running counts stored for the block, and are read from the case section.
   */
  private static final long MANY_RUNS = 1L << 18;

  // From bit FIRST_EDGE on, the second of the two words stored for each block of 256 bases holds
  // the start and end of up to two runs of lower case, as offsets of EDGE_BITS bits within the
  // block.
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

  /**
   * Returns whether a text with this symbol {@code table} can have a section of base counts: it
   * must be DNA, with A, C, G and T as four distinct symbols.
   */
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
   * Adds the numbers of A, C, G, T, CpG and lower-case bases in [{@code from}, {@code to}) to
   * {@code counts[0]} to {@code counts[5]}. A CpG counts only if both of its bases lie in the
   * range.
   */
  public void count(long from, long to, long[] counts) {
    if (from == to) {
      return;
    }
    // Load the data of both ends of the range before using either, so that their cache misses
    // overlap.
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

  /** Returns the number of lower-case bases in [{@code from}, {@code to}). */
  public long masked(long from, long to) {
    return maskedBefore(to, samples.get((to >>> 8 << 1) + 1))
        - maskedBefore(from, samples.get((from >>> 8 << 1) + 1))
        + totals.get(TOTALS * (to >>> 16) + 4)
        - totals.get(TOTALS * (from >>> 16) + 4);
  }

  /**
   * Returns the number of CpGs with both bases in [{@code from}, {@code to}), which must not be
   * empty.
   */
  public long pairs(long from, long to) {
    long start = before(from, samples.get((from >>> 8 << 1) + 1), symbols.wordAt(from), 1);
    long end = before(to, samples.get((to >>> 8 << 1) + 1), symbols.wordAt(to), 0);
    return (end >>> 48)
        - (start >>> 48)
        + totals.get(TOTALS * (to >>> 16) + 3)
        - totals.get(TOTALS * (from >>> 16) + 3);
  }

  /**
   * Counts C, G, T and CpG in [{@code from}, {@code to}) from the bases alone, and returns them in
   * 16 bits each, lowest first. The range must touch at most two blocks of 256 bases, neither with
   * a barrier or record end between a C and a G ({@link #BROKEN}).
   *
   * @param endNotes the second word stored for the block that holds {@code to}, which has its flags
   */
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
   * Returns the counts of C, G, T and CpG before {@code position}, since the last multiple of
   * 65,536, in 16 bits each, lowest first.
   *
   * @param notes the second word stored for the block of 256 bases that holds {@code position},
   *     which has its flags
   * @param quads the word of 32 packed bases that holds {@code position}
   * @param own 1 to include a CpG whose G is at {@code position} itself, and else 0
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
   * Returns the counts of C, G, T and CpG among the 32 two-bit bases of {@code quads}, in 16 bits
   * each, lowest first. A base that the caller has zeroed reads as A, and so adds to no count.
   *
   * @param afterC 1 if the base before the first is a C, and else 0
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

  /** Returns 1 if the last of the 32 two-bit bases in {@code quads} is a C, and else 0. */
  private static long endsInC(long quads) {
    return (quads & ~(quads >>> 1)) >>> 62 & 1;
  }

  /**
   * Returns the number of lower-case bases before {@code position}, since the last multiple of
   * 65,536. {@code notes} is the second word stored for its block of 256 bases, with the lower-case
   * count before the block and the runs within it.
   */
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

  /**
   * Returns the offset, within a block of 256 bases, at which a run of lower case starts or ends,
   * but at most {@code most}.
   *
   * @param notes the second word stored for the block
   * @param number 0 and 1 for the start and end of the first run, and 2 and 3 for those of the
   *     second
   */
  private static int edge(long notes, int number, int most) {
    return Math.min(
        most, (int) (notes >>> (FIRST_EDGE + EDGE_BITS * number)) & ((1 << EDGE_BITS) - 1));
  }

  /**
   * Writes the section of running counts that {@link BaseCounts} reads.
   *
   * @param lowerCase supplies the positions in lower case, or null if there are none. It is called
   *     only when writing begins, since they may not be readable earlier.
   */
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

  /**
   * The state of the writer's one pass over the text, which computes the running counts before each
   * block of 256 bases, for 65,536 bases at a time.
   */
  private static final class Pass {
    private final Symbols symbols;
    private final Stretches stretches;

    // For each block of 256 bases among the current 65,536: its number of lower-case bases, its
    // number of runs of them, and the flags and run offsets found so far for the second word that
    // is stored for it.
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

    /**
     * Records that the bases in [{@code from}, {@code to}) are in lower case. Runs must come in
     * order.
     */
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

    /**
     * Writes to {@code target} the running counts and flags of each block of 256 among the current
     * 65,536 bases. Adds those bases' numbers of C, G, T, CpG and lower case to {@code sums[0]} to
     * {@code sums[4]}.
     */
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

    /**
     * Returns the counts of C, G, T and CpG, in 16 bits each, of the 256 bases from {@code first}
     * on, and sets the flags {@link #AFTER_C} and {@link #BROKEN}, where they apply, in {@code
     * notes[block]}.
     */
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
