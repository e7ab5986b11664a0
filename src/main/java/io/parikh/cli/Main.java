package io.parikh.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.command.Commands;
import io.parikh.cli.command.Subcommand;
import io.parikh.cli.options.InputLists;
import io.parikh.cli.output.Destination;
import io.parikh.cli.output.Failures;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.FullArguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.PlainArguments;
import io.parikh.cli.syntax.Syntax;
import io.parikh.internal.message.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The parikh program. */
public final class Main {
  private Main() {}

  /**
   * Runs the program and exits with its status. If the property {@code parikh.training} names a
   * folder, as it does when the launcher makes its start-up cache, it runs {@link Training} there.
   */
  public static void main(String[] args) throws IOException {
    // Chronicle would otherwise load a file of this name from the working folder or its parent.
    System.setProperty("system.properties", "io/parikh/cli/chronicle.properties");
    Terminal terminal = Terminal.system();
    String trainingFolder = System.getProperty("parikh.training");
    if (trainingFolder != null) {
      System.exit(Training.run(Path.of(trainingFolder), System.err));
    }
    for (int i = 0; i < args.length; i++) {
      if (args[i].indexOf('\uFFFD') >= 0 && !wasTyped(args[i])) {
        terminal.error(
            "argument "
                + (i + 1)
                + ", '"
                + args[i]
                + "', could not be decoded as "
                + System.getProperty("sun.jnu.encoding")
                + "; run with a locale that is installed and matches it, as with LC_ALL=C.UTF-8");
        System.exit(1);
      }
    }
    System.exit(run(terminal, args));
  }

  /**
   * Returns whether the UTF-8 bytes of {@code argument} are in the process's raw command line,
   * which only Linux shows. Java puts U+FFFD for bytes that it cannot decode, but a user may also
   * have typed that character.
   */
  private static boolean wasTyped(String argument) {
    try {
      return new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), ISO_8859_1)
          .contains(new String(argument.getBytes(UTF_8), ISO_8859_1));
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Runs the command line {@code args}, reports any failure on {@code terminal}, and returns the
   * exit status: 0 for success, 1 for a failure and 2 for wrong usage.
   */
  static int run(Terminal terminal, String... args) {
    String name = args.length > 0 && Commands.NAMES.contains(args[0]) ? args[0] : null;
    try {
      if (name != null) {
        Subcommand command = command(name);
        Syntax syntax = command.syntax();
        terminal.running(syntax);
        Arguments plain = PlainArguments.read(syntax, Arrays.asList(args).subList(1, args.length));
        if (plain != null) {
          return run(command, syntax, plain, terminal);
        }
      }
      return parseAndRun(
          commandLine(name == null ? Commands.NAMES : List.of(name)), terminal, args);
    } catch (Misuse e) {
      terminal.error(Message.from(e), e);
      terminal.note("Try 'parikh " + (name == null ? "" : name + " ") + "--help'.");
      return 2;
    } catch (Destination.ClosedPipe e) {
      return 0;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      terminal.error(Failures.describe(e), e);
      return 1;
    } finally {
      terminal.clearProgress();
    }
  }

  private static int run(Subcommand command, Syntax syntax, Arguments args, Terminal terminal)
      throws IOException {
    terminal.trace(args.has(Option.DEBUG));
    return command.run(InputLists.expand(syntax, args, terminal), terminal);
  }

  static Subcommand command(String name) {
    return Commands.named(name, Main::run);
  }

  /**
   * Parses {@code args} with the picocli parser {@code line}, prints the help or the version or
   * runs the command, and returns the exit status.
   */
  private static int parseAndRun(CommandLine line, Terminal terminal, String[] args)
      throws IOException {
    ParseResult parsed = FullArguments.parse(line, args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      terminal.print(
          "parikh "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
              + "\n");
    } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      terminal.print(FullArguments.help(last.commandSpec().commandLine(), terminal.width()));
    } else if (!parsed.hasSubcommand()) {
      terminal.advise(FullArguments.help(line, terminal.width()));
      return 2;
    } else {
      Subcommand command = command(last.commandSpec().name());
      return run(command, command.syntax(), FullArguments.of(last), terminal);
    }
    return 0;
  }

  static CommandLine commandLine() {
    return commandLine(Commands.NAMES);
  }

  private static CommandLine commandLine(List<String> names) {
    Map<String, Syntax> commands = new LinkedHashMap<>();
    for (String name : names) {
      commands.put(name, command(name).syntax());
    }
    return FullArguments.parser(program(), commands);
  }

  /**
   * Returns the description and the examples that {@code parikh --help} prints. The examples stand
   * below the list of commands.
   */
  static Syntax program() {
    return new Syntax(
        "Answers questions about the letter composition of genomes, proteomes and other huge texts: what it is in given regions, how it is distributed, which backgrounds match it, and where a given one occurs in any order.",
        List.of(
            "",
            "Example:",
            "  parikh profile genome.fa.gz --regions peaks.bed",
            "  parikh build genome.fa.gz -o genome.pkx",
            "  parikh find genome.pkx -q '200:GC=60%%..' --merge",
            "  parikh sample genome.pkx --like peaks.bed",
            "",
            "'parikh help COMMAND' describes a command and its options.",
            "The exit status is 0 on success, 1 for bad input, 2 for wrong usage."),
        List.of(),
        List.of());
  }
}
