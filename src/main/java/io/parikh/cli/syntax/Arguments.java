package io.parikh.cli.syntax;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a command line said.
 *
 * @param given the options in the order in which they were written
 */
public record Arguments(List<String> operands, List<Given> given) implements Serializable {
  /**
   * An option by its long name, with its value. A flag's is empty, and a number's has been checked.
   */
  public record Given(String name, String value) implements Serializable {
    public boolean is(Option option) {
      return name.equals(option.name());
    }
  }

  public boolean has(Option option) {
    return text(option) != null;
  }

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

  public long number(Option option, long otherwise) {
    String text = text(option);
    return text == null ? otherwise : Long.parseLong(text);
  }

  /** Every value of these options, in the order of the command line. */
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

  /** The constant that an option names, in lower case and with hyphens. */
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

  /** How the command line spells a constant. */
  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
