package io.parikh.cli.syntax;

import java.util.List;

/**
 * One option of a command. Parsed arguments identify an option by its long name alone, so a copy
 * with another description or topic stands for the same option.
 *
 * @param names the short name, if there is one, and then the long one
 * @param label what the help calls the value
 * @param description a format string, so a percent sign is doubled
 * @param topic the heading under which the help lists it
 */
public record Option(List<String> names, Kind kind, String label, String description, Topic topic) {
  /** What follows an option's name, and how often it may be given. */
  public enum Kind {
    FLAG,
    TEXT,
    REQUIRED_TEXT,
    REPEATED_TEXT
  }

  /** Every command has this option. */
  public static final Option DEBUG =
      flag("--debug", "Print the stack trace of a failure.").under(Topic.OTHER);

  /** The option that asks for help. Every command has it, but only picocli reads it. */
  static final Option HELP = flag("-h --help", "Show this help.").under(Topic.OTHER);

  /**
   * Makes an option. {@code names} is its long name, after any short name and a space, as in "-o
   * --output".
   */
  public static Option of(String names, Kind kind, String label, String description) {
    return new Option(List.of(names.split(" ")), kind, label, description, Topic.MAIN);
  }

  public static Option flag(String names, String description) {
    return of(names, Kind.FLAG, "", description);
  }

  public static Option text(String names, String label, String description) {
    return of(names, Kind.TEXT, label, description);
  }

  public static Option repeated(String names, String label, String description) {
    return of(names, Kind.REPEATED_TEXT, label, description);
  }

  /** Returns a copy of this option whose description in the help is {@code words}. */
  public Option describedAs(String words) {
    return new Option(names, kind, label, words, topic);
  }

  /** Returns a copy of this option that the help lists under {@code heading}. */
  public Option under(Topic heading) {
    return new Option(names, kind, label, description, heading);
  }

  /** Returns the names and the label as the help shows them, as in "-o, --output FILE". */
  public String usage() {
    return (String.join(", ", names) + " " + label).strip();
  }

  /** Returns the description as the help shows it, which says if the option is required. */
  public String explanation() {
    return description.formatted() + (kind == Kind.REQUIRED_TEXT ? " Required." : "");
  }

  /** Returns the long name, such as "--output". */
  public String name() {
    return names.get(names.size() - 1);
  }
}
