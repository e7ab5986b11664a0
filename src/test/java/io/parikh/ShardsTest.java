package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.DamagedIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads folders that a build is changing, or has left something in. */
class ShardsTest {
  @TempDir Path folder;

  private Path shard(String name, String record) throws IOException {
    IndexBuilder.create().addRecord(record, "ACGT").writeTo(folder.resolve(name));
    return folder.resolve(name);
  }

  /** Writes a shard for each of {@code records}, and a manifest of them at {@code manifest}. */
  private void commit(String manifest, String... records) throws IOException {
    List<Manifest.Shard> listed = new ArrayList<>();
    for (String record : records) {
      String name = "shard-0000" + listed.size() + ".pkx";
      Path file = shard(name, record);
      listed.add(
          new Manifest.Shard(
              name, Files.size(file), Manifest.checksumOf(Files.newInputStream(file)), List.of()));
    }
    Files.write(folder.resolve(manifest), new Manifest(List.of(), listed).bytes());
  }

  private List<String> records() throws IOException {
    try (Shards shards = Shards.open(folder)) {
      return shards.indexes().stream().map(index -> index.record(0).name()).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCommitBetweenTwoOpensIsAnErrorAndNoMix(boolean manifest) throws IOException {
    commit(manifest ? Manifest.FILE : "unused", "a", "b");
    Shards.Opener opener =
        file -> {
          ParikhIndex index = ParikhIndex.open(file);
          commit(Manifest.FILE, "x", "y");
          return index;
        };
    String message =
        assertThrows(DamagedIndexException.class, () -> Shards.open(List.of(folder), opener))
            .toString();
    assertTrue(message.contains("try again"), message);
    assertEquals(List.of("x", "y"), records());
  }

  @Test
  void besideAManifestOnlyAnIndexOfAnotherNameIsAdded() throws IOException {
    commit(Manifest.FILE, "a");
    shard("shard-00001.pkx", "late");
    shard("shard-x.pkx", "own");
    assertEquals(List.of("a", "own"), records());
    Files.delete(folder.resolve(Manifest.FILE));
    assertEquals(List.of("a", "late", "own"), records());
  }

  @Test
  void theLastWholeCommitInTheJournalOverrulesTheManifest() throws IOException {
    Files.createDirectory(folder.resolve(Manifest.JOURNAL));
    commit(Manifest.FILE, "a");
    commit("_publishing/9-job.commit", "a", "b");
    commit("_publishing/10-job.commit", "a", "b", "c");
    Files.writeString(folder.resolve("_publishing/11-job.commit"), "parikh-manifest\t1\n");
    assertEquals(List.of("a", "b", "c"), records());
  }
}
