package io.parikh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.ObjectStore.Blob;
import io.parikh.spark.files.HadoopFolder;
import io.parikh.spark.publish.ShardFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * A folder of shards in an {@link ObjectStore}, which knows what its readers may see. Each shard
 * stands for one letter, so a collection is a word, and no two jobs use the same letter.
 */
final class WatchedFolder {
  /** What a reader gets if it refuses the folder, and the collection of an empty one. */
  static final String NOTHING = "";

  final NavigableMap<String, Blob> files = new TreeMap<>();

  /** The bytes of each letter's shard. */
  private final Map<String, byte[]> shards;

  /** For each collection that a job has set out to make, the one that it started from. */
  private final Map<String, String> origins = new HashMap<>();

  /** The collections whose jobs have reported success. */
  private final List<String> committed = new ArrayList<>();

  /** Starts as the folder that release 1.2 writes for {@code word}, or without a manifest 1.1. */
  WatchedFolder(Map<String, byte[]> shards, String word, boolean manifest) throws IOException {
    this.shards = shards;
    List<Manifest.Shard> listed = new ArrayList<>();
    for (String letter : letters(word)) {
      String name = "shard-0000" + listed.size() + ".pkx";
      put(name, shard(letter));
      listed.add(
          new Manifest.Shard(
              name, shard(letter).length, Manifest.checksumOf(view().open(name)), List.of()));
    }
    if (manifest && !word.isEmpty()) {
      put(Manifest.FILE, new Manifest(List.of(), listed).bytes());
    }
    committed.add(word);
  }

  private static List<String> letters(String word) {
    return word.chars().mapToObj(Character::toString).toList();
  }

  byte[] shard(String letter) {
    return shards.getOrDefault(letter, new byte[0]);
  }

  void put(String path, byte[] bytes) {
    files.put(path, new Blob(bytes, System.currentTimeMillis()));
  }

  private byte[] get(String path) {
    return files.getOrDefault(path, new Blob(new byte[0], 0)).bytes();
  }

  private HadoopFolder view() {
    return new HadoopFolder(new ObjectStore(files, changes -> {}), ObjectStore.ROOT);
  }

  /** Returns the letter of the shard at {@code path}, or "?" if it is no whole shard. */
  private String letterAt(String path) {
    byte[] bytes = get(path);
    for (Map.Entry<String, byte[]> shard : shards.entrySet()) {
      if (Arrays.equals(shard.getValue(), bytes)) {
        return shard.getKey();
      }
    }
    return "?";
  }

  /** Runs a job that nothing disturbs. See {@link #run(String, ObjectStore.Gate)}. */
  void run(String job) throws IOException {
    run(job, changes -> {});
  }

  /**
   * Runs {@code job} as the driver does, with each step of its requests passing {@code gate}. The
   * job "+xy" appends two shards, and "=xy" replaces the collection with them.
   */
  void run(String job, ObjectStore.Gate gate) throws IOException {
    boolean append = job.startsWith("+");
    HadoopFolder store = new HadoopFolder(new ObjectStore(files, gate), ObjectStore.ROOT);
    try (ShardFolder folder = new ShardFolder(store)) {
      String base = wordOf(folder.base());
      if (append) {
        folder.baseFiles();
      }
      String staging = new Path(folder.begin()).getName();
      Map<String, List<Manifest.Input>> attempts = new LinkedHashMap<>();
      for (String letter : letters(job.substring(1))) {
        if (!append || !base.contains(letter)) {
          put(staging + "/" + letter, shard(letter));
          attempts.put(letter, List.of());
        }
      }
      String result = (append ? base : "") + String.join("", attempts.keySet());
      if (!result.equals(base)) {
        origins.put(result, base);
      }
      folder.publish(attempts, List.of(), append, warning -> {});
      committed.add(result);
    }
  }

  private String wordOf(Manifest manifest) throws IOException {
    Map<String, String> letters = new HashMap<>();
    for (Map.Entry<String, byte[]> shard : shards.entrySet()) {
      letters.put(Manifest.checksumOf(new ByteArrayInputStream(shard.getValue())), shard.getKey());
    }
    return manifest.shards().stream()
        .map(shard -> letters.getOrDefault(shard.checksum(), "?"))
        .collect(Collectors.joining());
  }

  /** Returns the collection that a reader gets now. */
  String read() {
    try {
      return Manifest.membersOf(view(), true).stream()
          .map(member -> letterAt(member.name()))
          .collect(Collectors.joining());
    } catch (IOException e) {
      return NOTHING;
    }
  }

  /**
   * Returns what release 1.2 reads. It knows only {@code _manifest.tsv}, and takes every unlisted
   * shard too unless there is a journal.
   */
  String readAsRelease12() throws IOException {
    List<String> names = view().names("");
    boolean journal = names.contains(Manifest.JOURNAL);
    String text = new String(get(Manifest.FILE), UTF_8);
    if (names.contains(Manifest.FILE) ? !text.strip().endsWith("\nend") : journal) {
      return NOTHING;
    }
    for (String line : text.lines().filter(line -> line.startsWith("shard\t")).toList()) {
      String[] cells = line.split("\t", -1);
      if (get(cells[1]).length != Long.parseLong(cells[2])
          || !Manifest.checksumOf(view().open(cells[1])).equals(cells[3])) {
        return NOTHING;
      }
    }
    return names.stream()
        .filter(name -> name.endsWith(".pkx") && (!journal || text.contains(name)))
        .map(this::letterAt)
        .collect(Collectors.joining());
  }

  private boolean descends(String word, String ancestor) {
    String origin = origins.get(word);
    return word.equals(ancestor) || (origin != null && descends(origin, ancestor));
  }

  /** Returns whether {@code word} is a job's result that builds on every reported success. */
  boolean isCurrent(String word) {
    return committed.stream().allMatch(success -> descends(word, success));
  }

  /** Asserts that no reader gets a mix or misses a success, and that no committed shard is lost. */
  void check() throws IOException {
    String read = read();
    assertTrue(read.equals(NOTHING) || isCurrent(read), () -> "read " + read + " in " + this);
    String old = readAsRelease12();
    assertTrue(
        old.equals(NOTHING) || descends(old, committed.get(0)),
        () -> "1.2 read " + old + " in " + this);
    Set<String> whole =
        files.keySet().stream()
            .filter(path -> !path.startsWith("."))
            .map(this::letterAt)
            .collect(Collectors.toSet());
    assertTrue(
        Stream.concat(committed.stream(), origins.keySet().stream())
            .anyMatch(word -> isCurrent(word) && whole.containsAll(letters(word))),
        () -> "a shard is lost in " + this);
  }

  @Override
  public String toString() {
    return files.keySet().stream().map(path -> path + "=" + letterAt(path)).toList()
        + " after "
        + committed;
  }
}
