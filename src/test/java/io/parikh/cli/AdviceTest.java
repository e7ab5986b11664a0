package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.parikh.cli.command.Commands;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Syntax;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Messages name settings as flags, and only those of the running command. */
class AdviceTest extends CommandFixture {
  @Test
  void theUsersTextStaysAsItIs() throws IOException {
    for (String name : new String[] {"compact(true).pkx", "the JVM option x", "column(...)"}) {
      assertFails(1, run("info", path(name)), "parikh: " + name + ": no such file");
    }
    String index = index(">chroneBased(true)\nACGT\n");
    assertEquals(
        "parikh: no record of index.pkx has the name 'oneBased(true)'; it has 'chroneBased(true)', so add 'chr', or use --alias chr\n",
        run("extract", index, "oneBased(true)").err());
  }

  @Test
  void adviceIsLeftOutWhereTheCommandLacksTheFlag() throws IOException {
    String reads = file("reads.fq", "@a\nACGT\n+\nIIII\nb\n");
    String cause = "parikh: reads.fq: line 5: expected '@' at the start of a FASTQ record";
    assertEquals(
        cause + "; if this is not FASTQ, say so with --format\n",
        run("build", reads, "-o", path("reads.pkx")).err());
    boolean hasFormat = Main.command("profile").syntax().option("--format") != null;
    assertEquals(
        cause + (hasFormat ? "; if this is not FASTQ, say so with --format\n" : "\n"),
        run("profile", reads).err());
  }

  static List<String> commands() {
    return Commands.NAMES;
  }

  private static String worded(Setting setting, String command) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            false);
    terminal.running(Main.command(command).syntax());
    terminal.error(Message.advice(setting));
    return err.toString(UTF_8).substring("parikh: ".length()).strip();
  }

  @ParameterizedTest
  @EnumSource
  void everySettingIsAFlagOfSomeCommandAndIsAdvisedByNoOther(Setting setting) {
    List<String> wordings = new ArrayList<>();
    for (String command : commands()) {
      String words = worded(setting, command);
      assertEquals(List.of(), Mentions.unknownIn(words, command), command);
      wordings.add(words);
    }
    assertNotEquals("", String.join("", wordings));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theTextsThatACommandCanPrintNameOnlyWhatItHas(String command) throws IOException {
    for (String text : ReachableStrings.of(Main.command(command).getClass(), "run")) {
      // A string without a space is an option's name for a comparison, and no message.
      if (text.contains(" ")) {
        assertEquals(List.of(), Mentions.unknownIn(text, command), text);
      }
    }
    Syntax syntax = Main.command(command).syntax();
    List<String> help = new ArrayList<>(syntax.examples());
    help.add(syntax.description());
    syntax.operands().forEach(operand -> help.add(operand.description()));
    syntax.options().forEach(option -> help.add(option.description()));
    assertEquals(List.of(), Mentions.unknownIn(String.join("\n", help), command));
  }

  @Test
  void theChecksFindAWrongOptionOrCommand() throws IOException {
    assertEquals(
        List.of("--force", "-x", "--merge", "parikh grep"),
        Mentions.unknownIn(
            "--force or -x, or --json\ntry 'parikh build --merge --force'\nor 'parikh grep' or 'xz -d'",
            "info"));
    assertMentions(
        String.join("\n", ReachableStrings.of(Main.command("profile").getClass(), "run")),
        "--wide needs --around",
        "--middle shows each tile");
  }

  @Test
  void settingsSurviveInTheSummaryOfSkippedRows() throws IOException {
    String index = index(">chr1\nACGT\n");
    String regions = file("a.bed", "chr1\t0\t2\n1\t0\t2\n");
    assertMentions(
        run("profile", index, "--regions", regions, "--skip-invalid").err(), "use --alias chr)");
    assertMentions(
        run("profile", index, "--region", "chr1", "--region", "1", "--skip-invalid").err(),
        "use --alias chr)");
  }
}
