package io.parikh.spark.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.spark.files.ListedFile;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates Spark's filters on the columns {@code shard} and {@code _path} from the shards' paths
 * alone, so that shards that fail them are never opened.
 */
final class ShardFilters {
  private ShardFilters() {}

  /**
   * Returns {@code filter} as a test of a shard's path, or null if it cannot be decided from the
   * path alone and Spark must apply it to the rows.
   */
  static @Nullable Predicate<ListedFile> of(Filter filter) {
    if (filter instanceof And and) {
      return joined(and.left(), and.right(), true);
    } else if (filter instanceof Or or) {
      return joined(or.left(), or.right(), false);
    } else if (filter instanceof Not not) {
      Predicate<ListedFile> inner = of(not.child());
      return inner == null ? null : inner.negate();
    }
    String[] columns = filter.references();
    Predicate<String> test =
        columns.length == 1 && List.of("shard", "_path").contains(columns[0])
            ? onText(filter)
            : null;
    return test == null ? null : shard -> test.test(MatchColumn.named(columns[0]).of(shard));
  }

  private static @Nullable Predicate<ListedFile> joined(Filter left, Filter right, boolean both) {
    Predicate<ListedFile> first = of(left);
    Predicate<ListedFile> second = of(right);
    return first == null || second == null ? null : both ? first.and(second) : first.or(second);
  }

  /**
   * Returns {@code filter}, which is on one text column, as a test of that column's value. Returns
   * null for a kind of filter that is left to Spark, such as a comparison with SQL's NULL.
   */
  private static @Nullable Predicate<String> onText(Filter filter) {
    if (filter instanceof IsNotNull) {
      return text -> true;
    } else if (filter instanceof In in) {
      return Arrays.stream(in.values()).allMatch(String.class::isInstance)
          ? Arrays.asList(in.values())::contains
          : null;
    } else if (filter instanceof StringStartsWith starts) {
      return text -> text.startsWith(starts.value());
    } else if (filter instanceof StringEndsWith ends) {
      return text -> text.endsWith(ends.value());
    } else if (filter instanceof StringContains contains) {
      return text -> text.contains(contains.value());
    } else if (filter instanceof EqualTo equal) {
      return compared(equal.value(), order -> order == 0);
    } else if (filter instanceof EqualNullSafe equal) {
      return compared(equal.value(), order -> order == 0);
    } else if (filter instanceof LessThan less) {
      return compared(less.value(), order -> order < 0);
    } else if (filter instanceof LessThanOrEqual less) {
      return compared(less.value(), order -> order <= 0);
    } else if (filter instanceof GreaterThan greater) {
      return compared(greater.value(), order -> order > 0);
    }
    return filter instanceof GreaterThanOrEqual greater
        ? compared(greater.value(), order -> order >= 0)
        : null;
  }

  /**
   * Returns a test that compares a text with {@code value} by their UTF-8 bytes, as Spark does, and
   * passes the comparison's result to {@code order}. Returns null if {@code value} is not a string.
   */
  private static @Nullable Predicate<String> compared(@Nullable Object value, IntPredicate order) {
    return value instanceof String other
        ? text -> order.test(Arrays.compareUnsigned(text.getBytes(UTF_8), other.getBytes(UTF_8)))
        : null;
  }
}
