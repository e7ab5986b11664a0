package io.parikh.cli.syntax;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads arguments without picocli, which takes longer to start than most queries take to run. It
 * reads only valid command lines in which each option and value is a separate argument. Help, every
 * mistake, and forms such as {@code --limit=3} are left to picocli. A test checks that the two
 * parsers agree.
 */
public final class PlainArguments {
  private PlainArguments() {}

  /** Reads the arguments after the command's name, and returns null if picocli must read them. */
  public static @Nullable Arguments read(Syntax syntax, List<String> args) {
    Arguments read = new Arguments(new ArrayList<>(), new ArrayList<>());
    for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
      String arg = rest.next();
      if (isValue(arg)) {
        read.operands().add(arg);
        continue;
      }
      Option option = syntax.option(arg);
      if (option == null || (option.kind() != Option.Kind.REPEATED_TEXT && read.has(option))) {
        return null;
      }
      String value = value(option.kind(), rest);
      if (value == null) {
        return null;
      }
      read.given().add(new Arguments.Given(option.name(), value));
    }
    for (Option option : syntax.options()) {
      if (option.kind() == Option.Kind.REQUIRED_TEXT && !read.has(option)) {
        return null;
      }
    }
    return syntax.takesOperands(read.operands().size()) ? read : null;
  }

  private static boolean isValue(String arg) {
    return !arg.startsWith("-") || arg.equals("-");
  }

  /**
   * Takes the value of an option of this {@code kind} from {@code rest}. Returns "" for a flag, and
   * null if the value is missing or looks like an option.
   */
  private static @Nullable String value(Option.Kind kind, Iterator<String> rest) {
    if (kind == Option.Kind.FLAG) {
      return "";
    }
    String value = rest.hasNext() ? rest.next() : "--";
    return isValue(value) ? value : null;
  }
}
