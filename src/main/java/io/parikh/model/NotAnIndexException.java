package io.parikh.model;

/** The file does not start as an index does. */
public final class NotAnIndexException extends IndexException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the file and the cause. */
  public NotAnIndexException(String message) {
    super(message);
  }
}
