package io.parikh.spark.files;

import io.parikh.internal.io.listing.InputListing;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns patterns, each a file, a folder or a glob, into the files to read. Each file comes once,
 * and those of one pattern are sorted by their paths. A wildcard matches no hidden file or folder,
 * at any level.
 */
public final class Listing {
  private final Configuration conf;
  private final List<String> skipped = new ArrayList<>();

  /**
   * The shards of each folder that has been listed, kept so that all patterns see the same version
   * of a folder that a job is changing.
   */
  private final Map<Path, List<ListedFile>> collections = new HashMap<>();

  /** Takes the Hadoop settings by which the patterns' file systems are reached. */
  public Listing(Configuration conf) {
    this.conf = conf;
  }

  /** Returns the names of the files and folders that {@link #inputs} has left out so far. */
  public List<String> skipped() {
    return skipped;
  }

  /**
   * A Hadoop file system as {@link InputListing} walks it. The job's {@code output} folder and the
   * shards in it are not taken as inputs.
   */
  private record HadoopTree(FileSystem system, @Nullable Path output)
      implements InputListing.Tree<FileStatus> {
    @Override
    public String name(FileStatus entry) {
      return entry.getPath().getName();
    }

    @Override
    public String path(FileStatus entry) {
      return ListedFile.of(entry).toString();
    }

    @Override
    public boolean isFolder(FileStatus entry) {
      return entry.isDirectory();
    }

    @Override
    public List<FileStatus> children(FileStatus folder) throws IOException {
      var local = ListedFile.of(folder).local();
      if (local.isPresent()) {
        // This call throws at a broken symbolic link, which Hadoop would leave out in silence.
        InputListing.entriesToWalk(local.get());
      }
      return List.of(system.listStatus(folder.getPath()));
    }

    @Override
    public boolean isOutput(FileStatus entry) throws IOException {
      return output != null
          && (entry.isDirectory()
              ? isSame(entry.getPath(), output)
              : Manifest.isShardName(name(entry)) && isSame(entry.getPath().getParent(), output));
    }
  }

  /** Returns whether two qualified paths are equal, or lead to the same local file. */
  private static boolean isSame(Path one, Path other) throws IOException {
    var first = ListedFile.at(one.toUri()).local().filter(Files::exists);
    var second = ListedFile.at(other.toUri()).local().filter(Files::exists);
    return (first.isPresent() && second.isPresent())
        ? Files.isSameFile(first.get(), second.get())
        : one.equals(other);
  }

  /**
   * Throws if {@code folder} is local and holds a broken symbolic link whose name is not hidden and
   * passes the test {@code wanted}.
   */
  private static void checkLinks(Path folder, Predicate<String> wanted) throws IOException {
    var local = ListedFile.at(folder.toUri()).local();
    if (local.isPresent()) {
      InputListing.checkedEntries(local.get(), wanted.and(InputListing::isVisible));
    }
  }

