package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.GroupBits;
import io.parikh.internal.search.scan.Costs;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.Delivery;
import io.parikh.internal.search.task.SearchTask;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass for queries of one length that each ask for a range of the count of the same group of
 * symbols, so that one sliding count serves them all. The ends of the ranges cut the possible
 * counts into bands. All counts of a band match the same queries.
 */
final class RangeJob implements PassJob {

  /**
   * The most queries in one job, with each strand counted as one. It bounds the heap that {@link
   * #covering} takes.
   */
  static final int MOST_REQUESTS = 2048;

  /**
   * The work that this job reports to the progress meter for each symbol of the text, as a multiple
   * of that of searching for a single query.
   */
  static final int WORK = (int) (Costs.RANGE_PASS / Costs.SHORT_QUERY);

  final OpenIndex index;
  final int length;
  final GroupBits group;
  final List<RangeGroup.Request> requests;

  /**
   * For each count from 0 to the window's length plus 1, the number of its band: a run of
   * consecutive counts that all match the same queries.
   */
  final int[] bandOf;

  /**
   * For each band, a run of counts that all match the same queries, the indexes of those {@link
   * #requests} whose range includes it.
   */
  final BitSet[] covering;

  /**
   * For each count c of the group's symbols in a window, the least count from c on that some query
   * matches, or the greatest int if there is none.
   */
  final int[] nextWanted;

  private final StrandedQueries strandedQueries;

  private final Delivery delivery;

  RangeJob(OpenIndex index, RangeGroup queries, Delivery delivery) {
    this.index = index;
    this.delivery = delivery;
    length = queries.length();
    requests = queries.requests();
    boolean[] members = new boolean[index.sections().table().size()];
    queries.symbols().forEach(symbol -> members[symbol] = true);
    group = new GroupBits(index.sections().symbols(), members);
    strandedQueries =
        new StrandedQueries(requests.stream().mapToInt(RangeGroup.Request::strandedQuery));
    List<Integer> possible =
        IntStream.range(0, requests.size())
            .filter(i -> requests.get(i).range().min() <= requests.get(i).range().max())
            .boxed()
            .toList();
    bandOf = new int[length + 2];
    for (int i : possible) {
      bandOf[(int) requests.get(i).range().min()] = 1;
      bandOf[(int) requests.get(i).range().max() + 1] = 1;
    }
    for (int count = 1; count < bandOf.length; count++) {
      bandOf[count] += bandOf[count - 1];
    }
    covering = Stream.generate(BitSet::new).limit(bandOf[length + 1] + 1L).toArray(BitSet[]::new);
    for (int i : possible) {
      for (int band = bandOf[(int) requests.get(i).range().min()];
          band <= bandOf[(int) requests.get(i).range().max()];
          band++) {
        covering[band].set(i);
      }
    }
    nextWanted = new int[length + 2];
    nextWanted[length + 1] = Integer.MAX_VALUE;
    for (int count = length; count >= 0; count--) {
      nextWanted[count] = covering[bandOf[count]].isEmpty() ? nextWanted[count + 1] : count;
    }
  }

  @Override
  public Method method() {
    return Method.RANGE_PASS;
  }

  @Override
  public IntStream queries() {
    return strandedQueries.queries();
  }

  @Override
  public long windows() {
    return index.sections().table().length() - length + 1;
  }

  @Override
  public boolean isSatisfied() {
    return strandedQueries.areSatisfied(delivery.totals());
  }

  @Override
  public SearchTask task(long from, long to, LongConsumer progress) {
    return new RangeTask(this, from, to, delivery.keepsWindows(), delivery.isLimited(), progress);
  }

  @Override
  public long grain() {
    return 1 << 18;
  }
}
