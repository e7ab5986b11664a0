package io.parikh.internal.search.scan;

import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.index.lookup.Tier;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.storage.succinct.PostingLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the windows with one vector through the lookup tables, as {@link Tier} explains. Each step
 * is done for many keys or cores before the next, so that their cache misses overlap.
 */
public final class LookupScan implements Scan {
  private static final int MOST_KEYS = 1 << 16;
  private static final int BATCH = 128;

  /**
   * A round takes about this many cores, so that matches stream and a limit ends the search early.
   */
  private static final int ROUND = 1 << 13;

  /** The most positions of a round of long lists, which bounds its matches however they cluster. */
  private static final int WIDEST_ROUND = 1 << 17;

  /** The entries of a bucket above this number belong to a long list. */
  private static final int CROWDED = 128;

  // Takes the words that are read only to bring them into the cache, so that the JIT keeps the
  // reads.
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final Tier tier;
  private final long[] weights;
  private final int[] vector;
  private final int length;
  private final long limit;

  // The lists that are not empty, and for each the sum of the weights that were taken out of the
  // query.
  private PostingLists.Cursor[] lists = new PostingLists.Cursor[8];
  private long[] takenOut;
  private int listCount;
  private long cores;

  /** Whether the number of matches is all that is wanted, and is the length of the one list. */
  private boolean counted;

  // A batch of cores to check: a start, and the sum that its neighbours must have.
  private long[] batch = {};
  private int batched;
  private long[] matches = new long[8];
  private int matchCount;
  private long[] counts = {};

  private LookupScan(
      Symbols symbols,
      LookupTables.Table table,
      int[] vector,
      int length,
      long limit,
      int mostKeys) {
    this.symbols = symbols;
    this.vector = vector;
    this.length = length;
    this.limit = limit;
    tier = table.tier();
    weights = table.weights();
    takenOut = new long[mostKeys];
  }

  /** What a typical query of a length costs, or the greatest double if no table serves it. */
  public static double typicalCost(Sections sections, long length, boolean counting) {
    LookupTables tables = sections.lookup();
    LookupTables.LengthEntry entry = tables == null ? null : tables.entryFor(length);
    return tables == null || entry == null
        ? Double.MAX_VALUE
        : cost(
            tables.table(entry).tier(),
            (double) entry.lookups(),
            (double) entry.candidates(),
            counting);
  }

  /**
   * Estimates the nanoseconds to look up {@code keys} keys in {@code tier} and to go through the
   * {@code cores} positions that their lists hold. The lookup tables pay wherever this is at most
   * the cost of the method that they would replace.
   *
   * @param counting whether only the number of matches in the whole text is wanted, which a ranked
   *     tier has without reading its list
   */
  private static double cost(Tier tier, double keys, double cores, boolean counting) {
    return Costs.LOOKUP * keys
        + (!tier.isRanked() ? Costs.CORE : counting ? 0 : Costs.POSTING) * cores;
  }

  /**
   * Looks a vector up, and returns null if no table serves it or its lists would cost too much.
   *
   * @param vector packed as by {@link CompiledQuery#packed}
   * @param limit the start up to which matches are wanted
   * @param counting whether only the number of matches in the whole text is wanted
   * @param budget the cost of finding the matches in another way
   */
  public static @Nullable LookupScan of(
      Sections sections, int[] vector, long length, long limit, boolean counting, double budget) {
    LookupTables tables = sections.lookup();
    LookupTables.LengthEntry entry = tables == null ? null : tables.entryFor(length);
    if (tables == null || entry == null) {
      return null;
    }
    LookupTables.Table table = tables.table(entry);
    double mostKeys = 1;
    for (int spare = 1; spare <= length - table.tier().coreLength(); spare++) {
      mostKeys = mostKeys * (vector.length + spare - 1) / spare;
    }
    // Letters that occur only a few times leave fewer keys than this bound, so half of it is
    // charged.
    if (mostKeys > MOST_KEYS || cost(table.tier(), mostKeys / 2, 0, counting) > budget) {
      return null;
    }
    LookupScan scan =
        new LookupScan(sections.symbols(), table, vector, (int) length, limit, (int) mostKeys);
    scan.counted = counting && table.tier().isRanked();
    return scan.open(table.lists(), budget) ? scan : null;
  }

  /**
   * Lists the sums of the distinct ways to take some letters out of the vector, from one of its
   * entries on.
   */
  private int listWays(int firstEntry, int letters, long sum, int listed) {
    if (letters == 0) {
      takenOut[listed] = sum;
      return listed + 1;
    }
    int count = listed;
    for (int entry = firstEntry; entry < vector.length; entry++) {
      long weight = weights[vector[entry] >>> 16];
      if (letters == 1) {
        takenOut[count++] = sum + weight;
        continue;
      }
      for (int taken = 1; taken <= Math.min(letters, (vector[entry] & 0xFFFF) + 1); taken++) {
        count = listWays(entry + 1, letters - taken, sum + taken * weight, count);
      }
    }
    return count;
  }

