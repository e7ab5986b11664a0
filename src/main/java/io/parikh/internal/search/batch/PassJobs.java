package io.parikh.internal.search.batch;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.scan.Method;
import io.parikh.internal.search.task.Delivery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the planned groups of queries into jobs, one at a time, each of which is one pass over the
 * text. It joins groups of several lengths into one job, and splits a group that would take too
 * much heap. The size limits do not vary with the heap, since the order of the reported matches
 * depends on them.
 */
public final class PassJobs {
  /**
   * The most Parikh vectors that the Bloom filters of one {@link Method#MISMATCH_PASS} hold, at 2
   * to 4 bytes each.
   */
  private static final int MOST_FILTERED = 3 << 20;

  /**
   * The bytes of heap that each Parikh vector listed by {@link Neighbours} takes, as a {@link
   * VectorGroup.Request} and in a {@link QueryTable}.
   */
  private static final int NEIGHBOUR_BYTES = 200;

  /**
   * The most Parikh vectors that one job lists for its queries with mismatches, by {@link
   * Neighbours}. That many take 32 MiB.
   */
  private static final int MOST_LISTED = (32 << 20) / NEIGHBOUR_BYTES;

  private final OpenIndex index;
  private final List<QueryGroup> groups;
  private final Delivery delivery;
  private final int threads;
  private final int alphabet;

  /**
   * The index in {@link #groups} of the first group whose queries have not all been put into a job.
   */
  private int current;

  /**
   * How many requests of the group at {@link #current} are in a job already. A request is one
   * strand of one query.
   */
  private int taken;

  /**
   * Prepares to make the jobs that answer {@code groups} of queries, and makes none yet.
   *
   * @param groups in the order of {@link Grouping#groups}
   * @param threads the most threads on which a job may read the lookup tables while it is made
   */
  public PassJobs(OpenIndex index, List<QueryGroup> groups, Delivery delivery, int threads) {
    this.index = index;
    this.groups = groups;
    this.delivery = delivery;
    this.threads = threads;
    alphabet = index.sections().table().size();
  }

  /**
   * Returns the work that all jobs together report to the progress meter for each symbol of the
   * text. The unit is the work of searching one symbol for a single query.
   */
  public double work() {
    double work = 0;
    for (QueryGroup group : groups) {
      work += group instanceof RangeGroup ? RangeJob.WORK : SharedJob.WORK;
    }
    return work;
  }

  /** Makes and returns the next job, one pass over the text, or null if every query has had one. */
  public @Nullable PassJob next() {
    if (current == groups.size()) {
      return null;
    }
    if (groups.get(current) instanceof RangeGroup group) {
      List<RangeGroup.Request> requests = take(group.requests(), RangeJob.MOST_REQUESTS);
      return new RangeJob(
          index, new RangeGroup(group.length(), group.symbols(), requests), delivery);
    }
    Method method = groups.get(current).method();
    SharedJob job =
        new SharedJob(
            index,
            method == Method.NEIGHBOUR_PASS ? takeNeighbours() : takeVectors(method),
            delivery);
    job.lookUp(threads);
    return job;
  }

  /**
   * Returns the group of queries that is next to be put into a job, if {@code method} serves it,
   * and else null.
   */
  private @Nullable VectorGroup currentOf(Method method) {
    return current < groups.size()
            && groups.get(current) instanceof VectorGroup group
            && group.method() == method
        ? group
        : null;
  }

  /**
   * Takes as many of the next queries as fit one job of {@code method}, and returns them as one
   * group for each length. The method is {@link Method#SHARED_PASS} or {@link
   * Method#MISMATCH_PASS}.
   */
  private List<VectorGroup> takeVectors(Method method) {
    List<VectorGroup> lengths = new ArrayList<>();
    long room = method == Method.MISMATCH_PASS ? MOST_FILTERED : Long.MAX_VALUE - 1;
    for (VectorGroup group = currentOf(method);
        group != null && lengths.size() < SharedJob.MAX_LENGTHS && room > 0;
        group = currentOf(method)) {
      long each =
          method == Method.MISMATCH_PASS ? Math.min(group.length(), alphabet) * (long) alphabet : 1;
      List<VectorGroup.Request> requests = take(group.requests(), room / each + 1);
      lengths.add(group.with(requests));
      room -= each * requests.size();
    }
    return lengths;
  }

  /**
   * Takes as many of the next queries with mismatches as fit one {@link Method#NEIGHBOUR_PASS}.
   * Returns an exact query for each Parikh vector that they match, as one group for each length.
   */
  private List<VectorGroup> takeNeighbours() {
    List<VectorGroup> lengths = new ArrayList<>();
    int room = MOST_LISTED;
    for (VectorGroup group = currentOf(Method.NEIGHBOUR_PASS);
        group != null && lengths.size() < SharedJob.MAX_LENGTHS && room > 0;
        group = currentOf(Method.NEIGHBOUR_PASS)) {
      if (lengths.isEmpty() || lengths.get(lengths.size() - 1).length() != group.length()) {
        lengths.add(group.with(new ArrayList<>()));
      }
      List<VectorGroup.Request> listed = lengths.get(lengths.size() - 1).requests();
      for (VectorGroup.Request request : take(group.requests(), room / Neighbours.MOST + 1)) {
        for (int[] vector : Neighbours.of(request, alphabet)) {
          listed.add(new VectorGroup.Request(request.strandedQuery(), vector, 0));
          room--;
        }
      }
    }
    return lengths;
  }

  /**
   * Returns up to {@code most} of {@code requests} that are in no job yet, and moves past them.
   * {@code requests} are those of the group at {@link #current}, one for each strand of each query.
   * It returns one more if that keeps the two strands of a query together.
   */
  private <T> List<T> take(List<T> requests, long most) {
    QueryGroup group = groups.get(current);
    int from = taken;
    int end = from + (int) Math.min(most, group.size() - from);
    end += end < group.size() && group.query(end) == group.query(end - 1) ? 1 : 0;
    taken = end == group.size() ? 0 : end;
    current += end == group.size() ? 1 : 0;
    return requests.subList(from, end);
  }
}
