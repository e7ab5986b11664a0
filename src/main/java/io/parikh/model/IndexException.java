package io.parikh.model;

import java.io.IOException;

/** A file cannot be used as an index. The message names the file and the cause. */
public abstract class IndexException extends IOException {
  private static final long serialVersionUID = 1;

  IndexException(String message) {
    super(message);
  }
}