  /**
   * Returns the input files that {@code patterns} stand for, by the rule of {@link InputListing}. A
   * file that a pattern names outright is never skipped.
   *
   * @param output the folder that the job writes, which is skipped with its shards, or null
   * @throws IOException if a pattern gives no file
   */
  public List<ListedFile> inputs(List<String> patterns, @Nullable Path output) throws IOException {
    Set<ListedFile> files = new LinkedHashSet<>();
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      HadoopTree tree = new HadoopTree(ListedFile.systemOf(path, conf), output);
      List<FileStatus> roots =
          tree.system.exists(path)
              ? List.of(tree.system.getFileStatus(path))
              : matchedInputs(pattern, tree);
      List<FileStatus> found = InputListing.filesIn(tree, roots, skipped::add);
      if (found.isEmpty()) {
        throw new IOException(pattern + ": has no file to read");
      }
      found.forEach(status -> files.add(ListedFile.of(status)));
    }
    return List.copyOf(files);
  }

  /**
   * Returns the files and folders that the glob {@code pattern} matches, without hidden ones,
   * helper files such as {@code .fai}, and the job's output. The names of those are added to {@link
   * #skipped}.
   */
  private List<FileStatus> matchedInputs(String pattern, HadoopTree tree) throws IOException {
    List<FileStatus> kept = new ArrayList<>();
    boolean matched = false;
    for (Glob glob : Glob.expand(tree.system, new Path(pattern))) {
      for (FileStatus parent : glob.parents()) {
        checkLinks(parent.getPath(), glob.lastPart());
      }
      for (FileStatus match : glob.matches()) {
        matched = true;
        if (InputListing.isInput(tree.name(match))
            && !glob.hides(match.getPath().getParent())
            && !tree.isOutput(match)) {
          kept.add(match);
        } else {
          skipped.add(tree.name(match));
        }
      }
    }
    if (!matched) {
      throw new NoSuchFileException(pattern);
    }
    return kept;
  }

  /**
   * Returns the index files that {@code patterns} stand for. A folder stands for the shards that
   * its manifest describes, and a glob picks from those shards.
   *
   * @throws IOException if a pattern gives no index, or a folder does not match its manifest
   */
  public List<ListedFile> shards(List<String> patterns) throws IOException {
    Map<URI, ListedFile> files = new LinkedHashMap<>();
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      FileSystem system = ListedFile.systemOf(path, conf);
      List<ListedFile> found = new ArrayList<>();
      if (system.exists(path)) {
        FileStatus named = system.getFileStatus(path);
        found.addAll(
            named.isDirectory() ? collection(named.getPath()) : List.of(ListedFile.of(named)));
      } else {
        found.addAll(matchedShards(pattern, system));
      }
      if (found.isEmpty()) {
        throw new NotAnIndexException(pattern + ": has no .pkx file");
      }
      found.sort(Comparator.comparing(ListedFile::toString));
      found.forEach(shard -> files.putIfAbsent(shard.uri(), shard));
    }
    return List.copyOf(files.values());
  }

  /**
   * Returns the shards whose paths the glob {@code pattern} matches, and all shards of the folders
   * that it matches.
   */
  private List<ListedFile> matchedShards(String pattern, FileSystem system) throws IOException {
    List<ListedFile> found = new ArrayList<>();
    boolean matched = false;
    for (Glob glob : Glob.expand(system, new Path(pattern))) {
      Predicate<String> wanted = glob.lastPart();
      for (FileStatus parent : glob.parents()) {
        checkLinks(parent.getPath(), wanted);
        // Match the names in the manifest and not those in the folder, as a job may be moving the
        // files.
        if (!glob.hides(parent.getPath())) {
          collection(parent.getPath()).stream()
              .filter(shard -> wanted.test(shard.name()))
              .forEach(found::add);
        }
      }
      for (FileStatus match : glob.matches()) {
        matched = true;
        Path path = match.getPath();
        if (match.isDirectory()
            && InputListing.isVisible(path.getName())
            && !glob.hides(path.getParent())) {
          found.addAll(collection(path));
        }
      }
    }
    if (!matched) {
      throw new NoSuchFileException(pattern);
    }
    return found;
  }

  /** Returns the shards of the folder {@code path}, with the checksums that its manifest lists. */
  private List<ListedFile> collection(Path path) throws IOException {
    List<ListedFile> shards = collections.get(path);
    if (shards == null) {
      checkLinks(path, Manifest::isShardName);
      HadoopFolder folder = new HadoopFolder(ListedFile.systemOf(path, conf), path);
      shards = new ArrayList<>();
      // Reading a remote shard's checksum costs a request, so comparing it with the manifest's is
      // left to the task that fetches the shard.
      for (Manifest.Member member :
          Manifest.membersOf(folder, folder.address("").local().isPresent())) {
        shards.add(ListedFile.of(folder.status(member.name())).withChecksum(member.checksum()));
      }
      collections.put(path, shards);
    }
    return shards;
  }
}
