package io.parikh.internal.io.listing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputListingTest {
  @TempDir Path folder;

  @Test
  void inputsComeInTheOrderOfTheirPathsAndTheRestAreNamed() throws IOException {
    Path root = folder.resolve("_genomes");
    for (String path :
        "b.fa a/z.fa.gz a/z.fa.gz.gzi a.fa a.fa.fai .DS_Store _old/c.fa d.fa._COPYING_ e"
            .split(" ", -1)) {
      Files.createDirectories(root.resolve(path).getParent());
      Files.createFile(root.resolve(path));
    }
    Files.createSymbolicLink(root.resolve("f"), Path.of("a"));
    Files.createSymbolicLink(root.resolve(".lock"), Path.of("nowhere"));
    Set<String> skipped = new TreeSet<>();
    assertEquals(
        List.of("a.fa", "a/z.fa.gz", "b.fa", "e", "f/z.fa.gz"),
        InputListing.filesIn(root, skipped::add).stream()
            .map(file -> root.relativize(file).toString())
            .toList());
    assertEquals(
        Set.of(".DS_Store", ".lock", "_old", "a.fa.fai", "d.fa._COPYING_", "z.fa.gz.gzi"), skipped);
  }

  @ParameterizedTest
  @CsvSource({"nowhere,which does not exist", "..,which holds the link", ".,which holds the link"})
  void aLinkToNothingOrBackUpIsAnError(String target, String cause) throws IOException {
    Path link = Files.createDirectory(folder.resolve("a")).resolve("link");
    Files.createSymbolicLink(link, Path.of(target));
    String message =
        assertThrows(IOException.class, () -> InputListing.filesIn(folder, name -> {})).toString();
    assertTrue(message.contains(link + ": is a link to") && message.endsWith(cause), message);
  }
}
