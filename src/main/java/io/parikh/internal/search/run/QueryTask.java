package io.parikh.internal.search.run;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Hits;
import io.parikh.internal.search.task.QueryTotals;
import io.parikh.internal.search.task.SearchTask;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Searches a range of window starts for one query, and hands the matches of its strands over in
 * order of start. The strand that is behind always goes next, by a chunk of the text or more. The
 * matches of a strand that has gone further wait in its buffer until the other has caught up.
 */
final class QueryTask implements SearchTask {

  /**
   * A call of {@link #step} that works ahead of the caller stops once a strand has buffered more
   * than this many masks, each of which marks the matches among 64 consecutive starts.
   */
  private static final int ENOUGH = 4096;

  /** The search of one strand, with its buffer of matches. */
  private final class Side {
    final Strand strand;
    final ScanRunner runner;
    final Hits hits;

    /** The first window start that has not been searched on this strand. */
    long reached = position;

    /**
     * How many of the 64-bit masks of matching starts in {@link #hits} have been handed to the
     * caller.
     */
    int drained;

    /** The bits of mask number {@link #drained} in {@link #hits} that have been handed over. */
    long drainedBits;

    Side(Strand strand, CompiledQuery query) {
      this.strand = strand;
      boolean keep = job.delivery().keepsWindows();
      runner = ScanRunner.ofRange(job.planner(), query, position, to, keep);
      hits = new Hits(job.index().extents(), query.length, keep);
    }

    /**
     * Returns the bits of the next buffered 64-bit mask of matching starts that are ready to be
     * handed over: those that have not been yet, at starts which every strand has searched.
     */
    long readyBits() {
      return drained < hits.words()
          ? hits.mask(drained) & ~drainedBits & Bits.lowest(position - hits.base(drained))
          : 0;
    }

    /**
     * Returns the position that bit 0 of {@link #readyBits} stands for, or the greatest long if no
     * match is ready to be handed over.
     */
    long nextBase() {
      return readyBits() != 0 ? hits.base(drained) : Long.MAX_VALUE;
    }

    /**
     * Takes and returns the {@link #readyBits} if their bit 0 stands for position {@code base}, and
     * otherwise returns 0.
     */
    long takeMask(long base) {
      long ready = readyBits();
      if (ready == 0 || hits.base(drained) != base) {
        return 0;
      }
      drainedBits |= ready;
      if (drainedBits == hits.mask(drained)) {
        drained++;
        drainedBits = 0;
      }
      return ready;
    }
  }

  private final QueryJob job;
  private final long to;
  private final long limit;
  private final List<Side> sides = new ArrayList<>(2);
  private final LongConsumer progress;

  /** The first window start that has not been searched on every strand. */
  private long position;

  QueryTask(QueryJob job, long from, long to, LongConsumer progress) {
    this.progress = progress;
    this.job = job;
    position = from;
    this.to = to;
    limit = job.delivery().totals().limit();
  }

  /** Starts the search of {@code strand}, if the query can match on it. */
  private void addSide(Strand strand) {
    CompiledQuery query = job.strands().get(strand);
    if (query != null) {
      sides.add(new Side(strand, query));
    }
  }

  @Override
  public void step(boolean ahead) {
    if (sides.isEmpty()) {
      addSide(Strand.FORWARD);
      addSide(Strand.REVERSE);
    }
    for (Side side : sides) {
      if (side.drained == side.hits.words()) {
        side.hits.clear();
        side.drained = 0;
      }
    }
    boolean enough = false;
    while (!enough && !isDone()) {
      long from = position;
      position = to;
      for (Side side : sides) {
        if (side.reached == from) {
          side.reached = side.runner.searchChunk(side.reached, to, side.hits);
        }
        position = Math.min(position, side.reached);
        enough |= side.hits.count() >= limit || side.hits.words() > (ahead ? ENOUGH : 0);
      }
      progress.accept(covered(from, position));
    }
    ShardLog log = job.log();
    for (int side = 0; log != null && side < sides.size(); side++) {
      sides.get(side).runner.report(log, job.query());
    }
  }

  /**
   * Returns the number of symbols in [{@code from}, {@code end}) that lie in the searched regions.
   */
  private long covered(long from, long end) {
    return job.index().spans().sizeBefore(end) - job.index().spans().sizeBefore(from);
  }

  @Override
  public boolean isDone() {
    return position >= to;
  }

  @Override
  public boolean drain(QueryTotals totals, Sink sink) {
    Side first = sides.get(0);
    Side second = sides.get(sides.size() - 1);
    long base = Math.min(first.nextBase(), second.nextBase());
    if (base == Long.MAX_VALUE || totals.isFull(job.query())) {
      return false;
    }
    long firstMask = first.takeMask(base);
    long secondMask = second.takeMask(base);
    // Consecutive windows of two or more symbols overlap, so no barrier lies between them, and a
    // run of them can go to the sink as one window.
    if (sink.joins() && job.length() > 1 && first == second) {
      for (long rest = firstMask; rest != 0; ) {
        long run = rest & ~(rest + Long.lowestOneBit(rest));
        sink.accept(
            job.query(),
            first.strand,
            base + Long.numberOfTrailingZeros(run),
            job.length() - 1 + Long.bitCount(run));
        rest ^= run;
      }
      return true;
    }
    for (long rest = firstMask | secondMask; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      if ((firstMask >>> bit & 1) != 0) {
        sink.accept(job.query(), first.strand, base + bit, job.length());
      }
      if ((secondMask >>> bit & 1) != 0) {
        sink.accept(job.query(), second.strand, base + bit, job.length());
      }
    }
    return true;
  }

  @Override
  public void drainCounts(QueryTotals totals) {
    totals.add(job.query(), count());
  }

  private long count() {
    long count = 0;
    for (Side side : sides) {
      count += side.hits.count();
    }
    return count;
  }
}
