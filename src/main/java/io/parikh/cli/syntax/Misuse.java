package io.parikh.cli.syntax;

/**
 * Wrong usage of the command line, such as an unknown option or two that conflict. The exit status
 * is 2.
 */
public final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Misuse(String message) {
    super(message);
  }

  /** Throws a {@code Misuse} with {@code message} if {@code condition} is false. */
  public static void unless(boolean condition, String message) {
    if (!condition) {
      throw new Misuse(message);
    }
  }

  /** Throws if {@code args} has {@code option} together with any of the {@code others}. */
  public static void ifCombined(Arguments args, Option option, Option... others) {
    for (Option other : others) {
      if (args.has(option) && args.has(other)) {
        throw new Misuse(option.name() + " and " + other.name() + " exclude each other");
      }
    }
  }
}
