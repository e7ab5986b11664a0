package io.parikh.internal.io.queryfile;

import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Target;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Takes the entries of a file of queries, as queries or as targets, whose terms differ in syntax.
 * Each method throws {@link InvalidQueryException} for an entry that cannot be used.
 */
public interface QuerySink {
  /** Takes a pattern that has its name already. */
  void pattern(Query pattern);

  /** Takes terms such as {@code A=3,C=1}, to be called {@code name}. */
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
