package io.parikh.spark;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.Verification;
import io.parikh.testing.Scratch;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails a job at each step of publishing, on a file system that renames by copying. */
class PublishingIT {
  @TempDir java.nio.file.Path scratch;

  /** From some change on, it fails once, or for good as if the driver had died. */
  private static final class Store extends RawLocalFileSystem {
    int steps = Integer.MAX_VALUE;
    boolean dead;
    Runnable onStep = () -> {};

    Store() throws IOException {
      initialize(URI.create("file:///"), new Configuration());
    }

    void step() throws IOException {
      if (steps-- == 0) {
        onStep.run();
        if (onStep == CRASH || onStep == GLITCH) {
          steps = onStep == CRASH ? 0 : Integer.MAX_VALUE;
          dead = true;
          throw new IOException("the store is down");
        }
      }
    }

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
      step();
      java.nio.file.Path file = pathToFile(path).toPath();
      Files.createDirectories(file.getParent());
      Files.write(file, new byte[0]);
      step();
      return new FSDataOutputStream(Files.newOutputStream(file), null);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      byte[] bytes = Files.readAllBytes(pathToFile(from).toPath());
      step();
      if (!exists(from)) {
        return false;
      }
      Files.write(pathToFile(to).toPath(), Arrays.copyOf(bytes, bytes.length / 2));
      step();
      Files.write(pathToFile(to).toPath(), bytes);
      return delete(from, false);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      for (String name :
          recursive && pathToFile(path).isDirectory()
              ? Scratch.names(pathToFile(path).toPath())
              : List.<String>of()) {
        delete(new Path(path, name), true);
      }
      step();
      return Files.deleteIfExists(pathToFile(path).toPath());
    }
  }

  private static final Runnable CRASH = Thread::onSpinWait;
  private static final Runnable GLITCH = Thread::interrupted;
  private static final Map<String, byte[]> SHARDS = new HashMap<>();

  private byte[] shard(String record) throws IOException {
    if (!SHARDS.containsKey(record)) {
      IndexBuilder.create().addRecord(record, "ACGT").writeTo(scratch.resolve("one"));
      SHARDS.put(record, Files.readAllBytes(scratch.resolve("one")));
    }
    return SHARDS.get(record);
  }

  /** Publishes a shard for each letter, as a job would. */
  private void publish(Store store, java.nio.file.Path folder, String records, boolean append)
      throws IOException {
    try (ShardFolder shards = new ShardFolder(store, new Path(folder.toUri()))) {
      java.nio.file.Path attempts = java.nio.file.Path.of(shards.begin().getPath());
      Map<String, List<Manifest.Input>> built = new LinkedHashMap<>();
      for (String record : records.chars().mapToObj(Character::toString).toList()) {
        if (!append
            || shards.base.shards().stream()
                .noneMatch(shard -> shard.inputs().contains(new Manifest.Input(record, 4)))) {
          Files.write(attempts.resolve(record), shard(record));
          built.put(record, List.of(new Manifest.Input(record, 4)));
        }
      }
      shards.publish(built, List.of(), append, warning -> {});
    }
  }

  private static String read(java.nio.file.Path folder) {
    try (Shards shards =
        Shards.open(List.of(folder), file -> ParikhIndex.open(file, Verification.CHECKSUMS))) {
      return shards.indexes().stream()
          .map(index -> index.record(0).name())
          .collect(Collectors.joining());
    } catch (IOException e) {
      return "error";
    }
  }

  private java.nio.file.Path folderWith(String old, boolean manifest) throws IOException {
    java.nio.file.Path folder = Files.createTempDirectory(scratch, "shards");
    if (!old.equals("error")) {
      publish(new Store(), folder, old, false);
    }
    if (!manifest) {
      Files.deleteIfExists(folder.resolve(Manifest.FILE));
    }
    return folder;
  }

  @ParameterizedTest
  @CsvSource({
    "error,xyz,false,true",
    "abc,xy,false,true",
    "ab,xbz,false,false",
    "ab,xy,true,true",
    "ab,xy,true,false"
  })
  void aReaderSeesTheOldTheNewOrAnErrorAndARerunMendsIt(
      String old, String fresh, boolean append, boolean manifest) throws IOException {
    String wanted = append ? old + fresh : fresh;
    for (Runnable fault : List.of(CRASH, GLITCH)) {
      Store store = new Store();
      store.dead = true;
      for (int step = 0; store.dead; step++) {
        java.nio.file.Path folder = folderWith(old, manifest);
        store = new Store();
        store.steps = step;
        store.onStep = fault;
        try {
          publish(store, folder, fresh, append);
          assertEquals(wanted, read(folder));
        } catch (IOException e) {
          assertTrue(e.getMessage().contains("the store is down"), e.getMessage());
          assertTrue(
              List.of(old, wanted, fault == CRASH ? "error" : old).contains(read(folder)),
              step + ": " + read(folder));
          new ShardFolder(new Store(), new Path(folder.toUri())).close();
          assertTrue(
              List.of(old, wanted).contains(read(folder)), "step " + step + " lost the old shards");
        }
        publish(new Store(), folder, fresh, append);
        assertEquals(wanted, read(folder));
        assertEquals(wanted.length() + 1, Scratch.names(folder).size());
      }
    }
  }

  @Test
  void ofTwoJobsFromOneStartOnlyOneCommits() throws IOException {
    boolean[] met = {true};
    for (int step = 0; met[0]; step++) {
      java.nio.file.Path folder = folderWith("ab", true);
      met[0] = false;
      Store store = new Store();
      store.steps = step;
      store.onStep =
          () -> {
            met[0] = true;
            assertDoesNotThrow(() -> publish(new Store(), folder, "y", true));
          };
      boolean committed = true;
      try {
        publish(store, folder, "x", true);
      } catch (IOException e) {
        committed = false;
      }
      // The second may build on the first, if that had committed before it began.
      List<String> possible =
          !met[0] ? List.of("abx") : committed ? List.of("abxy") : List.of("aby", "abxy", "error");
      assertTrue(possible.contains(read(folder)), step + ": " + read(folder));
    }
  }
}
