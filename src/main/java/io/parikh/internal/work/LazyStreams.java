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

/** Turns a source that gives one element a call, and null after the last, into a {@link Stream}. */
public final class LazyStreams {
  private LazyStreams() {}

  /**
   * Returns an ordered stream that calls {@code source} only when its next element is wanted, and
   * ends when that returns null.
   */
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

  /** Parses the next element of a file on each call, and returns null at the end of the file. */
  public interface Reader<T> {
    @Nullable T next() throws IOException;
  }

  /**
   * Returns a lazy stream of the elements of {@code reader}, which throws its I/O errors as {@link
   * UncheckedIOException}. It closes {@code file} after the last element, when {@code reader}
   * fails, or when the stream is closed.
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
