package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GoldenBuildTest extends CommandFixture {
  private static final Path GOLDEN = Path.of("src/test/resources/golden");

  static List<String> recipes() throws IOException {
    List<String> recipes = new ArrayList<>();
    for (String release : List.of("v1.1", "v1.2")) {
      Files.readAllLines(GOLDEN.resolve(release).resolve("recipes.txt")).stream()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> recipes.add(release + "/" + line));
    }
    return recipes;
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void theBuilderReproducesEveryByte(String recipe) throws IOException {
    String[] args = recipe.split(" ", -1);
    String name = args[2];
    args[0] = GOLDEN.resolve(args[0]).toString();
    args[2] = path(name);
    assertEquals(0, run(join(args, "build")).status());
    assertEquals(
        -1,
        Files.mismatch(
            GOLDEN.resolve(recipe.substring(0, recipe.indexOf('/'))).resolve(name),
            folder.resolve(name)));
  }
}
