package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.Extents;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.spans.Spans;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/**
 * Searches a range of starts for the queries of a {@link SharedJob}, a piece of the text at a time.
 * It works out the prefix sums of the symbols' hash values once for each piece. The hash of any
 * window is then one subtraction, and is looked up in the table of each length in turn.
 */
final class SharedTask implements SearchTask {

  /**
   * A call of {@link #step} that works ahead of the caller, or only counts matches, stops once the
   * buffer {@link #found} has more entries than this.
   */
  private static final int ENOUGH = 1 << 18;

  private final SharedJob job;
  private final long from;
  private final long to;

  /**
   * Whether each match is buffered with its start. Otherwise most matches only add 1 to the count
   * of their Parikh vector in {@link #tallies}.
   */
  private final boolean keep;

  private final int pieceLength;
  private final Extents extents;
  private final LongConsumer progress;

  /**
   * The position in the text of the first window of the piece that is being searched. Indexes into
   * {@link #symbols} and {@link #sums} count from it.
   */
  private long origin;

  /**
   * The index in {@link SharedJob#lengths} of the next query length to search for in the current
   * piece of text.
   */
  private int nextLength;

  /** The piece of text that is being searched, unpacked, up to the end of its last window. */
  private char[] symbols = new char[0];

  /** Entry i is the sum of the hash values of the first i of {@link #symbols}. */
  private long[] sums = new long[0];

  private int[] candidates = new int[0];

  /** The position after the last window start of the piece of text that is being searched. */
  private long end;

  /**
   * For each query length that the lookup tables answered, the number in its {@link LookedUp} of
   * the next match to report.
   */
  private final int[] nextMatch;

  private final boolean scans;

  /** The count of each symbol in [{@link #counted}, {@link #countedEnd}) of {@link #symbols}. */
  private int[] counts = new int[0];

  private int counted;
  private int countedEnd;

  /**
   * Two entries for each buffered match. The first is its start. The second has its index in {@link
   * SharedJob#lengths} from bit 48, the symbol that was taken out of the window for a search with
   * one mismatch from bit 32, and its vector's number in the {@link QueryTable} below.
   */
  private long[] found = new long[0];

  private int filled;
  private int drained;

  /**
   * The {@link StrandedQueries} codes of the queries that match the window which {@link #drain} is
   * handing over. The first {@link #collected} are in use.
   */
  private int[] strandedQueries = new int[16];

  private int collected;

  /**
   * The counts of the matches, or of merged regions, that are counted without being buffered. The
   * indexes are that of the query length in {@link SharedJob#lengths}, and the vector's number in
   * its table.
   */
  private long[][] tallies = new long[0][];

  /**
   * If merged regions are counted, the exclusive end of the latest match of each Parikh vector, or
   * 0 if it has had none. It is indexed as {@link #tallies} is.
   */
  private long[][] lastEnds = new long[0][];

  SharedTask(SharedJob job, long from, long to, boolean keep, LongConsumer progress) {
    this.job = job;
    this.progress = progress;
    extents = job.index.extents();
    // Overlapping or touching matches merge into one region, so whether a match begins a region
    // depends on the windows just before it. Begin that much earlier if regions are counted.
    origin = job.countsRegions ? Math.max(0, from - job.longest) : from;
    this.from = from;
    this.to = to;
    this.keep = keep;
    pieceLength = job.pieceLength();
    scans = job.scans();
    nextMatch = new int[job.lookedUp.length];
    for (int number = 0; number < nextMatch.length; number++) {
      LookedUp matches = job.lookedUp[number];
      nextMatch[number] = matches == null ? 0 : matches.firstFrom(origin);
    }
  }

  @Override
  public void step(boolean ahead) {
    if (sums.length == 0) {
      symbols = new char[pieceLength + job.longest];
      sums = new long[symbols.length + 1];
      candidates = new int[pieceLength];
      counts = new int[job.weights.length];
      tallies =
          job.lengths.stream()
              .map(length -> new long[keep ? 0 : length.size()])
              .toArray(long[][]::new);
      lastEnds =
          job.lengths.stream()
              .map(length -> new long[job.countsRegions ? length.size() : 0])
              .toArray(long[][]::new);
    }
    filled = 0;
    drained = 0;
    while (!isDone() && filled <= (ahead || !keep ? ENOUGH : 0)) {
      if (nextLength == 0 && !beginPiece()) {
        return;
      }
      LookedUp matches = job.lookedUp[nextLength];
      if (matches == null) {
        filter(nextLength++);
      } else {
        take(matches, nextLength++);
      }
      if (nextLength == job.lengths.size()) {
        progress.accept((end - origin) * SharedJob.WORK * nextLength);
        nextLength = 0;
        origin = end;
      }
    }
  }

