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

  /**
   * A lazy stream whose failures are unchecked. It closes a file at its end, at a failure, or when
   * it is closed.
   */
  public static <T> Stream<T> reading(Reader<T> reader, Closeable file) {
    return LazyStreams.<T>lazily(
            () -> {
              T element = null;
              try {
                element = reader.next();
                return element;
              } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
              } finally {
                if (element == null) {
                  close(file);
                }
              }
            })
        .onClose(() -> close(file));
  }

  private static void close(Closeable file) {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
