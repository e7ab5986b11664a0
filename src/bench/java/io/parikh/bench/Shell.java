package io.parikh.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;

/** Runs and times whole processes. */
public final class Shell {
  private Shell() {}

  /** Runs a command in bash, and returns its output. A failure is an exception. */
  public static String run(String command) throws IOException {
    Process process =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", command)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("failed: " + command);
    }
    return output.strip();
  }

  /** A path as one word of a command. */
  public static String quoted(Path path) {
    return "'" + path.toString().replace("'", "'\\''") + "'";
  }
}
