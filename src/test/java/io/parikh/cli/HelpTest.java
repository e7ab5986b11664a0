package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.cli.command.Commands;
import io.parikh.cli.syntax.FullArguments;
import io.parikh.cli.syntax.Option;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest extends CommandFixture {
  static List<String> commands() {
    return Commands.NAMES;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpAndTheManPageListEachOption(String command) {
    String help = output(command, "--help");
    assertEquals(help, output("help", command));
    assertEquals(help, output("--help", command));
    String manual =
        ReleaseFiles.manPage().replace("\\-", "-").split("\\.SH parikh " + command, -1)[1];
    for (Option option : Main.command(command).syntax().options()) {
      Pattern entry = Pattern.compile("(?m)^(  -\\w, | {6})" + option.name() + "[=\\s]");
      assertEquals(1, entry.matcher(help).results().count(), option.name());
      assertMentions(manual.substring(0, manual.indexOf(".SH")), option.name());
    }
    assertFalse((help + manual).contains("%%"));
  }

  @Test
  void helpAloneIsTheProgramsAndAnUnknownCommandIsNamed() {
    assertEquals(output("--help"), output("help"));
    assertFails(2, run("help", "grep"), "no command 'grep'");
  }

  @Test
  void optionsStandUnderHeadingsAndTermsAreExplained() {
    String help = output("help", "profile");
    assertMentions(help, "What to count:\n      --letters", "\n  barrier ", "N in DNA");
    assertFalse(help.contains("Main options"), help);
    assertFalse(output("help", "demo").contains("Terms"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpFitsTheTerminal(String command) {
    CommandLine line = Main.commandLine().getSubcommands().get(command);
    for (int columns : new int[] {60, 80, 120}) {
      String help = FullArguments.help(line, columns);
      assertTrue(help.lines().allMatch(text -> text.length() <= columns), help);
    }
    assertTrue(
        FullArguments.help(line, 120).lines().count()
            < FullArguments.help(line, 20).lines().count());
  }
}
