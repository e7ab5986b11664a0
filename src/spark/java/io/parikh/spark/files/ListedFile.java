package io.parikh.spark.files;

import io.parikh.IndexAlphabet;
import io.parikh.internal.storage.store.Manifest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file on a Hadoop file system as the driver listed it, in a form that can be sent to tasks.
 *
 * @param size its size in bytes
 * @param modified the time of its last change, in milliseconds since 1970
 * @param checksum the checksum that a manifest lists for it, or null if none does
 */
public record ListedFile(URI uri, long size, long modified, @Nullable String checksum)
    implements Serializable {
  /** Returns the file system of {@code path}, in a form that reads and writes no .crc files. */
  public static FileSystem systemOf(Path path, Configuration conf) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  /**
   * Returns a file that has only the address {@code uri}: its size and time are 0, and its checksum
   * is null.
   */
  public static ListedFile at(URI uri) {
    return new ListedFile(uri, 0, 0, null);
  }

  static ListedFile of(FileStatus status) {
    return new ListedFile(
        status.getPath().toUri(), status.getLen(), status.getModificationTime(), null);
  }

  ListedFile withChecksum(@Nullable String listed) {
    return new ListedFile(uri, size, modified, listed);
  }

  /** Returns the last part of the file's path. */
  public String name() {
    return new Path(uri).getName();
  }

  /** Returns the file's path on this machine, or nothing unless its scheme is {@code file}. */
  public Optional<java.nio.file.Path> local() {
    return "file".equals(uri.getScheme())
        ? Optional.of(new File(uri.getPath()).toPath())
        : Optional.empty();
  }

  /** Opens the file for reading, with the Hadoop settings {@code conf}. */
  public InputStream open(Configuration conf) throws IOException {
    return systemOf(new Path(uri), conf).open(new Path(uri));
  }

  /**
   * Creates the file {@code name} in the folder at this address, and opens it for writing. The file
   * must not exist yet.
   */
  public OutputStream create(String name, Configuration conf) throws IOException {
    Path file = new Path(new Path(uri), name);
    return systemOf(file, conf).create(file, false);
  }

  /** Reads the alphabet from the front of this index file, which messages call {@code title}. */
  public IndexAlphabet alphabet(String title, Configuration conf) throws IOException {
    try (InputStream front = open(conf)) {
      return IndexAlphabet.read(front, title);
    }
  }

  /** Throws if the file's size or time of change is no longer the listed one. */
  public void checkUnchanged(Configuration conf) throws IOException {
    FileStatus now = systemOf(new Path(uri), conf).getFileStatus(new Path(uri));
    // Some file systems give whole seconds in a listing, and milliseconds for a single file.
    if (now.getLen() != size || Math.abs(now.getModificationTime() - modified) >= 1000) {
      throw new IOException(this + ": has changed since the job began");
    }
  }

  /**
   * Reads the checksum from the front of the index file {@code content}, and closes the stream.
   * Throws if the manifest listed another checksum for this file.
   */
  public void checkListed(InputStream content) throws IOException {
    String actual = Manifest.checksumOf(content);
    if (checksum != null && !checksum.equals(actual)) {
      throw Manifest.replaced(toString());
    }
  }

  @Override
  public String toString() {
    return local().map(Object::toString).orElse(new Path(uri).toString());
  }
}
