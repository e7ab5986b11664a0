package io.parikh.spark.files;

import io.parikh.internal.storage.store.Manifest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files in a folder of a Hadoop file system, by their paths relative to it. The empty path is
 * the folder itself. Where Hadoop reports a failure by returning false, these methods throw.
 */
public final class HadoopFolder implements Manifest.Folder {
  private final FileSystem system;
  private final Path root;

  /**
   * What the folder itself held when it was last listed, by name. Keeping this saves a request to
   * the file system for each file's size.
   */
  private final Map<String, FileStatus> listed = new HashMap<>();

  /**
   * Stands for the folder {@code root} of {@code system}. The path must be qualified, but need not
   * exist.
   */
  public HadoopFolder(FileSystem system, Path root) {
    this.system = system;
    this.root = root;
  }

  private Path resolve(String path) {
    // The longer constructor keeps a colon in a name from being read as a scheme.
    return path.isEmpty() ? root : new Path(root, new Path(null, null, "./" + path));
  }

  /** Returns the address of {@code path}, whether or not a file is there. */
  public ListedFile address(String path) {
    return ListedFile.at(resolve(path).toUri());
  }

  /** Returns what {@code subfolder} holds, sorted by name, or nothing if it does not exist. */
  public Map<String, FileStatus> list(String subfolder) throws IOException {
    Map<String, FileStatus> entries = new TreeMap<>();
    try {
      for (FileStatus status : system.listStatus(resolve(subfolder))) {
        entries.put(status.getPath().getName(), status);
      }
    } catch (FileNotFoundException e) {
      // Treat a missing folder as empty, since another job may remove its subfolders at any time.
    }
    if (subfolder.isEmpty()) {
      listed.clear();
      listed.putAll(entries);
    }
    return entries;
  }

  @Override
  public List<String> names(String subfolder) throws IOException {
    return list(subfolder).entrySet().stream()
        .filter(entry -> !entry.getValue().isDirectory() || !Manifest.isShardName(entry.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the status of {@code path}, from the folder's last listing if that has it. */
  FileStatus status(String path) throws IOException {
    FileStatus status = listed.get(path);
    return status != null ? status : system.getFileStatus(resolve(path));
  }

  @Override
  public long size(String path) throws IOException {
    return status(path).getLen();
  }

  @Override
  public InputStream open(String path) throws IOException {
    return system.open(resolve(path));
  }

  /** Returns whether a file or a folder is at {@code path} now. */
  public boolean exists(String path) throws IOException {
    return system.exists(resolve(path));
  }

  /** Returns whether the path that should be the folder is taken by a file. */
  public boolean isFile() throws IOException {
    return exists("") && !status("").isDirectory();
  }

  /** Writes {@code content} as the file {@code path}, and makes the folders above it. */
  public void write(String path, byte[] content) throws IOException {
    try (OutputStream out = system.create(resolve(path), true)) {
      out.write(content);
    }
  }

  /**
   * Moves the file {@code from} to the path {@code to}, which must be unused. On an object store
   * that is a copy and a deletion, and so not atomic.
   */
  public void rename(String from, String to) throws IOException {
    if (exists(to) || !system.rename(resolve(from), resolve(to))) {
      throw new IOException(address(from) + ": cannot be renamed to " + address(to));
    }
  }

  /** Deletes {@code path} with all that it holds, if it exists. */
  public void delete(String path) throws IOException {
    if (!system.delete(resolve(path), true) && exists(path)) {
      throw new IOException(address(path) + ": cannot be deleted");
    }
  }

  /** Deletes {@code subfolder} if it is empty. */
  public void deleteIfEmpty(String subfolder) throws IOException {
    if (list(subfolder).isEmpty()) {
      system.delete(resolve(subfolder), false);
    }
  }

  @Override
  public String toString() {
    return address("").toString();
  }
}
