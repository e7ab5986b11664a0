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

  /** Refuses an option that is given together with any of the others. */
  public static void ifCombined(Arguments args, Option option, Option... others) {
    for (Option other : others) {
      if (args.has(option) && args.has(other)) {
        throw new Misuse(option.name() + " and " + other.name() + " exclude each other");
      }
    }
  }
}
