package io.parikh.model;

import java.io.UncheckedIOException;

/**
 * The file is an index, but truncated or altered. A query that meets damage throws this as the
 * cause of an {@link UncheckedIOException}.
 */
public final class DamagedIndexException extends IndexException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the file, the section and the cause. */
  public DamagedIndexException(String message) {
    super(message);
  }
}
