package io.parikh.cli.syntax;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a command accepts. The help, the shell completion and both parsers follow from it.
 *
 * @param examples command lines for the help, as format strings
 */
public record Syntax(
    String description, List<String> examples, List<Operand> operands, List<Option> options) {
  /**
   * An argument that is not an option, such as the name of an index.
   *
   * @param many whether it takes all remaining operands; only a command's last one may
   * @param optional whether it may be left out, which needs {@code many}
   */
  public record Operand(String label, boolean many, boolean optional, String description) {
    public Operand(String label, boolean many, String description) {
      this(label, many, false, description);
    }
  }

  /** Returns a new list of the command's own options, followed by {@code --debug}. */
  List<Option> allOptions() {
    List<Option> all = new ArrayList<>(options);
    all.add(Option.DEBUG);
    return all;
  }

  /** Returns all options that the help shows, by the heading that they stand under. */
  public Map<Topic, List<Option>> byTopic() {
    List<Option> shown = allOptions();
    shown.add(Option.HELP);
    Map<Topic, List<Option>> topics = new EnumMap<>(Topic.class);
    for (Option option : shown) {
      topics.computeIfAbsent(option.topic(), topic -> new ArrayList<>()).add(option);
    }
    return topics;
  }

  boolean takesOperands(int count) {
    Operand last = operands.isEmpty() ? null : operands.get(operands.size() - 1);
    return count == operands.size()
        || (last != null && last.many() && count >= operands.size() - (last.optional() ? 1 : 0));
  }

  /** Returns the option with this short or long {@code name}, or null if there is none. */
  public @Nullable Option option(String name) {
    for (Option option : allOptions()) {
      if (option.names().contains(name)) {
        return option;
      }
    }
    return null;
  }
}
