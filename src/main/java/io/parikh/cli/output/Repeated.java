package io.parikh.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.UnaryOperator;

/**
 * A field that mostly repeats from row to row, and so is escaped and encoded only when it changes.
 */
public final class Repeated {
  private final UnaryOperator<String> escape;
  private String text = "";
  private byte[] bytes = new byte[0];

  public Repeated(UnaryOperator<String> escape) {
    this.escape = escape;
  }

  /** Returns {@code current} escaped and in UTF-8. The caller must not change the array. */
  public byte[] of(String current) {
    if (!current.equals(text)) {
      text = current;
      bytes = escape.apply(current).getBytes(UTF_8);
    }
    return bytes;
  }
}
