package io.parikh.spark.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.DamagedIndexException;
import io.parikh.spark.files.HadoopFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** What a folder of shards and its journal held at one time. Reading it changes nothing. */
final class FolderState {
  /** How the name of a claim in the journal ends. It starts with its job's turn. */
  static final String CLAIM_SUFFIX = ".claim";

  /** What precedes the name of a journal's file in its path. */
  static final String IN_JOURNAL = Manifest.JOURNAL + "/";

  /** After this time, the job that wrote a claim is taken to be dead. */
  private static final Duration CLAIM_LIFE = Duration.ofDays(7);

  /** The manifests before and after the change, as a job of release 1.2 notes them. */
  private static final String OLD_OF_1_2 = IN_JOURNAL + "old.tsv";

  private static final String NEW_OF_1_2 = IN_JOURNAL + "new.tsv";

  /** The shard {@code names} that the job of one {@code turn} may still write, move or delete. */
  private record Claim(int turn, List<String> names) {}

  private final HadoopFolder folder;
  private final List<Claim> claims = new ArrayList<>();

  /** The turn of the last commit in the journal, or -1 if it has none. */
  private final int committedTurn;

  /** The names in the folder itself. */
  final Set<String> names;

  /** The collection as it was last committed. Its shards may have been moved since. */
  final Manifest committed;

  /** Whether {@link #committed} was read from a commit or from the folder's manifest. */
  final boolean isRecorded;

  /** The shards in the folder that jobs have written, whether they committed them or not. */
  final Set<String> built = new TreeSet<>();

  /** The paths of the journal's files, except claims that have not expired. */
  final List<String> journalFiles = new ArrayList<>();

  /** A turn higher than any in the journal. */
  final int nextTurn;

  FolderState(HadoopFolder folder) throws IOException {
    this.folder = folder;
    names = new TreeSet<>(folder.names(""));
    nextTurn = readJournal() + 1;
    Manifest.Commit commit = Manifest.lastCommit(folder);
    committedTurn = commit == null ? -1 : commit.turn();
    Manifest recorded = commit == null ? read(Manifest.FILE) : commit.manifest();
    isRecorded = recorded != null;
    committed = recorded == null ? unrecorded() : recorded;
    for (Manifest known : new Manifest[] {committed, read(OLD_OF_1_2), read(NEW_OF_1_2)}) {
      if (known != null) {
        known.shards().forEach(shard -> built.add(shard.name()));
      }
    }
    built.retainAll(names);
  }

  /** Notes the journal's claims and other files, and returns their highest turn, or 0. */
  private int readJournal() throws IOException {
    int highest = 0;
    long oldest = System.currentTimeMillis() - CLAIM_LIFE.toMillis();
    for (Map.Entry<String, FileStatus> file : folder.list(Manifest.JOURNAL).entrySet()) {
      String path = IN_JOURNAL + file.getKey();
      int turn = Manifest.turnOf(file.getKey());
      highest = Math.max(highest, turn);
      boolean isClaim = path.endsWith(CLAIM_SUFFIX);
      List<String> claimed = isClaim ? readClaim(path) : List.of();
      built.addAll(claimed);
      if (isClaim && file.getValue().getModificationTime() >= oldest) {
        claims.add(new Claim(turn, claimed));
      } else {
        journalFiles.add(path);
      }
    }
    return highest;
  }

  /** Returns the shard names in the claim at {@code path}, or none if it has been withdrawn. */
  private List<String> readClaim(String path) throws IOException {
    try (InputStream claim = folder.open(path)) {
      return new String(claim.readAllBytes(), UTF_8).lines().filter(Manifest::isNumbered).toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Returns the manifest at {@code path}, or null if it is missing, unfinished or damaged. */
  private @Nullable Manifest read(String path) throws IOException {
    try {
      return Manifest.read(folder.open(path), folder.toString());
    } catch (DamagedIndexException | FileNotFoundException e) {
      return null;
    }
  }

  /**
   * Returns the collection of a folder without a manifest: the one that a job of release 1.2 was
   * replacing, or else all files named {@code shard-N.pkx}, as release 1.1 wrote them.
   */
  private Manifest unrecorded() throws IOException {
    Manifest old = read(OLD_OF_1_2);
    if (old != null) {
      return old;
    }
    List<Manifest.Shard> shards = new ArrayList<>();
    for (String name : names) {
      if (Manifest.isNumbered(name)) {
        shards.add(ShardFile.read(folder, name, List.of()).shard());
      }
    }
    return new Manifest(null, shards);
  }

  /** Returns whether any job has a claim that has not expired. */
  boolean hasClaims() {
    return !claims.isEmpty();
  }

  /** Returns whether the last job that began to publish is still at it, or was cut short. */
  boolean isUnfinished() {
    return names.contains(Manifest.JOURNAL)
        && (claims.isEmpty() || claims.stream().anyMatch(claim -> claim.turn() >= committedTurn));
  }

  /** Returns the names that other jobs may still change, which no new shard may take. */
  Set<String> claimed() {
    return claimedAfter(Integer.MIN_VALUE);
  }

  /** Returns the names under which a committed shard may still be moved or deleted by others. */
  Set<String> endangered() {
    return claimedAfter(committedTurn);
  }

  private Set<String> claimedAfter(int turn) {
    Set<String> claimed = new HashSet<>();
    claims.stream().filter(claim -> claim.turn() > turn).map(Claim::names).forEach(claimed::addAll);
    return claimed;
  }

  /**
   * Returns the committed shards in order, each with the path of its file. One that a job has moved
   * is recognised by its size and its checksum.
   *
   * @throws DamagedIndexException if one is nowhere
   */
  List<ShardFile> locate() throws IOException {
    if (!names.contains(Manifest.JOURNAL)) {
      Manifest.membersOf(folder, false);
      return committed.shards().stream().map(shard -> new ShardFile(shard.name(), shard)).toList();
    }
    List<ShardFile> files = new ArrayList<>();
    List<String> paths = new ArrayList<>(built);
    journalFiles.stream().filter(Manifest::isShardName).forEach(paths::add);
    for (String path : paths) {
      files.add(ShardFile.read(folder, path, List.of()));
    }
    List<ShardFile> located = new ArrayList<>();
    for (Manifest.Shard shard : committed.shards()) {
      located.add(new ShardFile(take(shard, files), shard));
    }
    return located;
  }

  /**
   * Takes a file that holds {@code shard} out of {@code files}, preferring the one of the shard's
   * own name, and returns its path.
   */
  private String take(Manifest.Shard shard, List<ShardFile> files) throws DamagedIndexException {
    List<ShardFile> copies = files.stream().filter(file -> file.holds(shard)).toList();
    if (copies.isEmpty()) {
      throw new DamagedIndexException(
          folder
              + ": the shard "
              + shard.name()
              + " is missing or damaged, though the manifest lists it");
    }
    ShardFile taken =
        copies.stream()
            .filter(file -> file.path().equals(shard.name()))
            .findAny()
            .orElse(copies.get(0));
    files.remove(taken);
    return taken.path();
  }
}
