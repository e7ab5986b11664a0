package io.parikh.cli;

import io.parikh.ParikhIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The parikh program. */
@Command(
    name = "parikh",
    versionProvider = Main.Version.class,
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "Finds every window of a huge text with a given letter composition.",
    footer = {
      "",
      "Example:",
      "  parikh build genome.fa.gz -o genome.pkx",
      "  parikh find genome.pkx -q '200:GC=60%%..'",
      "",
      "The exit status is 0 on success, 1 for bad input, 2 for wrong usage."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of("build", "find", "bounds", "sample", "extract", "info", "verify", "demo");

  private Main() {}

  /** Runs the program and exits with its status. */
  public static void main(String[] args) {
    if (plainFind(args) == null) {
      openAhead(args);
    }
    System.exit(run(Terminal.system(), args));
  }

  /** Loading the storage takes as long as starting picocli, so the two go side by side. */
  private static void openAhead(String[] args) {
    if (args.length > 1 && !args[0].equals("build")) {
      Thread loader =
          new Thread(
              () -> {
                try {
                  ParikhIndex.open(Path.of(args[1])).close();
                } catch (IOException | RuntimeException e) {
                  // The command reports it, if this argument is meant as an index at all.
                }
              });
      loader.setDaemon(true);
      loader.start();
    }
  }

  static int run(Terminal terminal, String... args) {
    String name = args.length > 0 && COMMANDS.contains(args[0]) ? args[0] : null;
    try {
      FindCommand plain = plainFind(args);
      // Reading a command's annotations is slow, so only the one that is named gets read.
      return plain != null
          ? plain.run(terminal)
          : parseAndRun(commandLine(name == null ? COMMANDS : List.of(name)), terminal, args);
    } catch (ParameterException | Subcommand.Misuse e) {
      terminal.error(String.valueOf(e.getMessage()));
      terminal.note("Try 'parikh " + (name == null ? "" : name + " ") + "--help'.");
      return 2;
    } catch (Output.ClosedPipe e) {
      return 0;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      terminal.error(Failures.describe(e));
      return 1;
    }
  }

  private static @Nullable FindCommand plainFind(String[] args) {
    return args.length > 0 && args[0].equals("find")
        ? PlainArguments.read(List.of(args).subList(1, args.length))
        : null;
  }

  private static int parseAndRun(CommandLine line, Terminal terminal, String[] args)
      throws IOException {
    List<CommandLine> named = line.parseArgs(args).asCommandLineList();
    CommandLine last = named.get(named.size() - 1);
    if (line.isVersionHelpRequested()) {
      terminal.print(new Version().getVersion()[0] + "\n");
    } else if (line.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      terminal.print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (last == line) {
      terminal.err().print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return 2;
    } else {
      Subcommand command = last.getCommand();
      last.getParseResult()
          .matchedOptions()
          .forEach(option -> command.given.add(option.names()[0]));
      return command.run(terminal);
    }
    return 0;
  }

  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> commands) {
    CommandLine line = new CommandLine(new Main());
    for (String name : commands) {
      line.addSubcommand(name, create(name));
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(false);
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "build" -> new BuildCommand();
      case "find" -> new FindCommand();
      case "bounds" -> new BoundsCommand();
      case "sample" -> new SampleCommand();
      case "extract" -> new ExtractCommand();
      case "info" -> new InfoCommand();
      case "verify" -> new VerifyCommand();
      default -> new DemoCommand(Main::run);
    };
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "parikh "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
