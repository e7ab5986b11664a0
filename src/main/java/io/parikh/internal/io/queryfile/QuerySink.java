package io.parikh.internal.io.queryfile;

import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Target;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Receives the entries of a file of queries, and makes each a {@link Query} or a {@link Target},
 * which write their counts in different syntax. Each method throws {@link InvalidQueryException}
 * for an entry that cannot be used.
 */
public interface QuerySink {
  /** Receives an entry that was written as a sequence of letters, already parsed and named. */
  void pattern(Query pattern);

  /**
   * Receives an entry that is {@code written} as counts, such as {@code A=3,C=1}, to parse it and
   * call it {@code name}.
   */
  void terms(String written, String name);

  /**
   * Adds each entry to {@code list} as a query, once {@code prepare} has adjusted and checked it.
   */
  record Queries(List<Query> list, UnaryOperator<Query> prepare) implements QuerySink {
    @Override
    public void pattern(Query pattern) {
      list.add(prepare.apply(pattern));
    }

    @Override
    public void terms(String written, String name) {
      list.add(prepare.apply(Query.parse(written).withName(name)));
    }
  }

  /**
   * Adds each entry to {@code list} as a target, once {@code prepare} has adjusted and checked it.
   */
  record Targets(List<Target> list, UnaryOperator<Target> prepare) implements QuerySink {
    @Override
    public void pattern(Query pattern) {
      list.add(prepare.apply(Target.of(pattern)));
    }

    @Override
    public void terms(String written, String name) {
      list.add(prepare.apply(Target.parse(written).withName(name)));
    }
  }
}