  /** Finds the lists, and returns false if they hold more than a number of cores. */
  private boolean open(PostingLists all, double budget) {
    long whole = 0;
    for (int entry : vector) {
      whole += weights[entry >>> 16] * ((entry & 0xFFFF) + 1);
    }
    int keys = listWays(0, length - tier.coreLength(), 0, 0);
    long[] key = new long[keys];
    for (int i = 0; i < keys; i++) {
      key[i] = tier.key(whole - takenOut[i]);
    }
    long[] bounds = new long[2 * keys];
    fetched = all.locate(key, bounds);
    long crowd = 0;
    for (int i = 0; i < keys; i++) {

      crowd +=
          Math.max(
              0, (int) Math.min(Integer.MAX_VALUE, bounds[2 * i + 1] - bounds[2 * i]) - CROWDED);
    }
    // Opening a long list takes time too, so give up now if the buckets are far too full.
    if (cost(tier, 0, (double) crowd, counted) > 4 * budget) {
      return false;
    }
    for (int i = 0; i < keys; i++) {
      PostingLists.Cursor list = all.open(key[i], bounds[2 * i], bounds[2 * i + 1]);
      if (list != null) {
        lists = listCount == lists.length ? Arrays.copyOf(lists, 4 * listCount) : lists;
        takenOut[listCount] = takenOut[i];
        lists[listCount++] = list;
        cores += list.remaining();
      }
    }
    return cost() <= budget;
  }

  /** The cost of reading the lists to their ends. */
  public double cost() {
    return cost(tier, 0, (double) cores, counted);
  }

  /** Makes rounds up to the end of the range. The last may go far past it. */
  @Override
  public long scan(long from, long to, Hits hits, Credit credit) {
    if (counted) {
      hits.addCount(cores);
      return limit;
    }
    long reached = from;
    while (reached < to) {
      reached = round(reached);
      for (int i = 0; i < matchCount; i++) {
        hits.add(matches[i]);
      }
    }
    return reached;
  }

  /**
   * Finds the matches from a start on, in order, and returns the start up to which they are
   * complete. Each start belongs to the first core at or after it, so rounds divide the starts as
   * they do the cores.
   */
  public long round(long from) {
    int stride = tier.stride();
    long firstCore = (from + stride - 1) / stride;
    long endCore = (limit + 2L * stride - 2) / stride;
    if (cores > ROUND) {
      long next = PostingLists.Cursor.END;
      for (int i = 0; i < listCount; i++) {
        next = Math.min(next, lists[i].position());
      }
      endCore =
          Math.min(
              endCore,
              Math.max(firstCore, next)
                  + Math.min(WIDEST_ROUND, ROUND * (symbols.length() / cores + 1)));
    }
    batch =
        batch.length > 0 || tier.isRanked() ? batch : new long[2 * (int) Math.min(BATCH, cores)];
    matchCount = 0;
    for (int i = 0; i < listCount; i++) {
      for (PostingLists.Cursor list = lists[i]; list.position() < endCore; list.advance()) {
        if (list.position() >= firstCore) {
          take(list.position() * stride, takenOut[i], from);
        }
      }
    }
    checkBatch(from);
    if (listCount > 1 || stride > 1) {
      sortMatches();
    }
    return Math.min(limit, (endCore - 1) * stride + 1);
  }

  /** The starts that the last round found. */
  public int matchCount() {
    return matchCount;
  }

  public long match(int number) {
    return matches[number];
  }

  private void take(long core, long wanted, long from) {
    if (tier.isRanked()) {
      addMatch(core);
      return;
    }
    batch[batched++] = core;
    batch[batched++] = wanted;
    if (batched == batch.length) {
      checkBatch(from);
    }
  }

  private void checkBatch(long from) {
    long sum = 0;
    for (int i = 0; i < batched; i += 2) {
      sum += symbols.wordAt(batch[i]);
    }
    fetched = sum;
    for (int i = 0; i < batched; i += 2) {
      check(batch[i], batch[i + 1], from);
    }
    batched = 0;
  }

  /**
   * Tries each window around a core: its letters outside the core must be those that were taken
   * out.
   */
  private void check(long core, long wanted, long from) {
    int spare = length - tier.coreLength();
    int width = symbols.width();
    assert spare * width <= 64 : "one word holds the spare letters after the core";
    long after = symbols.packed(core + tier.coreLength());
    long sum = 0;
    for (int i = 0; i < spare; i++) {
      sum += weightOf(after >>> (i * width));
    }
    for (long start = core; ; start--) {
      if (sum == wanted
          && start < limit
          && start + length <= symbols.length()
          && hasTheVector(start)) {
        addMatch(start);
      }
      int shift = (int) (core - start);
      if (shift + 1 == tier.stride() || start == from) {
        return;
      }
      sum += weights[symbols.get(start - 1)] - weightOf(after >>> ((spare - 1 - shift) * width));
    }
  }

  private long weightOf(long packed) {
    return weights[Math.min(weights.length - 1, (int) packed & ((1 << symbols.width()) - 1))];
  }

  /** Keys and sums only propose. This decides. */
  private boolean hasTheVector(long start) {
    counts = counts.length > 0 ? counts : new long[Math.max(4, weights.length)];
    symbols.count(start, start + length, 1, counts);
    long different = 0;
    for (int entry : vector) {
      different |= counts[entry >>> 16] ^ ((entry & 0xFFFF) + 1);
      counts[entry >>> 16] = 0;
    }
    if (different != 0) {
      Arrays.fill(counts, 0);
    }
    return different == 0;
  }

  private void addMatch(long start) {
    matches = matchCount == matches.length ? Arrays.copyOf(matches, 4 * matchCount) : matches;
    matches[matchCount++] = start;
  }

  /**
   * Should two ways to take letters out have the same sum, they would both find a match. It is kept
   * once.
   */
  private void sortMatches() {
    Arrays.sort(matches, 0, matchCount);
    int kept = 0;
    for (int i = 0; i < matchCount; i++) {
      if (kept == 0 || matches[i] != matches[kept - 1]) {
        matches[kept++] = matches[i];
      }
    }
    matchCount = kept;
  }
}
