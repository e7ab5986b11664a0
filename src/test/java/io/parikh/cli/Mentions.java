package io.parikh.cli;

import io.parikh.cli.command.Commands;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the options and commands that a message names but that do not exist. */
final class Mentions {
  private static final Pattern OPTION =
      Pattern.compile("(?<![\\w-])--[a-z][a-z-]*[a-z]|(?<=^|[ (])-[a-z](?![\\w-])");
  private static final Pattern COMMAND = Pattern.compile("(?<=^|[ '])parikh ([a-z]+)");

  /** The user's own text, or the command line of another program. */
  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'(?!parikh )[^']*'(?!\\w)");

  private Mentions() {}

  /**
   * Returns the unknown names in {@code messages}. An option is known if the running command has
   * it, or a command that the same line names, or if the user typed it.
   *
   * @param args the command line that printed the messages, starting with the command's name
   */
  static List<String> unknownIn(String messages, String... args) {
    List<String> unknown = new ArrayList<>();
    if (args.length == 0 || !Commands.NAMES.contains(args[0]) || args[0].equals("demo")) {
      // The demo runs the other commands, and no command means the program's own help.
      return unknown;
    }
    for (String quoting : messages.lines().toList()) {
      String line = QUOTED.matcher(quoting).replaceAll("");
      List<String> commands = new ArrayList<>(List.of(args[0]));
      for (MatchResult named : COMMAND.matcher(line).results().toList()) {
        if (Commands.NAMES.contains(named.group(1))) {
          commands.add(named.group(1));
        } else {
          unknown.add(named.group());
        }
      }
      OPTION
          .matcher(line)
          .results()
          .map(MatchResult::group)
          .filter(option -> !option.equals("--help") && !List.of(args).contains(option))
          .filter(option -> commands.stream().noneMatch(command -> has(command, option)))
          .forEach(unknown::add);
    }
    return unknown;
  }

  private static boolean has(String command, String option) {
    return Main.command(command).syntax().option(option) != null;
  }
}
