package io.parikh.bench;

import io.parikh.model.Query;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Some queries on a corpus.
 *
 * @param queries a length, for patterns cut from the text; a length and " absent", for such
 *     patterns with one letter swapped for another throughout; or one query with a range
 */
record Workload(Corpus corpus, String queries) {

  static Workload parse(String text) {
    return new Workload(
        Corpus.valueOf(text.substring(0, text.indexOf('/'))),
        text.substring(text.indexOf('/') + 1));
  }

  static List<Workload> of(Corpus corpus, Object... queries) {
    return Stream.of(queries).map(each -> new Workload(corpus, each.toString())).toList();
  }

  /** The queries of one round, which together take about a tenth of a second. */
  int size() {
    return !corpus.isReal()
        ? 8
        : corpus == Corpus.PROTEINS ? 100 : queries.matches("\\d{5,}") ? 200 : 20;
  }

  /** The length of its patterns. */
  int length() {
    return Integer.parseInt(queries.replace(" absent", ""));
  }

  Query next(HeapText text, Random random) {
    if (queries.contains(":")) {
      return Query.parse(queries);
    }
    String pattern = text.cut(random, length());
    return Query.anagramOf(
        queries.endsWith("absent")
            ? pattern.replace(text.letters().charAt(0), text.letters().charAt(1))
            : pattern);
  }

  @Override
  public String toString() {
    return corpus + "/" + queries;
  }
}
