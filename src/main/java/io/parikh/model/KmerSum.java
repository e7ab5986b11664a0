package io.parikh.model;

/**
 * The summed word counts of a group of segments. It is immutable. The library implements this
 * interface, and may add methods to it.
 */
public interface KmerSum {
  /** Returns the name of the group, as {@link SumBy} describes it. */
  String name();

  /** Returns the summed length of the segments, barriers included. */
  long length();

  /** Returns one count for each of {@link Kmers#words}, in their order. */
  long[] counts();
}
