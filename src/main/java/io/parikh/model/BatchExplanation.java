package io.parikh.model;

import java.util.List;

/**
 * How a batch of queries was really answered in one index. See {@link
 * SearchOptions#withExplanations}.
 *
 * @param shard the place of the index among those searched, as in {@link Match#shard}
 * @param steps what was done for several queries at once, worded for people: the sections that a
 *     temporary index had to build, a copy of the regions, and each pass that queries shared. The
 *     wording may change between releases.
 * @param queries how each query was answered, in the order of the batch. Here {@link
 *     Explanation#matches} is the number of results that this index gave, after any merging and
 *     within the limit, and {@link Explanation#decidedByBounds} says whether the pmin/pmax tables
 *     did give the answer.
 */
public record BatchExplanation(int shard, List<String> steps, List<Explanation> queries) {
  /** Copies the lists. */
  public BatchExplanation {
    steps = List.copyOf(steps);
    queries = List.copyOf(queries);
  }
}
