package io.parikh.internal.search.run;

import io.parikh.model.Match;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Interleaves the merged regions of one query's two strands in order of start, up to a limit. Each
 * strand has a search of its own, since in one search of both a long region on one strand would
 * keep any number of the other's regions waiting on the heap.
 */
final class StrandMerger implements MatchSource {
  private static final Comparator<Match> ORDER =
      Comparator.comparingInt(Match::shard)
          .thenComparingLong(Match::record)
          .thenComparingLong(Match::start);

  private final int query;
  private final MatchSource forward;
  private final MatchSource reverse;
  private @Nullable Match nextForward;
  private @Nullable Match nextReverse;
  private long remaining;

  /**
   * Gives at most {@code limit} regions from {@code forward} and {@code reverse}, each with {@code
   * query} as the index of its query in the batch.
   */
  StrandMerger(int query, MatchSource forward, MatchSource reverse, long limit) {
    this.query = query;
    this.forward = forward;
    this.reverse = reverse;
    remaining = limit;
  }

  @Override
  public @Nullable Match next() {
    if (remaining == 0) {
      return null;
    }
    nextForward = nextForward == null ? forward.next() : nextForward;
    nextReverse = nextReverse == null ? reverse.next() : nextReverse;
    Match match;
    if (nextReverse == null
        || (nextForward != null && ORDER.compare(nextForward, nextReverse) <= 0)) {
      match = nextForward;
      nextForward = null;
    } else {
      match = nextReverse;
      nextReverse = null;
    }
    remaining--;
    return match == null
        ? null
        : new Match(
            match.shard(),
            query,
            match.record(),
            match.recordName(),
            match.start(),
            match.end(),
            match.strand());
  }
}
