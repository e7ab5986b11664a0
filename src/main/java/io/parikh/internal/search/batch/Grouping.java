package io.parikh.internal.search.batch;

import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.scan.Method;
import io.parikh.model.Strand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the queries of a batch into groups that one pass over the text could answer together. The
 * planner decides whether that pass is quicker than searching for each query alone.
 */
public final class Grouping {
  /**
   * The fewest distinct symbols in a text for which {@link Method#MISMATCH_PASS} is used. With
   * fewer, so few Parikh vectors lie within a query's mismatches that each is searched for exactly.
   */
  private static final int FEWEST_MISMATCH_SYMBOLS = 5;

  /**
   * The most distinct symbols in a text for which {@link Method#MISMATCH_PASS} is used, since its
   * Bloom filter grows with the alphabet.
   */
  private static final int MOST_MISMATCH_SYMBOLS = 128;

  /**
   * The shortest query, in symbols, for {@link Method#MISMATCH_PASS}. Below it so many windows
   * match that searching for each query alone is quicker.
   */
  private static final int SHORTEST_MISMATCH = 6;

  /**
   * The most distinct symbols in a text for which {@link Method#RANGE_PASS} is used, since it reads
   * symbols of at most one byte.
   */
  private static final int MOST_RANGE_SYMBOLS = 256;

  /**
   * What queries must have in common to share a {@link Method#RANGE_PASS}: the window's {@code
   * length}, and the {@code symbols} whose joint count they limit.
   */
  private record RangeKey(int length, BitSet symbols) {}

  private final int alphabet;

  /**
   * The queries that name a Parikh vector, one entry for each strand, by the kind of pass over the
   * text that can answer them and then by window length.
   */
  private final Map<Method, SortedMap<Integer, List<VectorGroup.Request>>> vectors =
      new EnumMap<>(Method.class);

  private final Map<RangeKey, List<RangeGroup.Request>> ranges = new LinkedHashMap<>();

  /** Starts without queries, for a text with {@code alphabet} distinct symbols. */
  public Grouping(int alphabet) {
    this.alphabet = alphabet;
  }

  /**
   * Files query {@code number} of the batch, whose windows have {@code length} symbols, with those
   * that one pass over the text could answer together. Returns false if no kind of pass suits it.
   *
   * @param strands the query compiled for each strand that can have a match, of which there is at
   *     least one
   */
  public boolean add(int number, long length, Map<Strand, CompiledQuery> strands) {
    if (length > CompiledQuery.LONGEST_PACKED) {
      return false;
    }
    Method method = vectorPass(length, strands.values());
    if (method == null) {
      return addRange(number, (int) length, strands);
    }
    List<VectorGroup.Request> requests =
        vectors
            .computeIfAbsent(method, key -> new TreeMap<>())
            .computeIfAbsent((int) length, key -> new ArrayList<>());
    for (Map.Entry<Strand, CompiledQuery> strand : strands.entrySet()) {
      CompiledQuery query = strand.getValue();
      requests.add(
          new VectorGroup.Request(
              StrandedQueries.of(number, strand.getKey()), query.packed(), (int) query.budget));
    }
    return true;
  }

  /**
   * Returns the kind of pass over the text that can find a query of {@code length} symbols,
   * compiled as {@code strands}, by its Parikh vector. Returns null if it has no single vector or
   * no pass suits its mismatches.
   */
  private @Nullable Method vectorPass(long length, Collection<CompiledQuery> strands) {
    boolean exact = true;
    boolean fewNeighbours = alphabet < FEWEST_MISMATCH_SYMBOLS;
    boolean oneMismatch =
        !fewNeighbours && alphabet <= MOST_MISMATCH_SYMBOLS && length >= SHORTEST_MISMATCH;
    for (CompiledQuery query : strands) {
      if (!query.namesOneVector()) {
        return null;
      }
      exact &= query.budget == 0;
      fewNeighbours &= query.budget <= Neighbours.MOST_SUBSTITUTIONS;
      oneMismatch &= query.budget == 1;
    }
    if (exact) {
      return Method.SHARED_PASS;
    }
    return fewNeighbours ? Method.NEIGHBOUR_PASS : oneMismatch ? Method.MISMATCH_PASS : null;
  }

  /**
   * Files query {@code number} of the batch for a {@link Method#RANGE_PASS}, if on all its {@code
   * strands} it asks only for a range of the count of one set of symbols. Returns whether it does.
   */
  private boolean addRange(int number, int length, Map<Strand, CompiledQuery> strands) {
    CompiledQuery.Term[] terms = strands.values().iterator().next().terms;
    if (terms.length == 0 || terms.length > 2 || alphabet > MOST_RANGE_SYMBOLS) {
      return false;
    }
    BitSet symbols = new BitSet();
    Arrays.stream(terms[0].symbols()).forEach(symbols::set);
    if (!strands.values().stream().allMatch(query -> query.dependsOnlyOn(symbols::get))) {
      return false;
    }
    List<RangeGroup.Request> requests =
        ranges.computeIfAbsent(new RangeKey(length, symbols), key -> new ArrayList<>());
    strands.forEach(
        (strand, query) ->
            requests.add(
                new RangeGroup.Request(
                    StrandedQueries.of(number, strand), query.rangeOf(symbols::get))));
    return true;
  }

  /** Returns the number of distinct lengths among the exact queries. */
  public int exactLengths() {
    SortedMap<Integer, List<VectorGroup.Request>> exact = vectors.get(Method.SHARED_PASS);
    return exact == null ? 0 : exact.size();
  }

  /**
   * Returns the groups of queries in the order in which they are searched: first each {@link
   * VectorGroup}, by {@link Method} and then by length, and then each {@link RangeGroup}, in the
   * order of their first queries.
   */
  public List<QueryGroup> groups() {
    List<QueryGroup> groups = new ArrayList<>();
    vectors.forEach(
        (method, lengths) ->
            lengths.forEach(
                (length, requests) ->
                    groups.add(
                        new VectorGroup(
                            method, length, Collections.unmodifiableList(requests), 0, 0))));
    ranges.forEach(
        (key, requests) ->
            groups.add(
                new RangeGroup(
                    key.length(),
                    key.symbols().stream().boxed().toList(),
                    Collections.unmodifiableList(requests))));
    return groups;
  }
}
