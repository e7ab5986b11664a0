package io.parikh.cli.output;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** Turns an exception into the error message that the user sees. */
public final class Failures {
  private Failures() {}

  public static Message describe(@Nullable Throwable failure) {
    if (failure instanceof UncheckedIOException) {
      return describe(failure.getCause());
    } else if (failure instanceof NoSuchFileException e) {
      return Message.of(e.getFile() + ": no such file or folder");
    } else if (failure instanceof AccessDeniedException e) {
      return Message.of(e.getFile() + ": permission denied");
    } else if (failure instanceof FileAlreadyExistsException e) {
      return Message.of(
          e.getFile() + ": already exists", Message.advice("; ", Setting.REPLACE, " replaces it"));
    } else if (failure instanceof OutOfMemoryError) {
      return Message.of(
          "out of memory; allow more, as with ",
          Setting.JVM_OPTION,
          "-Xmx2g, or give fewer queries or regions at a time");
    } else if (failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof UnsupportedOperationException) {
      return Message.from(failure);
    }
    return Message.of("internal error: " + failure);
  }
}
