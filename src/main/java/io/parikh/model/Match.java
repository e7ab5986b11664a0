package io.parikh.model;

/**
 * A window that matches a query, or a region of merged windows.
 *
 * @param shard the place of the index among those searched, 0 for a single index
 * @param query the place of the query in its batch, 0 for a single query
 * @param record the number of the record in its index, from 0
 * @param recordName the name of the record
 * @param start the first position in the record, from 0
 * @param end the position after the last one
 * @param strand the strand that matches
 */
public record Match(
    int shard, int query, long record, String recordName, long start, long end, Strand strand) {
  /** Returns the match's range as a region, named as by {@link Region#of}. */
  public Region region() {
    return Region.of(recordName, start, end);
  }
}
