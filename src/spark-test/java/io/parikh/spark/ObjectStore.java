package io.parikh.spark;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * One client's view of a store in memory that is as weak as any real one. A folder is only a prefix
 * of names. A rename is a copy and then a delete, and the copy lands even if its source has gone
 * meanwhile. A file that is being written can be seen half done.
 */
final class ObjectStore extends FileSystem {
  static final Path ROOT = new Path("store:///");

  /** Is called before each step of a request, and may wait there or fail it. */
  interface Gate {
    void pass(boolean changes) throws IOException;
  }

  /** A file's bytes, and the time of its last change in milliseconds since 1970. */
  record Blob(byte[] bytes, long modified) {}

  /** The files by their paths, which have no leading slash. */
  private final NavigableMap<String, Blob> files;

  private final Gate gate;

  ObjectStore(NavigableMap<String, Blob> files, Gate gate) {
    this.files = files;
    this.gate = gate;
  }

  private static String key(Path path) {
    return path.toUri().getPath().substring(1);
  }

  private NavigableMap<String, Blob> under(String key) {
    return key.isEmpty() ? files : files.subMap(key + "/", true, key + "0", false);
  }

  private byte[] get(Path path) throws IOException {
    gate.pass(false);
    Blob blob = files.get(key(path));
    if (blob == null) {
      throw new FileNotFoundException(path.toString());
    }
    return blob.bytes();
  }

  private void put(Path path, byte[] bytes) throws IOException {
    for (int length : new int[] {bytes.length / 2, bytes.length}) {
      gate.pass(true);
      files.put(key(path), new Blob(Arrays.copyOf(bytes, length), System.currentTimeMillis()));
    }
  }

  @Override
  public FSDataInputStream open(Path path) throws IOException {
    return new FSDataInputStream(new Content(get(path)));
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    return open(path);
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) {
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            put(path, toByteArray());
          }
        },
        null);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission mode,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress) {
    return create(path, overwrite);
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    put(to, get(from));
    return delete(from, false);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    for (String key :
        recursive ? under(key(path)).keySet().toArray(String[]::new) : new String[0]) {
      gate.pass(true);
      files.remove(key);
    }
    gate.pass(true);
    files.remove(key(path));
    return true;
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    gate.pass(false);
    String prefix = key(path).isEmpty() ? "" : key(path) + "/";
    NavigableMap<String, FileStatus> entries = new TreeMap<>();
    for (String key : under(key(path)).keySet()) {
      int slash = key.indexOf('/', prefix.length());
      entries.computeIfAbsent(slash < 0 ? key : key.substring(0, slash), this::status);
    }
    return entries.values().toArray(FileStatus[]::new);
  }

  private FileStatus status(String key) {
    Blob blob = Objects.requireNonNullElse(files.get(key), new Blob(new byte[0], 0));
    return new FileStatus(
        blob.bytes().length,
        !files.containsKey(key),
        1,
        1,
        blob.modified(),
        new Path("store", null, "/" + key));
  }

  @Override
  public boolean exists(Path path) throws IOException {
    gate.pass(false);
    return files.containsKey(key(path)) || !under(key(path)).isEmpty();
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    if (!exists(path)) {
      throw new FileNotFoundException(path.toString());
    }
    return status(key(path));
  }

  @Override
  public boolean mkdirs(Path path, FsPermission mode) {
    return true;
  }

  @Override
  public URI getUri() {
    return ROOT.toUri();
  }

  @Override
  public Path getWorkingDirectory() {
    return ROOT;
  }

  @Override
  public void setWorkingDirectory(Path path) {
    throw new UnsupportedOperationException();
  }

  private static final class Content extends FSInputStream {
    private final byte[] bytes;
    private int position;

    Content(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return position < bytes.length ? bytes[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int from, int most) {
      int count = Math.min(most, bytes.length - position);
      System.arraycopy(bytes, position, target, from, count);
      position += count;
      return count == 0 && most > 0 ? -1 : count;
    }

    @Override
    public void seek(long to) {
      position = (int) to;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long to) {
      return false;
    }
  }
}
