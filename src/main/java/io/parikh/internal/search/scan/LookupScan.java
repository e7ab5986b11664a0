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
 * Finds the windows with one exact Parikh vector through the lookup tables. A table lists the
 * positions of cores, which are windows a little shorter than the query, by their vectors: see
 * {@link Tier}. The scan looks up every vector that is left when the spare letters are taken out of
 * the query, and checks the windows around each core that it finds. Each step is done for many keys
 * or cores before the next, so that their cache misses overlap.
 */
public final class LookupScan implements Scan {

  /**
   * The most keys that one query may look up in the lookup tables. It needs one for each way to
   * shorten it to the length of the listed windows, and is searched by another method if those
   * might be more.
   */
  private static final int MOST_KEYS = 1 << 16;

  /**
   * The number of candidate positions from the lookup tables whose text is loaded into the cache
   * together before they are checked.
   */
  private static final int BATCH = 128;

  /**
   * About how many positions one call of {@link #round} reads from the lookup tables, so that
   * matches stream and a limit ends the search early.
   */
  private static final int ROUND = 1 << 13;

  /**
   * The most text that one call of {@link #round} covers when the lookup tables list many
   * positions, in units of {@link Tier#stride} symbols. It bounds the matches of one call, however
   * they cluster.
   */
  private static final int WIDEST_ROUND = 1 << 17;

  /**
   * Before the lists of positions are opened, their cost is estimated from the sizes of their hash
   * buckets. A bucket's entries beyond this many are taken to belong to the wanted list.
   */
  private static final int CROWDED = 128;

  /**
   * Receives the words that are read only to bring them into the processor cache. Java has no
   * prefetch instruction, and the compiler drops a read whose result goes nowhere.
   */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final Symbols symbols;
  private final Tier tier;

  /** The hash value of each symbol. Their sum over a window gives its key in the lookup table. */
  private final long[] weights;

  /** The counts of the query, encoded as by {@link CompiledQuery#packed}. */
  private final int[] vector;

  private final int length;

  /** Only matches that start before this position are wanted. */
  private final long limit;

  /**
   * A cursor into each non-empty list of candidate positions that the lookup tables hold for the
   * query.
   */
  private PostingLists.Cursor[] lists = new PostingLists.Cursor[8];

  /**
   * For each of {@link #lists}, the sum of the hash values of the letters that were taken out of
   * the query to get the shorter composition whose positions it lists.
   */
  private long[] takenOut;

  private int listCount;

  /** The number of candidate positions in all the {@link #lists} together. */
  private long cores;

  /**
   * Whether only the number of matches is wanted, and that is just the length of a list of
   * positions in the lookup tables, so that the list need not be read.
   */
  private boolean counted;

  /**
   * Two entries for each core, a window a little shorter than the query, that waits to be checked.
   * They are its start, and the sum of hash values that the letters of a match outside the core
   * must have.
   */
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

  /**
   * Estimates the nanoseconds to look up a typical exact query of {@code length}, or returns the
   * greatest double if no table serves that length.
   *
   * @param counting whether only the number of matches in the whole text is wanted
   */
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
   * Estimates the nanoseconds to look up {@code keys} compositions in the lookup table {@code
   * tier}, and to go through the {@code cores} positions that it lists for them.
   *
   * @param counting whether only the number of matches in the whole text is wanted, which is the
   *     length of the list if the table {@link Tier#isRanked lists only exact matches}
   */
  private static double cost(Tier tier, double keys, double cores, boolean counting) {
    return Costs.LOOKUP * keys
        + (!tier.isRanked() ? Costs.CORE : counting ? 0 : Costs.POSTING) * cores;
  }

  /**
   * Returns a scan of the positions that the lookup tables list for the Parikh {@code vector}.
   * Returns null if no table serves {@code length}, or if finding or reading the lists would cost
   * more than {@code budget}.
   *
   * @param vector the counts of the query, as by {@link CompiledQuery#packed}
   * @param limit only matches that start before this position are wanted
   * @param counting whether only the number of matches in the whole text is wanted
   * @param budget the nanoseconds that another method would take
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
    // mostKeys bounds the ways to take letters out of the query. There are fewer if it has only a
    // few of some letter, so half of the bound is charged.
    if (mostKeys > MOST_KEYS || cost(table.tier(), mostKeys / 2, 0, counting) > budget) {
      return null;
    }
    LookupScan scan =
        new LookupScan(sections.symbols(), table, vector, (int) length, limit, (int) mostKeys);
    scan.counted = counting && table.tier().isRanked();
    return scan.open(table.lists(), budget) ? scan : null;
  }

  /**
   * Goes through the distinct ways to take {@code letters} letters out of the query's packed {@link
   * #vector}, from its entry {@code firstEntry} on. For each way it writes {@code sum} plus the
   * hash values of those letters to {@link #takenOut}, from index {@code listed} on. Returns the
   * next free index.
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

  /**
   * Opens the list of positions in {@code all} for each way to shorten the query to the length of
   * the listed windows. Returns false if reading those lists would take more than {@code budget}
   * nanoseconds.
   */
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
          Math.max(0, Math.min(Integer.MAX_VALUE, bounds[2 * i + 1] - bounds[2 * i]) - CROWDED);
    }
    // Opening a long list of positions takes time too, so give up now if the hash buckets that hold
    // the lists are far too full.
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

  /**
   * Estimates the nanoseconds to go through all positions that the lookup tables list for the
   * query.
   */
  public double cost() {
    return cost(tier, 0, (double) cores, counted);
  }

  /**
   * Adds to {@code hits} the matches that start in [{@code from}, {@code to}), by calls of {@link
   * #round}, or only their number if that is all that is wanted. Returns the first start that is
   * not searched yet, which may lie far past {@code to}.
   */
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
   * Finds the next matches from the start {@code from} on, which {@link #match} then gives in
   * order, and returns the first start that is not searched yet. The lookup table lists shorter
   * windows at every {@link Tier#stride}-th position. A match is found through the first of those
   * at or after its start, so no match falls between two calls.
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

  /** Returns the number of matches that the last call of {@link #round} found. */
  public int matchCount() {
    return matchCount;
  }

  /**
   * Returns the start of match {@code number}, from 0, of those that the last call of {@link
   * #round} found.
   */
  public long match(int number) {
    return matches[number];
  }

  /**
   * Handles the position {@code core} that a lookup table lists. If the table {@link Tier#isRanked
   * lists only exact matches}, it is added as a match. Otherwise it is queued for {@link #check},
   * which explains {@code wanted} and {@code from}.
   */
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

  /**
   * Loads the text at the candidate positions in {@link #batch} into the cache, adds the matches
   * around them that start at {@code from} or later, and empties the batch.
   */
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
   * Adds the matches that start at {@code from} or later and contain the shorter window that the
   * lookup table lists at position {@code core}. A candidate's symbols are counted only if the hash
   * values of its letters outside that window add up to {@code wanted}.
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

  /** Returns the hash value of the symbol in the lowest bits of {@code packed}. */
  private long weightOf(long packed) {
    return weights[Math.min(weights.length - 1, (int) packed & ((1 << symbols.width()) - 1))];
  }

  /**
   * Returns whether the window at {@code start} has exactly the query's counts. Keys and sums of
   * hash values can collide, so only this proves a match.
   */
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
   * Sorts the matches that {@link #round} has found and removes duplicates, which arise when two
   * ways to take letters out of the query give the same hash.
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
