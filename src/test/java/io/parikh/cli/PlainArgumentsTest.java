package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.cli.command.Commands;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.FullArguments;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.PlainArguments;
import io.parikh.cli.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the short way of reading arguments to picocli. */
class PlainArgumentsTest {
  private static final List<String> VALUES =
      List.of(
          "a.pkx",
          "3",
          "+4",
          "007",
          "0x10",
          "9999999999",
          "",
          " 5",
          "A=1,C=2",
          "find",
          "@a",
          "\"x\"",
          "${user.dir}",
          "-",
          "--",
          "-1",
          "--limit=3",
          "-pAC");

  private static void assertReadAsByPicocli(String command, Arguments plain, List<String> args) {
    assertEquals(
        FullArguments.of(
            Main.commandLine()
                .parseArgs(CommandFixture.join(args.toArray(String[]::new), command))
                .subcommand()),
        plain,
        command + " " + args);
  }

  static List<String> commands() {
    return Commands.NAMES;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyOptionCanBeWrittenPlainly(String command) {
    Syntax syntax = Main.command(command).syntax();
    List<String> args = new ArrayList<>();
    syntax
        .operands()
        .forEach(
            operand -> args.addAll(operand.many() ? List.of("a.pkx", "b.pkx") : List.of("a.pkx")));
    for (Option option : syntax.options()) {
      args.addAll(
          option.kind() == Option.Kind.FLAG ? List.of(option.name()) : List.of(option.name(), "3"));
    }
    Arguments plain = PlainArguments.read(syntax, args);
    assertNotNull(plain);
    assertReadAsByPicocli(command, plain, args);
  }

  @Test
  void whateverIsAcceptedMeansTheSameToPicocli() {
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 3000; i++) {
      String command =
          i % 2 == 0 ? "find" : Commands.NAMES.get(random.nextInt(Commands.NAMES.size()));
      Syntax syntax = Main.command(command).syntax();
      List<String> names =
          Stream.concat(
                  Stream.of("--help"),
                  syntax.options().stream().flatMap(option -> option.names().stream()))
              .toList();
      List<String> args = new ArrayList<>();
      for (int count = random.nextInt(8); count > 0; count--) {
        List<String> source = random.nextBoolean() ? names : VALUES;
        args.add(source.get(random.nextInt(source.size())));
      }
      Arguments plain = PlainArguments.read(syntax, args);
      if (plain != null) {
        assertReadAsByPicocli(command, plain, args);
        accepted++;
      }
    }
    assertTrue(accepted > 200, accepted + " accepted");
  }
}
