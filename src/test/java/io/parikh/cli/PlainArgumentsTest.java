package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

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

  private static CommandLine find() {
    return new CommandLine(new FindCommand())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(false);
  }

  private static void assertReadAsByPicocli(FindCommand plain, List<String> args)
      throws IllegalAccessException {
    CommandLine line = find();
    List<OptionSpec> matched = line.parseArgs(args.toArray(String[]::new)).matchedOptions();
    assertEquals(matched.stream().map(option -> option.names()[0]).toList(), plain.given);
    for (Field field : FindCommand.class.getDeclaredFields()) {
      assertEquals(field.get(line.getCommand()), field.get(plain), field.getName() + " in " + args);
    }
  }

  @Test
  void everyOptionCanBeWrittenPlainly() throws IllegalAccessException {
    List<String> args = new ArrayList<>(List.of("a.pkx", "b.pkx"));
    for (OptionSpec option : find().getCommandSpec().options()) {
      if (!option.usageHelp()) {
        args.addAll(
            option.arity().max() == 0
                ? List.of(option.longestName())
                : List.of(option.longestName(), "3"));
      }
    }
    FindCommand plain = PlainArguments.read(args);
    assertNotNull(plain);
    assertReadAsByPicocli(plain, args);
  }

  @Test
  void whateverIsAcceptedMeansTheSameToPicocli() throws IllegalAccessException {
    List<String> names = List.copyOf(find().getCommandSpec().optionsMap().keySet());
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 3000; i++) {
      List<String> args = new ArrayList<>();
      for (int count = random.nextInt(8); count > 0; count--) {
        List<String> source = random.nextBoolean() ? names : VALUES;
        args.add(source.get(random.nextInt(source.size())));
      }
      FindCommand plain = PlainArguments.read(args);
      if (plain != null) {
        assertReadAsByPicocli(plain, args);
        accepted++;
      }
    }
    assertTrue(accepted > 200, accepted + " accepted");
  }
}
