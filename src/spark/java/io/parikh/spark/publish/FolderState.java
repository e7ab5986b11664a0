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

/**
 * A snapshot of a folder of shards and of its journal, the subfolder in which jobs record their
 * commits and claim the file names that they will change. Taking it changes no file.
 */
final class FolderState {
  /**
   * The ending of a claim's file name. A claim is a file in which a job lists the shard names that
   * it will write, move or delete. Its name starts with the job's turn, or sequence number.
   */
  static final String CLAIM_SUFFIX = ".claim";

  /**
   * The start of the path of every file in the journal, the subfolder in which jobs record their
   * changes, relative to the folder of shards.
   */
  static final String IN_JOURNAL = Manifest.JOURNAL + "/";

  /**
   * How long a job's claim to some shard names keeps other jobs from using them. After that, the
   * job is taken to be dead.
   */
  private static final Duration CLAIM_LIFE = Duration.ofDays(7);

  /**
   * Where a job of release 1.2 keeps the folder's manifest from before its change while it
   * publishes. {@link #NEW_OF_1_2} is where it keeps the manifest for afterwards.
   */
  private static final String OLD_OF_1_2 = IN_JOURNAL + "old.tsv";

  private static final String NEW_OF_1_2 = IN_JOURNAL + "new.tsv";

  /**
   * The shard {@code names} that a job has announced it will write, move or delete, and has not
   * withdrawn. {@code turn} is that job's sequence number.
   */
  private record Claim(int turn, List<String> names) {}

  private final HadoopFolder folder;
  private final List<Claim> claims = new ArrayList<>();

  /**
   * The sequence number of the last job whose commit is in the journal subfolder, or -1 if no
   * commit is there.
   */
  private final int committedTurn;

  /** The names of the files and subfolders that lie directly in the folder of shards. */
  final Set<String> names;

  /**
   * The list of shards that was last committed. A job that has not committed yet may have moved
   * their files since.
   */
  final Manifest committed;

  /**
   * Whether {@link #committed} was read from a commit file or the folder's manifest. If not, it was
   * inferred from the files that an older release left, or is empty.
   */
  final boolean isRecorded;

  /**
   * The names of the shard files in the folder that build jobs wrote, committed or not, as opposed
   * to files that the user put there.
   */
  final Set<String> built = new TreeSet<>();

  /**
   * The paths of the files in the journal subfolder that a new commit makes needless: all except
   * the unexpired claims of jobs to shard names.
   */
  final List<String> journalFiles = new ArrayList<>();

  /**
   * The sequence number for the next job that publishes: higher than that of any file in the
   * journal subfolder.
   */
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

  /**
   * Lists the journal subfolder, and adds what it finds to {@link #claims}, {@link #built} and
   * {@link #journalFiles}. Returns the highest sequence number of a job that has a file there, or
   * 0.
   */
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

  /**
   * Returns the shard names that a job has reserved in the claim file at {@code path}, or none if
   * that file has been deleted meanwhile.
   */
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
   * Returns the list of shards of a folder that has no manifest: the list that a job of release 1.2
   * was replacing, or else all files named {@code shard-N.pkx}, as release 1.1 wrote them.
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

  /**
   * Returns whether any job still holds a claim, that is an unexpired reservation of shard names.
   */
  boolean hasClaims() {
    return !claims.isEmpty();
  }

  /**
   * Returns whether the last job that began to publish to the folder is still doing so, or was cut
   * short.
   */
  boolean isUnfinished() {
    return names.contains(Manifest.JOURNAL)
        && (claims.isEmpty() || claims.stream().anyMatch(claim -> claim.turn() >= committedTurn));
  }

  /**
   * Returns the shard names that unfinished jobs have reserved and may still write, move or delete,
   * so that no new shard may take them.
   */
  Set<String> claimed() {
    return claimedAfter(Integer.MIN_VALUE);
  }

  /**
   * Returns the shard names that jobs later than the last commit have reserved. Such a job may
   * still move or delete a committed shard that has one of these names.
   */
  Set<String> endangered() {
    return claimedAfter(committedTurn);
  }

  private Set<String> claimedAfter(int turn) {
    Set<String> claimed = new HashSet<>();
    claims.stream().filter(claim -> claim.turn() > turn).map(Claim::names).forEach(claimed::addAll);
    return claimed;
  }

  /**
   * Returns the committed shards in order, each with the path at which its file lies now. A file
   * that a job has moved is recognised by its size and its checksum.
   *
   * @throws DamagedIndexException if the file of a shard cannot be found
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
   * Finds a file with the size and checksum of {@code shard} in {@code files}, removes it from that
   * list, and returns its path. Among several it prefers the one that has the shard's own name.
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
