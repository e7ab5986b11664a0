package io.parikh.cli;

import io.parikh.cli.command.Commands;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.cli.syntax.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the man page and the shell completion from the commands themselves, during packaging. */
public final class ReleaseFiles {
  private ReleaseFiles() {}

  /** Writes the man page and the Bash completion under the folder {@code args[0]}. */
  public static void main(String[] args) throws IOException {
    CommandLine program = Main.commandLine();
    write(Path.of(args[0], "man", "man1", "parikh.1"), manPage());
    write(
        Path.of(args[0], "bash-completion", "completions", "parikh"),
        AutoComplete.bash("parikh", program));
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, content);
  }

  /** Returns the manual in roff, which {@code man} wraps to the reader's terminal. */
  static String manPage() {
    StringBuilder page =
        new StringBuilder(
            ".TH PARIKH 1\n.nh\n.ad l\n.SH NAME\nparikh \\- count, search and match the letter composition of huge texts\n.SH SYNOPSIS\n.B parikh\nCOMMAND [OPTIONS] ...\n.SH DESCRIPTION\n");
    page.append(line(Main.program().description().formatted()));
    Main.program().examples().forEach(text -> page.append(line(text.formatted())).append(".br\n"));
    page.append(".SH TERMS\n");
    Terms.all().forEach((term, meaning) -> page.append(item(term, meaning)));
    for (String name : Commands.NAMES) {
      describe(name, Main.command(name).syntax(), page);
    }
    return page.append(".SH ENVIRONMENT\n")
        .append(
            item(
                "JAVA_HOME", "The Java to run, 17 or later, unless the program came with its own."))
        .append(item("JAVA_OPTS", "Options for it, such as -Xmx256m."))
        .append(item("TMPDIR", "The folder for the temporary index of a sequence file."))
        .toString();
  }

  /** Appends the section of the command {@code name} to {@code page}. */
  private static void describe(String name, Syntax command, StringBuilder page) {
    page.append(".SH parikh ").append(name).append('\n');
    page.append(line(command.description().formatted()));
    for (Syntax.Operand operand : command.operands()) {
      page.append(
          item(operand.label() + (operand.many() ? "..." : ""), operand.description().formatted()));
    }
    command
        .byTopic()
        .forEach(
            (topic, options) -> {
              page.append(".SS ").append(line(topic.heading()));
              for (Option option : options) {
                page.append(item(option.usage(), option.explanation()));
              }
            });
    page.append(".SS Example\n");
    command.examples().forEach(text -> page.append(line(text.formatted())).append(".br\n"));
  }

  private static String item(String tag, String description) {
    return ".TP\n.B " + line(tag) + line(description);
  }

  /** Returns {@code text} as one line of roff, escaped so that it prints as it is. */
  private static String line(String text) {
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq") + "\n";
  }
}
