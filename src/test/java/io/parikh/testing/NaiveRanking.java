package io.parikh.testing;

import io.parikh.model.Match;
import io.parikh.model.NearestOptions;
import io.parikh.model.RankedMatch;
import io.parikh.model.Strand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Ranks every window as the manual defines it, with exact fractions and nothing of the product.
 *
 * @param weights the share of each group of letters, out of {@code whole}
 * @param within the greatest distance in thousandths
 */
public record NaiveRanking(
    Map<String, Long> weights,
    long whole,
    boolean bothStrands,
    int shortest,
    int longest,
    int within) {

  /** A window whose distance is {@code differences} / (2 * whole * length). */
  private record Scored(Match match, long differences) {
    long length() {
      return match.end() - match.start();
    }

    int compareDistance(Scored other) {
      return (differences | other.differences) < 1L << 40
          ? Long.compare(differences * other.length(), other.differences * length())
          : BigInteger.valueOf(differences)
              .multiply(BigInteger.valueOf(other.length()))
              .compareTo(
                  BigInteger.valueOf(other.differences).multiply(BigInteger.valueOf(length())));
    }
  }

  private static final Comparator<Match> AS_FIND =
      Comparator.comparing(Match::shard)
          .thenComparing(Match::record)
          .thenComparing(Match::start)
          .thenComparing(Match::strand);

  /**
   * Returns the rows for the {@code top} and {@code perRecord} of {@code options}.
   *
   * @param shards the records of each shard, named r0, r1 and so on, with N for each barrier
   */
  public List<RankedMatch> rows(List<List<String>> shards, NearestOptions options, int query) {
    List<Scored> all = new ArrayList<>();
    for (int shard = 0; shard < shards.size(); shard++) {
      for (int record = 0; record < shards.get(shard).size(); record++) {
        for (Strand strand : bothStrands ? List.of(Strand.values()) : List.of(Strand.FORWARD)) {
          Match place = new Match(shard, query, record, "r" + record, 0, 0, strand);
          score(shards.get(shard).get(record), place, all);
        }
      }
    }
    all.sort(
        ((Comparator<Scored>) Scored::compareDistance)
            .thenComparingLong(window -> -window.length())
            .thenComparing(Scored::match, AS_FIND));
    List<Scored> taken = take(all, options);
    if (options.top().isEmpty()) {
      taken.sort(Comparator.comparing(Scored::match, AS_FIND));
    }
    return taken.stream()
        .map(row -> new RankedMatch(row.match, row.differences / (2.0 * whole * row.length())))
        .toList();
  }

  private static List<Scored> take(List<Scored> ranked, NearestOptions options) {
    List<Scored> taken = new ArrayList<>();
    Set<List<Long>> records = new HashSet<>();
    for (int i = 0; i < ranked.size() && taken.size() < options.top().orElse(1 << 30); i++) {
      Match next = ranked.get(i).match;
      if (options.perRecord()
          ? records.add(List.of((long) next.shard(), next.record()))
          : taken.stream().noneMatch(earlier -> overlap(earlier.match, next))) {
        taken.add(ranked.get(i));
      }
    }
    return taken;
  }

  private static boolean overlap(Match one, Match other) {
    return one.shard() == other.shard()
        && one.record() == other.record()
        && one.start() < other.end()
        && other.start() < one.end();
  }

  /** Adds the windows of {@code record}, which lies at {@code place}, that are near enough. */
  private void score(String record, Match place, List<Scored> windows) {
    List<int[]> counts = new ArrayList<>();
    for (String group : weights.keySet()) {
      counts.add(
          Oracle.prefixCounts(
              record, place.strand() == Strand.FORWARD ? group : complement(group)));
    }
    int[] barriers = Oracle.prefixCounts(record, "N");
    for (int start = 0; start < record.length(); start++) {
      int last = (int) Math.min(record.length(), (long) start + longest);
      for (int end = start + shortest; end <= last && barriers[start] == barriers[end]; end++) {
        long differences = differences(counts, start, end);
        if (differences * 1000 <= 2 * whole * (end - start) * within) {
          windows.add(
              new Scored(
                  new Match(
                      place.shard(),
                      place.query(),
                      place.record(),
                      place.recordName(),
                      start,
                      end,
                      place.strand()),
                  differences));
        }
      }
    }
  }

  /** Sums |count * whole - weight * length| over the groups, and over all other letters as one. */
  private long differences(List<int[]> counts, int start, int end) {
    int otherCount = end - start;
    long otherWeight = whole;
    long sum = 0;
    int group = 0;
    for (long weight : weights.values()) {
      int count = counts.get(group)[end] - counts.get(group)[start];
      sum += Math.abs(count * whole - weight * (end - start));
      otherCount -= count;
      otherWeight -= weight;
      group++;
    }
    return sum + Math.abs(otherCount * whole - otherWeight * (end - start));
  }

  private static String complement(String bases) {
    StringBuilder other = new StringBuilder();
    bases.chars().forEach(base -> other.append("TGCA".charAt("ACGT".indexOf(base))));
    return other.toString();
  }
}
