package io.parikh.spark.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A file as the driver saw it. */
public record ListedFile(URI uri, long size, long modified) implements Serializable {
  /** Without the checksum files that Hadoop would put beside local ones. */
  public static FileSystem systemOf(Path path, Configuration conf) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  /**
   * The files of some files, folders and globs, each once, and those of one in the order of their
   * names.
   *
   * @param wanted which names in a folder to take
   * @param deep whether to enter the folders within a folder
   */
  public static List<ListedFile> list(
      List<String> patterns, Configuration conf, Predicate<String> wanted, boolean deep)
      throws IOException {
    Set<ListedFile> files = new LinkedHashSet<>();
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      FileSystem system = systemOf(path, conf);
      FileStatus[] found =
          system.exists(path)
              ? new FileStatus[] {system.getFileStatus(path)}
              : system.globStatus(path);
      if (found == null || found.length == 0) {
        throw new NoSuchFileException(pattern);
      }
      boolean isGlob = !system.exists(path);
      List<ListedFile> own = new ArrayList<>();
      for (FileStatus status : found) {
        if (!isGlob
            || (status.isDirectory()
                ? isVisible(status.getPath().getName())
                : wanted.test(status.getPath().getName()))) {
          add(system, status, wanted, deep, own);
        }
      }
      if (own.isEmpty()) {
        throw new IOException(pattern + ": has no file to read");
      }
      own.sort(Comparator.comparing(ListedFile::toString));
      files.addAll(own);
    }
    return List.copyOf(files);
  }

  /** Hadoop's tools hide names that start with a dot or an underscore. */
  public static boolean isVisible(String name) {
    return !name.startsWith(".") && !name.startsWith("_");
  }

  private static void add(
      FileSystem system,
      FileStatus status,
      Predicate<String> wanted,
      boolean deep,
      List<ListedFile> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(of(status));
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (child.isDirectory()
          ? deep && isVisible(child.getPath().getName())
          : wanted.test(child.getPath().getName())) {
        add(system, child, wanted, deep, files);
      }
    }
  }

  private static ListedFile of(FileStatus status) {
    return new ListedFile(status.getPath().toUri(), status.getLen(), status.getModificationTime());
  }

  public String name() {
    return new Path(uri).getName();
  }

  /** The file on this machine, if its scheme is file. */
  public Optional<java.nio.file.Path> local() {
    return "file".equals(uri.getScheme())
        ? Optional.of(new File(uri.getPath()).toPath())
        : Optional.empty();
  }

  public InputStream open(Configuration conf) throws IOException {
    return systemOf(new Path(uri), conf).open(new Path(uri));
  }

  /** Throws if it is no longer the file that was listed. */
  public void checkUnchanged(Configuration conf) throws IOException {
    FileStatus now = systemOf(new Path(uri), conf).getFileStatus(new Path(uri));
    // Some file systems list times in seconds, and give them more finely one by one.
    if (now.getLen() != size || Math.abs(now.getModificationTime() - modified) >= 1000) {
      throw new IOException(this + ": has changed since the job began");
    }
  }

  @Override
  public String toString() {
    return local().map(Object::toString).orElse(new Path(uri).toString());
  }
}
