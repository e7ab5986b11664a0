package io.parikh.process;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every console block of the docs, and compares what it prints. */
class DocsIT extends ProcessFixture {
  private static final String OTHER_LANGUAGES = "## From Python and R";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/recipes.md",
        "docs/profile.md",
        "docs/nearest.md",
        "docs/spectrum.md",
        "docs/sample.md"
      })
  void theCommandsPrintWhatThePageShows(String page) throws IOException {
    check(Files.readString(PROJECT.resolve(page)).split(OTHER_LANGUAGES, -1)[0]);
  }

  /** It needs pandas and R. */
  @Test
  @Tag("slow")
  void theCallsFromPythonAndRDoToo() throws IOException {
    String part =
        Files.readString(PROJECT.resolve("docs/recipes.md")).split(OTHER_LANGUAGES, -1)[1];
    for (MatchResult program :
        Pattern.compile("(?s)```(?:python|r)\n(# (\\S+)\n.*?)```")
            .matcher(part)
            .results()
            .toList()) {
      Files.writeString(folder.resolve(program.group(2)), program.group(1));
    }
    check(part);
  }

  private void check(String text) throws IOException {
    Files.createSymbolicLink(folder.resolve("bin"), PROJECT.resolve("bin"));
    checkConsoleBlocks(text);
  }
}
