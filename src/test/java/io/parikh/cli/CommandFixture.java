package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program in this process, on files in a temporary folder. */
abstract class CommandFixture {
  static final String FASTA = ">one first record\nACGTACGTNNGATTACA\nGGCCAT\n>two\nTTTTACAGAT\n";

  record Result(int status, String out, String err) {}

  @TempDir Path folder;
  InputStream stdin = InputStream.nullInputStream();

  String path(String name) {
    return folder.resolve(name).toString();
  }

  String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  String file(String name, String content) throws IOException {
    return file(name, content.getBytes(UTF_8));
  }

  static String[] join(String[] more, String... first) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
  }

  /** Runs a command line, and checks that its messages name no option that the command lacks. */
  Result run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new Terminal(stdin, out, new PrintStream(err, true, UTF_8), false), args);
    assertEquals(List.of(), Mentions.unknownIn(err.toString(UTF_8), args), err.toString(UTF_8));
    return new Result(
        status, out.toString(UTF_8), err.toString(UTF_8).replace(folder + File.separator, ""));
  }

  /** The output of a run that succeeds and has nothing else to say. */
  String output(String... args) {
    Result result = run(args);
    assertEquals("", result.err());
    assertEquals(0, result.status());
    return result.out();
  }

  /** Builds index.pkx from input.txt. */
  Result build(byte[] content, String... flags) throws IOException {
    return run(
        join(flags, "build", file("input.txt", content), "-o", path("index.pkx"), "--force"));
  }

  Result build(String content, String... flags) throws IOException {
    return build(content.getBytes(UTF_8), flags);
  }

  String index(String content, String... flags) throws IOException {
    Result built = build(content, flags);
    assertEquals(0, built.status(), built.err());
    return path("index.pkx");
  }

  /** The rows that find prints for index.pkx, with spaces for tabs. */
  String find(String... flags) {
    return output(join(flags, "find", path("index.pkx"), "--no-header")).replace('\t', ' ');
  }

  static void assertFails(int status, Result result, String... phrases) {
    assertEquals(status, result.status(), result.err());
    assertEquals("", result.out());
    assertTrue(result.err().lines().count() <= 2, result.err());
    assertMentions(result.err(), phrases);
  }

  static void assertMentions(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), "expected '" + phrase + "' in: " + text);
    }
  }
}
