package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.parikh.testing.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
  /** A warning would mean that a generated file is malformed, and so trains the wrong classes. */
  @Test
  void everyCallSucceedsWithoutAWarningAndLeavesNothing(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Training.run(folder, new PrintStream(err, true, UTF_8));
    assertEquals(0, status, err.toString(UTF_8));
    assertFalse(err.toString(UTF_8).contains("warning"), err.toString(UTF_8));
    assertEquals(List.of(), Scratch.names(folder));
  }
}
