package io.parikh.internal.work;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams over sources that end by returning null. */
public final class LazyStreams {
  private LazyStreams() {}

  /** An ordered stream that asks for each element only when it is wanted. */
  public static <T> Stream<T> lazily(Supplier<@Nullable T> source) {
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

  /** Gives elements that come from a file, and null after the last. */
  public interface Reader<T> {
    @Nullable T next() throws IOException;
  }

  /** A lazy stream whose failures are unchecked, and whose closing closes a file. */
  public static <T> Stream<T> reading(Reader<T> reader, Closeable file) {
    return LazyStreams.<T>lazily(
            () -> {
              try {
                return reader.next();
              } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
              }
            })
        .onClose(
            () -> {
              try {
                file.close();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }
}
