package io.parikh.cli.command;

import java.util.List;

/** The commands by name. Each is loaded only when it is asked for. */
public final class Commands {
  /** The names of all commands, in the order in which the help lists them. */
  public static final List<String> NAMES =
      List.of(
          "build",
          "find",
          "nearest",
          "profile",
          "spectrum",
          "bounds",
          "sample",
          "extract",
          "info",
          "verify",
          "demo");

  private Commands() {}

  /**
   * Returns the command called {@code name}, which must be one of {@link #NAMES}.
   *
   * @param program what the {@code demo} command runs its example command lines with
   */
  public static Subcommand named(String name, DemoCommand.Program program) {
    return switch (name) {
      case "build" -> new BuildCommand();
      case "find" -> new FindCommand();
      case "nearest" -> new NearestCommand();
      case "profile" -> new ProfileCommand();
      case "spectrum" -> new SpectrumCommand();
      case "bounds" -> new BoundsCommand();
      case "sample" -> new SampleCommand();
      case "extract" -> new ExtractCommand();
      case "info" -> new InfoCommand();
      case "verify" -> new VerifyCommand();
      default -> new DemoCommand(program);
    };
  }
}
