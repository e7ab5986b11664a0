package io.parikh.cli.syntax;

/** Arguments that parse, but make no sense. */
public final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Misuse(String message) {
    super(message);
  }

  public static void unless(boolean condition, String message) {
    if (!condition) {
      throw new Misuse(message);
    }
  }
}
