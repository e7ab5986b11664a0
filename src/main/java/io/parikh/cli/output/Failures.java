package io.parikh.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** Words an exception for the person at the terminal. */
public final class Failures {
  private Failures() {}

  public static String describe(@Nullable Throwable failure) {
    if (failure instanceof UncheckedIOException) {
      return describe(failure.getCause());
    } else if (failure instanceof NoSuchFileException e) {
      return e.getFile() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException e) {
      return e.getFile() + ": permission denied";
    } else if (failure instanceof FileAlreadyExistsException e) {
      return e.getFile() + ": already exists; --force replaces it";
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more, as with JAVA_OPTS=-Xmx2g, or give fewer queries or regions at a time";
    } else if (failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof UnsupportedOperationException) {
      return String.valueOf(failure.getMessage());
    }
    return "internal error: " + failure;
  }
}
