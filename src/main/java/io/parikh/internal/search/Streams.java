package io.parikh.internal.search;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams over sources that end by returning null. */
final class Streams {
  private Streams() {}

  /** An ordered stream that asks for each element only when it is wanted. */
  static <T> Stream<T> lazily(Supplier<@Nullable T> source) {
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T element = source.get();
            if (element != null) {
              action.accept(element);
            }
            return element != null;
          }
        },
        false);
  }
}
