package io.parikh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;

/** Writes the man page and the shell completion from the commands themselves, during packaging. */
public final class ReleaseFiles {
  private ReleaseFiles() {}

  /** Takes the folder to write them under. */
  public static void main(String[] args) throws IOException {
    CommandLine program = Main.commandLine();
    write(Path.of(args[0], "man", "man1", "parikh.1"), manPage(program));
    write(
        Path.of(args[0], "bash-completion", "completions", "parikh"),
        picocli.AutoComplete.bash("parikh", program));
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, content);
  }

  private static String manPage(CommandLine program) {
    StringBuilder page =
        new StringBuilder(
            ".TH PARIKH 1\n.SH NAME\nparikh \\- count, search and match the letter composition of huge texts\n.SH SYNOPSIS\n");
    page.append(verbatim(program)).append(".SH COMMANDS\n");
    program
        .getSubcommands()
        .forEach(
            (name, command) ->
                page.append(".SS ").append(name).append('\n').append(verbatim(command)));
    return page.append(
            ".SH ENVIRONMENT\n.TP\n.B JAVA_HOME\nThe Java to run, 17 or later.\n.TP\n.B JAVA_OPTS\nOptions for it, such as \\-Xmx256m.\n.TP\n.B TMPDIR\nThe folder for the temporary index of a sequence file.\n")
        .toString();
  }

  private static String verbatim(CommandLine command) {
    String help = command.setUsageHelpWidth(72).getUsageMessage(CommandLine.Help.Ansi.OFF);
    return ".nf\n"
        + help.replace("\\", "\\e")
            .replace("-", "\\-")
            .replace("'", "\\(aq")
            .replaceAll("(?m)^\\.", "\\\\&.")
        + ".fi\n";
  }
}
