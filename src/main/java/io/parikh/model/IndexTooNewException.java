package io.parikh.model;

/** The file is an index that only a later release can read. */
public final class IndexTooNewException extends IndexException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the file and what is not understood. */
  public IndexTooNewException(String message) {
    super(message);
  }
}
