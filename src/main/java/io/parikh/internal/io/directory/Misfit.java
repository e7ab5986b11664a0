package io.parikh.internal.io.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says that a sequence file cannot be read by random access, or not with its {@code .fai} or {@code
 * .gzi} file. It may well be valid, so the caller falls back to a slower way of reading it.
 */
public final class Misfit extends IOException {
  private static final long serialVersionUID = 1;

  private final @Nullable String notice;

  /**
   * Creates an exception that the user is not told of, for a file with something that only the full
   * parser can judge, such as a comment or a stray sign.
   */
  Misfit(String cause) {
    super(cause);
    notice = null;
  }

  /**
   * Creates an exception, with a warning for the user, for a {@code .fai} or {@code .gzi} file
   * {@code companion} that does not match its sequence file.
   */
  Misfit(Path companion, String cause) {
    super(cause);
    notice =
        companion
            + " is ignored, as it does not fit its sequence file: "
            + cause
            + "; 'samtools faidx' writes it anew";
  }

  /**
   * Passes {@code notices} the warning that a {@code .fai} or {@code .gzi} file is ignored, if that
   * is the cause. Any other cause only costs speed, and gives no warning.
   */
  public void tell(Consumer<String> notices) {
    if (notice != null) {
      notices.accept(notice);
    }
  }
}
