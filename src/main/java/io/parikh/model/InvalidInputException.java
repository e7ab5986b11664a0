package io.parikh.model;

import java.io.IOException;

/** A sequence, text, query or BED file was refused. The message names the file, place and cause. */
public final class InvalidInputException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the file, the place and the cause. */
  public InvalidInputException(String message) {
    super(message);
  }
}
