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

/**
 * Plans and makes the renames, writes and deletions that commit one new list of shards to a folder.
 */
final class Publication {
  private static final int FEWEST_DIGITS = 5;

  private final HadoopFolder folder;
  private final Staging staging;
  private final FolderState state;
  private final String id = UUID.randomUUID().toString();
  private final Manifest next;

  /** The files that must be renamed: the present path of each, mapped to its new name. */
  private final Map<String, String> moves = new LinkedHashMap<>();

  /** The names of the shard files that earlier jobs wrote and the new manifest does not list. */
  private final Set<String> obsolete;

  /**
   * The files to delete after the commit from the journal, the subfolder in which jobs record their
   * changes.
   */
  private final List<String> journalFiles;

  /**
   * Plans to make {@code files}, in their order, the shards of {@code folder}. Files at the front
   * of the list keep their names, up to the first that does not lie under its own numbered name, or
   * whose name an unfinished job may still move or delete. The rest get the next free names.
   *
   * @param state the folder, as read after {@code staging} stopped all other jobs
   * @param options the build options to record in the manifest, or null if they are unknown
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
   * Returns the unused names {@code shard-N.pkx} in order, from the number after that of {@code
   * last}, or from 0 if {@code last} is empty. It leaves out the names that unfinished jobs have
   * reserved, those of the user's own files, and the present paths of {@code files}.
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

  /**
   * Returns the path of a file in the journal subfolder, named with the sequence number {@code
   * turn}, this publication's random id, and {@code suffix}.
   */
  private String journalFile(int turn, String suffix) {
    return FolderState.IN_JOURNAL + turn + "-" + id + suffix;
  }

  private String claimFile() {
    return journalFile(state.nextTurn, FolderState.CLAIM_SUFFIX);
  }

  private String commitFile() {
    return journalFile(state.nextTurn, Manifest.COMMIT_SUFFIX);
  }

  /**
   * Reserves the file names that will change, renames the shards to their new names, and writes the
   * new manifest. It deletes no shard: one that is in the way is moved to the journal subfolder.
   */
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

  /**
   * Writes the claim file that keeps other jobs from using the shard {@code names}. Deletes it
   * again if another job has stopped this one meanwhile.
   */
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

  /**
   * Deletes the shards and journal files that {@link #commit} has superseded. It also removes the
   * journal subfolder, unless unfinished jobs still have names reserved there.
   */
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
