package io.parikh.cli.syntax;

import io.parikh.model.Region;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The parsed operands and options of one command line.
 *
 * @param given the options in the order in which they were written
 */
public record Arguments(List<String> operands, List<Given> given) implements Serializable {
  /** One option as it was given: its long name and its value, which is empty for a flag. */
  public record Given(String name, String value) implements Serializable {
    public boolean is(Option option) {
      return name.equals(option.name());
    }
  }

  public boolean has(Option option) {
    return text(option) != null;
  }

  /**
   * Returns the first value of {@code option}, which is empty for a flag, or null if it is not
   * given.
   */
  public @Nullable String text(Option option) {
    for (Given each : given) {
      if (each.is(option)) {
        return each.value();
      }
    }
    return null;
  }

  public String text(Option option, String otherwise) {
    return Objects.requireNonNullElse(text(option), otherwise);
  }

  /**
   * Returns the number that {@code option} gives, written as 1000, 1,000, 1k or 1e3, or {@code
   * otherwise} if it is not given. The number may be negative.
   */
  public long number(Option option, long otherwise) {
    String text = text(option);
    return text == null ? otherwise : number(option, text);
  }

  /**
   * Parses {@code text} as a number such as 1000, 1k or 1e3. A mistake is reported as one in {@code
   * option}.
   */
  public static long number(Option option, String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notPlain) {
      try {
        return Region.parseLength(text.strip());
      } catch (NumberFormatException e) {
        throw new Misuse(
            option.name() + ": " + e.getMessage() + "; write it as 1000, 1k, 1kb, 1M or 1e3");
      }
    }
  }

  /**
   * Returns the number that {@code option} gives, which must be at least 1 and fit an int, or
   * {@code otherwise} if it is not given.
   */
  public int positive(Option option, int otherwise) {
    long number = number(option, otherwise);
    Misuse.unless(number >= 1, option.names().get(0) + " must be at least 1");
    Misuse.unless(number <= Integer.MAX_VALUE, option.names().get(0) + " is too large");
    return (int) number;
  }

  /**
   * Returns every value of the {@code options} in the order of the command line, in a new list that
   * the caller may change. A flag gives an empty string.
   */
  public List<String> all(Option... options) {
    List<String> values = new ArrayList<>();
    for (Given each : given) {
      for (Option option : options) {
        if (each.is(option)) {
          values.add(each.value());
        }
      }
    }
    return values;
  }

  /**
   * Returns the enum constant that the value of {@code option} names, as {@link #nameOf} spells it
   * but in any case, or {@code otherwise} if the option is not given.
   */
  public <E extends Enum<E>> E choice(Option option, E otherwise) {
    String value = text(option);
    if (value == null) {
      return otherwise;
    }
    StringJoiner known = new StringJoiner(", ");
    for (E constant : otherwise.getDeclaringClass().getEnumConstants()) {
      if (nameOf(constant).equalsIgnoreCase(value)) {
        return constant;
      }
      known.add(nameOf(constant));
    }
    throw new Misuse(option.name() + " is '" + value + "', expected one of " + known);
  }

  /** Returns {@code constant} as the command line spells it: JUMP_TABLE becomes "jump-table". */
  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
