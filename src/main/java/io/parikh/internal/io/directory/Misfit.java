package io.parikh.internal.io.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Says that a sequence file cannot be read in parts. The file itself may well be sound. */
public final class Misfit extends IOException {
  private static final long serialVersionUID = 1;

  private final @Nullable String notice;

  /** The file has something that only its parser can judge, such as a comment or a stray sign. */
  Misfit(String cause) {
    super(cause);
    notice = null;
  }

  /**
   * The {@code .fai} or {@code .gzi} file {@code companion} does not describe the sequence file.
   */
  Misfit(Path companion, String cause) {
    super(cause);
    notice =
        companion
            + " is ignored, as it does not fit its sequence file: "
            + cause
            + "; 'samtools faidx' writes it anew";
  }

  /** Gives {@code notices} what the user should hear, which is nothing if only speed is lost. */
  public void tell(Consumer<String> notices) {
    if (notice != null) {
      notices.accept(notice);
    }
  }
}
