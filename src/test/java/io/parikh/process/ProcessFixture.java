package io.parikh.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged program as a user would: from a shell, in a temporary folder. */
abstract class ProcessFixture {
  static final Path PROJECT = Path.of("").toAbsolutePath();

  record Result(int status, String out, String err) {}

  @TempDir Path folder;

  ProcessBuilder shell(String script) {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", script).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "LANG", "LC_ALL"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("PROJECT", PROJECT.toString());
    environment.put("XDG_CACHE_HOME", PROJECT.resolve("target/cache").toString());
    environment.put(
        "PATH",
        PROJECT.resolve("bin")
            + ":"
            + System.getProperty("java.home")
            + "/bin:"
            + environment.get("PATH"));
    return builder;
  }

  Result run(String script) throws IOException {
    Path err = Files.createTempFile("parikh-test", ".err");
    try {
      Process process = shell(script).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Result(process.onExit().join().exitValue(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }

  /** The output of a script that succeeds and writes nothing to standard error. */
  String output(String script) throws IOException {
    Result result = run(script);
    assertEquals(new Result(0, result.out(), ""), result, script);
    return result.out().strip();
  }

  /** Runs the commands in each console block of {@code text}, and compares what they print. */
  void checkConsoleBlocks(String text) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```console\n(.*?)```")
            .matcher(text)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty());
    for (String block : blocks) {
      String script =
          block
              .lines()
              .filter(line -> line.startsWith("$ "))
              .map(line -> line.substring(2))
              .collect(Collectors.joining(" &&\n"));
      String shown =
          block.lines().filter(line -> !line.startsWith("$ ")).collect(Collectors.joining("\n"));
      assertEquals(shown.strip(), output(script));
    }
  }

  /** Writes one record of random bases on a single line. */
  void writeGenome(String name, long bases, long seed) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(">r\n".getBytes(US_ASCII));
      SplittableRandom random = new SplittableRandom(seed);
      for (long left = bases; left > 0; left -= 1 << 16) {
        out.write(bases(random, (int) Math.min(left, 1 << 16)));
      }
    }
  }

  static byte[] bases(SplittableRandom random, int count) {
    byte[] bases = new byte[count];
    random.nextBytes(bases);
    for (int i = 0; i < count; i++) {
      bases[i] = (byte) "ACGT".charAt(bases[i] & 3);
    }
    return bases;
  }
}
