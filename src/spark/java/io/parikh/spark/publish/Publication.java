package io.parikh.spark.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.spark.files.HadoopFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changes that take a folder from one state to one new commit. */
final class Publication {
  private static final int FEWEST_DIGITS = 5;

  private final HadoopFolder folder;
  private final Staging staging;
  private final FolderState state;
  private final String id = UUID.randomUUID().toString();
  private final Manifest next;

  /** The new name of each file that must move, by its present path. */
  private final Map<String, String> moves = new LinkedHashMap<>();

  /** The shards in the folder that {@link #next} has no use for. */
  private final Set<String> obsolete;

  /** The paths of the journal's files to delete after the commit. */
  private final List<String> journalFiles;

  /**
   * Plans a collection of {@code files}, in their order. Those at the front keep their names, up to
   * the first that is out of place or endangered. The rest get the next free names.
   *
   * @param state the folder, as read after {@code staging} stopped all other jobs
   * @param options what the manifest is to say that the shards were built with
   */
  Publication(
      HadoopFolder folder,
      Staging staging,
      FolderState state,
      List<ShardFile> files,
      @Nullable List<String> options) {
    this.folder = folder;
    this.staging = staging;
    this.state = state;
    Set<String> endangered = state.endangered();
    List<Manifest.Shard> shards = new ArrayList<>();
    files.stream()
        .takeWhile(file -> file.isInPlace() && !endangered.contains(file.path()))
        .forEach(file -> shards.add(file.shard()));
    Iterator<String> names =
        freeNames(shards.isEmpty() ? "" : shards.get(shards.size() - 1).name(), files);
    for (ShardFile file : files.subList(shards.size(), files.size())) {
      String name = names.next();
      moves.put(file.path(), name);
      shards.add(file.named(name));
    }
    next = new Manifest(options, shards);
    obsolete = new TreeSet<>(state.built);
    shards.forEach(shard -> obsolete.remove(shard.name()));
    journalFiles = new ArrayList<>(state.journalFiles);
  }

  /**
   * Returns the names that sort after {@code last}, or from {@code shard-00000.pkx} on if that is
   * empty. It leaves out claimed names, those of the user's own files and those of {@code files}.
   */
  private Iterator<String> freeNames(String last, List<ShardFile> files) {
    Set<String> taken = new HashSet<>(state.names);
    taken.removeAll(state.built);
    taken.addAll(state.claimed());
    files.forEach(file -> taken.add(file.path()));
    String digits = last.replaceAll("\\D", "");
    int width =
        last.isEmpty()
            ? Integer.toString(files.size() + taken.size() - 1).length()
            : digits.length();
    String format = "shard-%0" + Math.max(FEWEST_DIGITS, width) + "d.pkx";
    return IntStream.iterate(last.isEmpty() ? 0 : Integer.parseInt(digits) + 1, n -> n + 1)
        .mapToObj(number -> String.format(Locale.ROOT, format, number))
        .filter(name -> !taken.contains(name))
        .iterator();
  }

  /** Returns the path of this publication's file in the journal for {@code turn}. */
  private String journalFile(int turn, String suffix) {
    return FolderState.IN_JOURNAL + turn + "-" + id + suffix;
  }

  private String claimFile() {
    return journalFile(state.nextTurn, FolderState.CLAIM_SUFFIX);
  }

  private String commitFile() {
    return journalFile(state.nextTurn, Manifest.COMMIT_SUFFIX);
  }

  /** Claims the names, moves the shards into place and commits them. It deletes no shard. */
  void commit() throws IOException {
    Set<String> changed = new TreeSet<>(obsolete);
    changed.addAll(moves.values());
    claim(changed);
    if (!state.isRecorded) {
      // Without a manifest, new shards could not be told from old ones if this job were cut short.
      String base = journalFile(0, Manifest.COMMIT_SUFFIX);
      journalFiles.add(base);
      write(base, state.committed.bytes());
    }
    changed.add(Manifest.FILE);
    deleteHadoopChecksums(changed);
    for (Map.Entry<String, String> move : moves.entrySet()) {
      String name = move.getValue();
      if (state.names.contains(name)) {
        String aside = journalFile(state.nextTurn, "-" + name);
        journalFiles.add(aside);
        staging.unlessStopped(() -> folder.rename(name, aside));
      }
      staging.unlessStopped(() -> folder.rename(move.getKey(), name));
    }
    write(commitFile(), next.bytes());
    delete(Manifest.FILE);
    write(Manifest.FILE, next.bytes());
  }

  /** Writes the claim to {@code names}, and withdraws it if the job was stopped meanwhile. */
  private void claim(Set<String> names) throws IOException {
    write(claimFile(), String.join("\n", names).getBytes(UTF_8));
    if (staging.isStopped()) {
      folder.delete(claimFile());
      folder.deleteIfEmpty(Manifest.JOURNAL);
    }
  }

  /**
   * Deletes the {@code .NAME.crc} of each of {@code names}. Hadoop's tools leave these beside local
   * copies, and would refuse the new file of that name.
   */
  private void deleteHadoopChecksums(Set<String> names) throws IOException {
    for (String name : names) {
      if (state.names.contains("." + name + ".crc")) {
        delete("." + name + ".crc");
      }
    }
  }

  /** Deletes what {@link #commit} has superseded, and the journal too unless others have claims. */
  void cleanUp() throws IOException {
    for (String name : obsolete) {
      delete(name);
    }
    for (String path : journalFiles) {
      delete(path);
    }
    folder.delete(claimFile());
    if (!state.hasClaims()) {
      folder.delete(commitFile());
      folder.deleteIfEmpty(Manifest.JOURNAL);
    }
  }

  private void write(String path, byte[] content) throws IOException {
    staging.unlessStopped(() -> folder.write(path, content));
  }

  private void delete(String path) throws IOException {
    staging.unlessStopped(() -> folder.delete(path));
  }
}
