package io.parikh.spark;

import static io.parikh.spark.WatchedFolder.NOTHING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.ObjectStore.Blob;
import io.parikh.spark.files.HadoopFolder;
import io.parikh.spark.publish.ShardFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Interleaves, kills and fails jobs at each step of publishing, on a store that renames by copying.
 * {@link WatchedFolder} explains the words and the jobs. No Spark session is needed.
 */
class PublishingIT {
  private static final Map<String, byte[]> SHARDS = new HashMap<>();

  @TempDir static Path scratch;

  @BeforeAll
  static void buildShards() throws IOException {
    for (String letter : "a b c p q u v x y z".split(" ", -1)) {
      IndexBuilder.create().addRecord(letter, "ACGT").writeTo(scratch.resolve(letter));
      SHARDS.put(letter, Files.readAllBytes(scratch.resolve(letter)));
    }
  }

  private static WatchedFolder folder(String word, boolean manifest) throws IOException {
    return new WatchedFolder(SHARDS, word, manifest);
  }

  /** Asserts that one more job finds every committed shard, and leaves the folder readable. */
  private static void assertAppendable(WatchedFolder folder) throws IOException {
    folder.run("+z");
    assertTrue(folder.read().endsWith("z") && folder.isCurrent(folder.read()), folder::toString);
    assertEquals(folder.read(), folder.readAsRelease12());
  }

  @ParameterizedTest
  @CsvSource({
    "ab,true,+x,+p",
    "ab,true,+x,=p",
    "ab,true,=xy,+p",
    "ab,true,=x,=pq",
    "a,false,=x,+p",
    "'',false,=x,=p"
  })
  void twoJobsAndAReaderMeetAtEveryStep(String old, boolean manifest, String one, String other)
      throws IOException {
    Set<String> outcomes = new TreeSet<>();
    boolean firstPaused = true;
    for (int firstSteps = 0; firstPaused; firstSteps++) {
      boolean secondPaused = true;
      for (int secondSteps = 1; secondPaused; secondSteps++) {
        WatchedFolder folder = folder(old, manifest);
        SteppedJob first = new SteppedJob(folder, one, false);
        SteppedJob second = new SteppedJob(folder, other, false);
        firstPaused = first.skipAhead(firstSteps);
        secondPaused = second.skipAhead(secondSteps);
        boolean firstWon = first.finish();
        boolean secondWon = second.finish();
        outcomes.add(firstWon + " " + secondWon);
        if (firstWon || secondWon) {
          assertFalse(folder.read().equals(old) || folder.read().equals(NOTHING), folder::toString);
        }
        assertAppendable(folder);
      }
    }
    assertTrue(
        outcomes.containsAll(Set.of("true false", "false true", "true true")), outcomes::toString);
  }

