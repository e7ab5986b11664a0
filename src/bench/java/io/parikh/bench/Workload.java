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

  int size() {
    return queries.contains(":") ? 1 : corpus.isReal() ? 20 : 4;
  }

  List<Query> make(HeapText text) {
    if (size() == 1) {
      return List.of(Query.parse(queries));
    }
    int length = Integer.parseInt(queries.replace(" absent", ""));
    Random random = new Random(length);
    return Stream.generate(() -> text.cut(random, length))
        .map(
            pattern ->
                queries.endsWith("absent")
                    ? pattern.replace(text.letters().charAt(0), text.letters().charAt(1))
                    : pattern)
        .limit(size())
        .map(Query::anagramOf)
        .toList();
  }

  @Override
  public String toString() {
    return corpus + "/" + queries;
  }
}