  /**
   * Moves to the next piece of text, and returns false if this task has none left. Pieces end only
   * at the end of a searched range or at a multiple of the piece length, so the order of the
   * matches does not depend on how the job was cut into tasks.
   */
  private boolean beginPiece() {
    Spans spans = job.index.spans();
    int span = spans.find(origin);
    origin = span < spans.count() ? Math.max(origin, spans.start(span)) : to;
    if (isDone()) {
      return false;
    }
    end = Math.min(Math.min(to, spans.end(span)), (origin / pieceLength + 1) * pieceLength);
    if (scans) {
      sumPiece();
    }
    return true;
  }

  /**
   * Records those of {@code matches}, which the lookup tables gave, that start in the current piece
   * of text. {@code number} is the index of their length in {@link SharedJob#lengths}.
   */
  private void take(LookedUp matches, int number) {
    for (; matches.start(nextMatch[number]) < end; nextMatch[number]++) {
      long start = matches.start(nextMatch[number]);
      Extents cursor = extents.copyAt(origin);
      if (start >= origin && cursor.holds(start, job.lengths.get(number).length)) {
        recordExact(start, number, matches.vector(nextMatch[number]), cursor);
      }
    }
  }

  /**
   * Unpacks the current piece of text into {@link #symbols}, and fills {@link #sums} with the
   * prefix sums of the symbols' hash values, so that any window's hash is one subtraction.
   */
  private void sumPiece() {
    count(0, 0);
    int count = (int) (Math.min(job.sections.table().length(), end - 1 + job.longest) - origin);
    job.sections.symbols().read(origin, symbols, count);
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += job.weights[symbols[i]];
      sums[i + 1] = sum;
    }
  }

  /**
   * Finds and records the matches in the current piece of text for the queries of one length, those
   * at index {@code number} of {@link SharedJob#lengths}.
   */
  private void filter(int number) {
    QueryTable table = job.lengths.get(number);
    int length = table.length;
    int windows = (int) (Math.min(end, job.sections.table().length() - length + 1) - origin);
    int passed = table.filter(sums, windows, candidates);
    Extents cursor = extents.copyAt(origin);
    for (int i = 0; i < passed; i++) {
      int at = candidates[i];
      long sum = sums[at + length] - sums[at];
      if (job.mismatch) {
        if (table.confirms(sum) && cursor.holds(origin + at, length)) {
          lookUpLosses(number, at, sum);
        }
      } else {
        int vector = table.find(sum, packed -> job.injective || holds(at, at + length, -1, packed));
        if (vector >= 0 && cursor.holds(origin + at, length)) {
          recordExact(origin + at, number, vector, cursor);
        }
      }
    }
  }

  /**
   * Records the queries within one substitution of the window at index {@code at} of {@link
   * #symbols}, whose hash is {@code sum}. {@code number} is the index of its length in {@link
   * SharedJob#lengths}. It looks the window up once for each of its distinct letters, with that
   * letter taken out.
   */
  private void lookUpLosses(int number, int at, long sum) {
    QueryTable table = job.lengths.get(number);
    int windowEnd = at + table.length;
    count(at, windowEnd);
    for (int symbol = 0; symbol < counts.length; symbol++) {
      int lost = symbol;
      int vector =
          counts[lost] == 0
              ? -1
              : table.find(sum - job.weights[lost], packed -> holds(at, windowEnd, lost, packed));
      if (vector >= 0) {
        record(origin + at, number, lost, vector);
      }
    }
  }

  /**
   * Returns whether the range [{@code start}, {@code end}) of {@link #symbols} has the counts in
   * {@code vector}, once one occurrence of the symbol {@code lost} is taken out. {@code lost} is -1
   * for none. {@code vector} is encoded as in {@link QueryTable}, and must have the length that is
   * left.
   */
  private boolean holds(int start, int end, int lost, int[] vector) {
    count(start, end);
    for (int entry : vector) {
      if (counts[entry >>> 16] != (entry & 0xFFFF) + (entry >>> 16 == lost ? 2 : 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sets {@link #counts} to the count of each symbol in the range [{@code start}, {@code end}) of
   * {@link #symbols}. It slides there if that overlaps the range of the previous call.
   */
  private void count(int start, int end) {
    boolean slides = start >= counted && start < countedEnd && end >= countedEnd;
    for (int i = counted; i < (slides ? start : countedEnd); i++) {
      counts[symbols[i]]--;
    }
    for (int i = slides ? countedEnd : start; i < end; i++) {
      counts[symbols[i]]++;
    }
    counted = start;
    countedEnd = end;
  }

  /**
   * Records a match of the exact vector number {@code vector} at {@code start}. {@code number} is
   * the index of its length in {@link SharedJob#lengths}, and {@code cursor} stands at the
   * barrier-free range that holds it. If merged regions are counted, the match counts only if it
   * begins one.
   */
  private void recordExact(long start, int number, int vector, Extents cursor) {
    if (!job.countsRegions) {
      record(start, number, 0, vector);
      return;
    }
    long lastEnd = lastEnds[number][vector];
    lastEnds[number][vector] = start + job.lengths.get(number).length;
    tallies[number][vector] +=
        start >= from && (lastEnd < start || lastEnd <= cursor.start()) ? 1 : 0;
  }

  /**
   * Buffers or counts a match at {@code start} of vector number {@code vector} in the table at
   * index {@code number} of {@link SharedJob#lengths}. With one mismatch, {@code lost} is the
   * symbol that was taken out of the window.
   */
  private void record(long start, int number, int lost, int vector) {
    if (!keep && !(job.mismatch && job.lengths.get(number).isIgnored(vector, lost))) {
      tallies[number][vector]++;
      return;
    }
    if (filled == found.length) {
      found = Arrays.copyOf(found, Math.max(64, 2 * filled));
    }
    assert number < SharedJob.MAX_LENGTHS && lost < SymbolTable.MAX_SYMBOLS && vector >= 0;
    found[filled++] = start;
    found[filled++] = (long) number << 48 | (long) lost << 32 | vector;
  }

  @Override
  public boolean isDone() {
    return origin >= to;
  }

  @Override
  public boolean drain(QueryTotals totals, Sink sink) {
    if (job.countsRegions) {
      drainCounts(totals);
    }
    if (drained == filled) {
      return false;
    }
    long start = found[drained];
    int number = (int) (found[drained + 1] >>> 48);
    collected = 0;
    for (;
        drained < filled && found[drained] == start && found[drained + 1] >>> 48 == number;
        drained += 2) {
      forEachQuery(found[drained + 1], totals, this::collect);
    }
    Arrays.sort(strandedQueries, 0, collected);
    for (int i = 0; i < collected; i++) {
      sink.accept(
          StrandedQueries.query(strandedQueries[i]),
          StrandedQueries.strand(strandedQueries[i]),
          start,
          job.lengths.get(number).length);
    }
    return true;
  }

  /**
   * Gives {@code consumer} the {@link StrandedQueries} code of each query and strand that a
   * buffered window matches. The window's second entry in {@link #found} is {@code what}.
   */
  private void forEachQuery(long what, QueryTotals totals, IntConsumer consumer) {
    job.lengths
        .get((int) (what >>> 48))
        .forEachQuery((int) what, (char) (what >>> 32), totals, consumer);
  }

  private void collect(int strandedQuery) {
    strandedQueries =
        collected == strandedQueries.length
            ? Arrays.copyOf(strandedQueries, 2 * collected)
            : strandedQueries;
    strandedQueries[collected++] = strandedQuery;
  }

  @Override
  public void drainCounts(QueryTotals totals) {
    for (; drained < filled; drained += 2) {
      forEachQuery(
          found[drained + 1],
          totals,
          strandedQuery -> totals.add(StrandedQueries.query(strandedQuery), 1));
    }
    for (int number = 0; number < tallies.length; number++) {
      for (int vector = 0; vector < tallies[number].length; vector++) {
        long windows = tallies[number][vector];
        if (windows > 0) {
          job.lengths
              .get(number)
              .forEachQuery(
                  vector,
                  Integer.MAX_VALUE,
                  totals,
                  strandedQuery -> totals.add(StrandedQueries.query(strandedQuery), windows));
        }
        tallies[number][vector] = 0;
      }
    }
  }
}
