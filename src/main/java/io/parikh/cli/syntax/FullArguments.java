package io.parikh.cli.syntax;

import java.util.ArrayList;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * Reads arguments in every form with picocli, which also words the mistakes and frames the help.
 */
public final class FullArguments {
  private FullArguments() {}

  /**
   * Returns a picocli parser for the {@code commands}, keyed by name. {@code program} gives the
   * description and examples of the overall help.
   */
  public static CommandLine parser(Syntax program, Map<String, Syntax> commands) {
    CommandSpec spec = CommandSpec.create().name("parikh").mixinStandardHelpOptions(true);
    spec.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .optionListHeading("%n")
        .commandListHeading("%nCommands:%n")
        .description(program.description())
        .footer(program.examples().toArray(String[]::new));
    CommandLine line = new CommandLine(spec);
    commands.forEach(
        (name, syntax) -> {
          CommandSpec command = specOf(syntax).name(name);
          line.addSubcommand(name, command);
          HelpLayout.apply(command, syntax);
        });
    return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(false);
  }

  private static CommandSpec specOf(Syntax syntax) {
    CommandSpec spec = CommandSpec.create();

    for (Syntax.Operand operand : syntax.operands()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(spec.positionalParameters().size() + (operand.many() ? "..*" : ""))
              .arity(operand.optional() ? "0..*" : operand.many() ? "1..*" : "1")
              .required(!operand.optional())
              .type(operand.many() ? String[].class : String.class)
              .paramLabel(operand.label())
              .build());
    }
    for (Option option : syntax.allOptions()) {
      spec.addOption(specOf(option));
    }
    return spec.addOption(specOf(Option.HELP).toBuilder().usageHelp(true).build());
  }

  private static OptionSpec specOf(Option option) {
    Class<?> type =
        switch (option.kind()) {
          case FLAG -> boolean.class;

          case REPEATED_TEXT -> String[].class;
          case TEXT, REQUIRED_TEXT -> String.class;
        };
    return OptionSpec.builder(option.names().toArray(String[]::new))
        .type(type)
        .required(option.kind() == Option.Kind.REQUIRED_TEXT)
        .paramLabel(option.label().isEmpty() ? "<flag>" : option.label())
        .build();
  }

  /** Reads a whole command line, and throws {@link Misuse} for a mistake in it. */
  public static ParseResult parse(CommandLine parser, String... args) {
    try {
      return parser.parseArgs(withHelpLast(parser, args));
    } catch (CommandLine.ParameterException e) {
      throw new Misuse(String.valueOf(e.getMessage()));
    }
  }

  /** Rewrites "help find" and "--help find" as "find --help", and "help" as "--help". */
  private static String[] withHelpLast(CommandLine parser, String[] args) {
    if (args.length == 0 || !(args[0].equals("help") || Option.HELP.names().contains(args[0]))) {
      return args;
    }
    if (args.length > 1 && parser.getSubcommands().containsKey(args[1])) {
      return new String[] {args[1], "--help"};
    }
    if (args.length > 1 && !args[1].equals("help") && !args[1].startsWith("-")) {
      throw new Misuse("there is no command '" + args[1] + "'");
    }
    return args[0].equals("help") ? new String[] {"--help"} : args;
  }

  /**
   * Returns the help of {@code command}, wrapped to {@code columns} but to no fewer than 55 and no
   * more than 120.
   */
  public static String help(CommandLine command, int columns) {
    return command
        .setUsageHelpWidth(Math.max(55, Math.min(120, columns)))
        .getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /**
   * Parses {@code args} for a program that has only one command. If they ask for help, it passes
   * the text to {@code help} and returns null.
   *
   * @param start the words that start the program, as the help shows them
   * @param name the name of {@code command}, with which {@code args} must begin
   */
  public static @Nullable Arguments read(
      String start,
      Syntax program,
      String name,
      Syntax command,
      Consumer<String> help,
      String... args) {
    ParseResult parsed = parse(parser(program, Map.of(name, command)).setCommandName(start), args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      help.accept(help(last.commandSpec().commandLine(), 80));
      return null;
    }
    Misuse.unless(parsed.hasSubcommand(), "expected the command " + name);
    return of(last);
  }

  /** Converts {@code parsed}, picocli's result for one command, to {@link Arguments}. */
  public static Arguments of(ParseResult parsed) {
    Arguments read = new Arguments(new ArrayList<>(), new ArrayList<>());
    for (PositionalParamSpec operand : parsed.commandSpec().positionalParameters()) {
      read.operands().addAll(operand.stringValues());
    }
    for (OptionSpec option : parsed.matchedOptions()) {
      Object value = option.getValue();
      if (value instanceof String[] values) {
        value =
            values[
                (int)
                    read.given().stream()
                        .filter(given -> given.name().equals(option.longestName()))
                        .count()];
      }
      if (!Boolean.FALSE.equals(value)) {
        read.given()
            .add(
                new Arguments.Given(
                    option.longestName(), value instanceof Boolean ? "" : String.valueOf(value)));
      }
    }
    return read;
  }
}
