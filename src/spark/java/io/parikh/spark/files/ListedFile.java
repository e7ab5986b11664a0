package io.parikh.spark.files;

import io.parikh.IndexAlphabet;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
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

  static ListedFile of(FileStatus status) {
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

  /** The alphabet of an index, under a name for messages. */
  public IndexAlphabet alphabet(String title, Configuration conf) throws IOException {
    try (InputStream front = open(conf)) {
      return IndexAlphabet.read(front, title);
    }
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
