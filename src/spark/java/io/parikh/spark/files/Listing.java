package io.parikh.spark.files;

import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns files, folders and globs into the files to read: each once, and those of one pattern in the
 * order of their names.
 */
public final class Listing {
  private final Configuration conf;
  private final List<String> skipped = new ArrayList<>();

  public Listing(Configuration conf) {
    this.conf = conf;
  }

  /** The files and folders that were passed over so far. */
  public List<String> skipped() {
    return skipped;
  }

  /**
   * Hadoop's tools hide names that start with a dot or an underscore, and mark a copy that is not
   * finished.
   */
  private static boolean isVisible(String name) {
    return !name.startsWith(".") && !name.startsWith("_") && !name.endsWith("._COPYING_");
  }

  /** What a pattern names. A wildcard matches nothing hidden, at any level. */
  private List<FileStatus> matches(String pattern, Predicate<String> lastName) throws IOException {
    Path path = new Path(pattern);
    FileSystem system = ListedFile.systemOf(path, conf);
    if (system.exists(path)) {
      return List.of(system.getFileStatus(path));
    }
    FileStatus[] parents =
        path.getParent() == null ? null : system.globStatus(system.makeQualified(path).getParent());
    for (FileStatus parent : parents == null ? new FileStatus[0] : parents) {
      refuseDanglingLinks(parent, new org.apache.hadoop.fs.GlobPattern(path.getName())::matches);
    }
    FileStatus[] found = system.globStatus(path);
    if (found == null || found.length == 0) {
      throw new NoSuchFileException(pattern);
    }
    List<FileStatus> kept = new ArrayList<>();
    for (FileStatus status : found) {
      boolean visible =
          status.isDirectory()
              ? isVisible(status.getPath().getName())
              : lastName.test(status.getPath().getName());
      for (Path glob = path.getParent(), real = status.getPath().getParent();
          glob != null && real != null;
          glob = glob.getParent(), real = real.getParent()) {
        visible &=
            isVisible(real.getName())
                || !new org.apache.hadoop.fs.GlobPattern(glob.getName()).hasWildcard();
      }
      if (visible) {
        kept.add(status);
      } else {
        skipped.add(status.getPath().getName());
      }
    }
    return kept;
  }

  /** Hadoop leaves such links out of a local listing. */
  private static void refuseDanglingLinks(FileStatus folder, Predicate<String> wanted)
      throws IOException {
    Optional<java.nio.file.Path> local = ListedFile.of(folder).local().filter(Files::isDirectory);
    try (Stream<java.nio.file.Path> entries =
        local.isPresent() ? Files.list(local.get()) : Stream.empty()) {
      for (java.nio.file.Path entry : entries.toList()) {
        String name = String.valueOf(entry.getFileName());
        if (isVisible(name)
            && wanted.test(name)
            && Files.isSymbolicLink(entry)
            && !Files.exists(entry)) {
          throw new IOException(
              entry + ": is a link to " + Files.readSymbolicLink(entry) + ", which does not exist");
        }
      }
    }
  }

  /** The indexes that samtools and bgzip leave beside a genome are no input. */
  private static boolean isInput(String name) {
    return isVisible(name) && !name.endsWith(".fai") && !name.endsWith(".gzi");
  }

  /**
   * The files to read, through all folders within a folder.
   *
   * @param output a folder whose own content is no input, or null
   */
  public List<ListedFile> inputs(List<String> patterns, @Nullable Path output) throws IOException {
    Set<ListedFile> files = new LinkedHashSet<>();
    for (String pattern : patterns) {
      List<ListedFile> own = new ArrayList<>();
      for (FileStatus status : matches(pattern, Listing::isInput)) {
        boolean named = ListedFile.systemOf(status.getPath(), conf).exists(new Path(pattern));
        add(status, named, output, own);
      }
      if (own.isEmpty()) {
        throw new IOException(pattern + ": has no file to read");
      }
      own.sort(Comparator.comparing(ListedFile::toString));
      files.addAll(own);
    }
    return List.copyOf(files);
  }

  private void add(FileStatus status, boolean named, @Nullable Path output, List<ListedFile> files)
      throws IOException {
    Path path = status.getPath();
    if (!named
        && output != null
        && (status.isDirectory()
            ? isSame(path, output)
            : Manifest.isShardName(path.getName()) && isSame(path.getParent(), output))) {
      skipped.add(path.getName());
    } else if (!status.isDirectory()) {
      files.add(ListedFile.of(status));
    } else {
      refuseDanglingLinks(status, Listing::isInput);
      for (FileStatus child : ListedFile.systemOf(path, conf).listStatus(path)) {
        if (isInput(child.getPath().getName())) {
          add(child, false, output, files);
        } else {
          skipped.add(child.getPath().getName());
        }
      }
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    Optional<java.nio.file.Path> first =
        new ListedFile(one.toUri(), 0, 0).local().filter(Files::exists);
    Optional<java.nio.file.Path> second =
        new ListedFile(other.toUri(), 0, 0).local().filter(Files::exists);
    return (first.isPresent() && second.isPresent())
        ? Files.isSameFile(first.get(), second.get())
        : one.equals(other);
  }

  /** The shards to read. A folder is held to its manifest, also where a glob picks from it. */
  public List<ListedFile> shards(List<String> patterns) throws IOException {
    Set<ListedFile> files = new LinkedHashSet<>();
    Map<Path, List<ListedFile>> folders = new HashMap<>();
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      boolean named = ListedFile.systemOf(path, conf).exists(path);
      List<ListedFile> own = new ArrayList<>();
      for (FileStatus status : matches(pattern, Manifest::isShardName)) {
        Path folder = status.isDirectory() ? status.getPath() : status.getPath().getParent();
        if (named && !status.isDirectory()) {
          own.add(ListedFile.of(status));
          continue;
        }
        List<ListedFile> committed = folders.get(folder);
        committed = committed == null ? shardsOf(folder) : committed;
        folders.put(folder, committed);
        committed.stream()
            .filter(
                shard -> status.isDirectory() || shard.name().equals(status.getPath().getName()))
            .forEach(own::add);
      }
      if (own.isEmpty()) {
        throw new NotAnIndexException(pattern + ": has no .pkx file");
      }
      own.sort(Comparator.comparing(ListedFile::toString));
      files.addAll(own);
    }
    return List.copyOf(files);
  }

  private List<ListedFile> shardsOf(Path folder) throws IOException {
    FileSystem system = ListedFile.systemOf(folder, conf);
    refuseDanglingLinks(system.getFileStatus(folder), Manifest::isShardName);
    Map<String, ListedFile> entries = new HashMap<>();
    for (FileStatus status : system.listStatus(folder)) {
      if (!status.isDirectory() || status.getPath().getName().equals(Manifest.JOURNAL)) {
        entries.put(status.getPath().getName(), ListedFile.of(status));
      }
    }
    ListedFile whole = new ListedFile(folder.toUri(), 0, 0);
    Function<String, ListedFile> entry = name -> Objects.requireNonNull(entries.get(name));
    // Elsewhere each checksum would cost a request, so there the sizes speak for a folder at rest.
    return Manifest.shardsOf(
            whole.toString(),
            List.copyOf(entries.keySet()),
            name -> entry.apply(name).open(conf),
            name -> entry.apply(name).size(),
            whole.local().isPresent())
        .stream()
        .map(entry)
        .toList();
  }
}