  @Test
  void threeJobsInterleaveTheirReadsTooAndSomeDie() throws IOException {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      WatchedFolder folder = folder("abc".substring(random.nextInt(4)), random.nextInt(4) > 0);
      List<SteppedJob> jobs = new ArrayList<>();
      for (String word : List.of("pq", "uv", "xy")) {
        jobs.add(new SteppedJob(folder, (random.nextBoolean() ? "+" : "=") + word, true));
      }
      while (!jobs.isEmpty()) {
        SteppedJob job = jobs.get(random.nextInt(jobs.size()));
        if (random.nextInt(25) == 0) {
          job.kill();
        }
        if (!job.advance(1 + random.nextInt(random.nextBoolean() ? 5 : 90))) {
          jobs.remove(job);
        }
      }
      assertAppendable(folder);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'',false,=xy,xy",
    "abc,true,=xy,xy",
    "ab,false,=xy,xy",
    "ab,true,+xy,abxy",
    "ab,false,+xy,abxy"
  })
  void aJobThatIsKilledOrMeetsAFaultIsMendedByRunningItAgain(
      String old, boolean manifest, String job, String wanted) throws IOException {
    boolean cutShort = true;
    for (int step = 0; cutShort; step++) {
      WatchedFolder killed = folder(old, manifest);
      SteppedJob stepped = new SteppedJob(killed, job, true);
      cutShort = stepped.skipAhead(step);
      stepped.kill();
      killed.run(job);
      assertEquals(wanted, killed.read());

      WatchedFolder faulty = folder(old, manifest);
      int[] left = {step};
      try {
        faulty.run(
            job,
            changes -> {
              if (left[0]-- == 0) {
                throw new IOException("the store is down");
              }
            });
        assertEquals(wanted, faulty.read());
      } catch (IOException e) {
        assertTrue(String.valueOf(e.getMessage()).contains("the store is down"), e::toString);
        assertTrue(List.of(old, wanted).contains(faulty.read()), faulty::toString);
      }
      faulty.run(job);
      assertEquals(wanted, faulty.read());
    }
  }

  @ParameterizedTest
  @CsvSource({"true,=xy", "false,=xy", "true,=x"})
  void aJobThatMovesOnBetweenTwoOpensOfAReaderGivesNoMix(boolean manifest, String job)
      throws IOException {
    WatchedFolder folder = folder("ab", manifest);
    List<Map<String, Blob>> states = new ArrayList<>();
    SteppedJob stepped = new SteppedJob(folder, job, false);
    do {
      states.add(new TreeMap<>(folder.files));
    } while (stepped.advance(1));
    states.add(folder.files);
    Set<String> seen = new TreeSet<>();
    for (int first = 0; first < states.size(); first++) {
      for (Map<String, Blob> later : states.subList(first, states.size())) {
        String read = readAcross(states.get(first), later);
        seen.add(read);
        if (read.equals(NOTHING) && later == states.get(first)) {
          // The reader refuses this state before it opens a shard, whatever comes next.
          break;
        }
      }
    }
    assertEquals(new TreeSet<>(List.of(NOTHING, "ab", job.substring(1))), seen);
  }

  /** Opens a folder on disk that turns from {@code before} to {@code after} at the first open. */
  private static String readAcross(Map<String, Blob> before, Map<String, Blob> after)
      throws IOException {
    Path disk = write(before);
    Shards.Opener opener =
        file -> {
          ParikhIndex index = ParikhIndex.open(file);
          write(after);
          return index;
        };
    try (Shards shards = Shards.open(List.of(disk), opener)) {
      return shards.indexes().stream()
          .map(index -> index.record(0).name())
          .collect(Collectors.joining());
    } catch (IOException e) {
      return NOTHING;
    }
  }

  private static Path write(Map<String, Blob> files) throws IOException {
    Path disk = scratch.resolve("disk");
    FileUtil.fullyDelete(disk.toFile());
    for (Map.Entry<String, Blob> file : files.entrySet()) {
      if (!file.getKey().startsWith(".")) {
        Files.createDirectories(disk.resolve(file.getKey()).getParent());
        Files.write(disk.resolve(file.getKey()), file.getValue().bytes());
      }
    }
    return disk;
  }

  @Test
  void undisturbedJobsNumberTheShardsFromZeroAndLeaveNothingElse() throws IOException {
    WatchedFolder folder = folder("abc", true);
    folder.put("._manifest.tsv.crc", new byte[12]);
    folder.put(".shard-00002.pkx.crc", new byte[12]);
    folder.run("=x");
    folder.run("+y");
    assertEquals(
        Set.of(Manifest.FILE, "shard-00000.pkx", "shard-00001.pkx"), folder.files.keySet());
    assertEquals("xy", folder.read());
  }

  @Test
  void aJobThatIsRefusedChangesNothing() throws IOException {
    WatchedFolder folder = folder("ab", true);
    SteppedJob publishing = new SteppedJob(folder, "=xy", false);
    while (publishing.advance(1)) {
      ObjectStore readOnly = new ObjectStore(folder.files, changes -> assertFalse(changes));
      try (ShardFolder second = new ShardFolder(new HadoopFolder(readOnly, ObjectStore.ROOT))) {
        assertFalse(second.wasVacant());
      }
    }
    assertTrue(publishing.finish());
  }

  @Test
  void anUnlistedShardIsNeitherReadNorReplaced() throws IOException {
    WatchedFolder folder = folder("ab", true);
    folder.put("shard-00002.pkx", folder.shard("x"));
    assertEquals("ab", folder.read());
    folder.run("+x");
    assertEquals("abx", folder.read());
    folder.run("=pqu");
    assertEquals(
        Set.of(
            Manifest.FILE,
            "shard-00000.pkx",
            "shard-00001.pkx",
            "shard-00002.pkx",
            "shard-00003.pkx"),
        folder.files.keySet());
    assertEquals("pqu", folder.read());
  }

  @Test
  void theClaimOfADeadJobExpiresAfterAWeek() throws IOException {
    WatchedFolder folder = folder("ab", true);
    SteppedJob dying = new SteppedJob(folder, "=xy", false);
    while (folder.read().equals("ab")) {
      dying.advance(1);
    }
    dying.kill();
    folder.run("=pq");
    assertFalse(folder.files.containsKey("shard-00000.pkx"));
    long week = Duration.ofDays(7).plusMinutes(1).toMillis();
    folder.files.replaceAll((path, blob) -> new Blob(blob.bytes(), blob.modified() - week));
    folder.run("=u");
    assertEquals(Set.of(Manifest.FILE, "shard-00000.pkx"), folder.files.keySet());
  }

  /** That job had moved both old shards to its journal, and one of its own into the folder. */
  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aFolderThatAJobOfRelease12LeftUnfinishedIsAppendedTo(boolean manifest) throws IOException {
    WatchedFolder folder = folder("ab", true);
    folder.files.put(
        "_publishing/old.tsv", Objects.requireNonNull(folder.files.get(Manifest.FILE)));
    folder.files.put(
        "_publishing/new.tsv", Objects.requireNonNull(folder("xy", true).files.get(Manifest.FILE)));
    for (String name : List.of("shard-00000.pkx", "shard-00001.pkx")) {
      folder.files.put("_publishing/" + name, Objects.requireNonNull(folder.files.remove(name)));
    }
    folder.put("shard-00000.pkx", folder.shard("x"));
    if (!manifest) {
      folder.files.remove(Manifest.FILE);
    }
    folder.run("+z");
    assertEquals("abz", folder.read());
    assertEquals(
        Set.of(Manifest.FILE, "shard-00000.pkx", "shard-00001.pkx", "shard-00002.pkx"),
        folder.files.keySet());
  }

  @Test
  void aFolderThatLacksAShardIsNotAppendedToButCanBeReplaced() throws IOException {
    WatchedFolder folder = folder("ab", true);
    folder.files.remove("shard-00001.pkx");
    String message = assertThrows(IOException.class, () -> folder.run("+x")).toString();
    assertTrue(message.contains("shard-00001.pkx is missing"), message);
    folder.run("=x");
    assertEquals("x", folder.read());
  }
}
