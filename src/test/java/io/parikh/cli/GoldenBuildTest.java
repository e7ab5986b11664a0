package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GoldenBuildTest extends CommandFixture {
  private static final Path GOLDEN = Path.of("src/test/resources/golden/v1.2");

  static List<String> recipes() throws IOException {
    return Files.readAllLines(GOLDEN.resolve("recipes.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void theBuilderReproducesEveryByte(String recipe) throws IOException {
    String[] args = recipe.split(" ", -1);
    String name = args[2];
    args[0] = GOLDEN.resolve(args[0]).toString();
    args[2] = path(name);
    assertEquals(0, run(join(args, "build")).status());
    assertEquals(-1, Files.mismatch(GOLDEN.resolve(name), folder.resolve(name)));
  }
}
