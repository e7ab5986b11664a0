package io.parikh.internal.storage.store;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;

/**
 * The file-system operations by which temporary files are written and published. It is not final,
 * so that tests can override a method to simulate a full disk or another failure.
 */
public class Disk {
  private static final int MOST_LINKS = 40;

  /**
   * Follows {@code path} through any symbolic links, and returns the file at the end, which need
   * not exist. Writers replace that file, so that the link survives. It stops at a path under /proc
   * or /dev/fd.
   */
  public static Path behindLinks(Path path) throws IOException {
    Path file = path;
    for (int links = 0; !isDescriptor(file) && Files.isSymbolicLink(file); links++) {
      if (links == MOST_LINKS) {
        throw new IOException(path + ": cannot be written: its links go round in a circle");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  /**
   * Whether {@code path} lies under /proc or /dev/fd, where a name such as /dev/fd/3 stands for a
   * file that is already open. Such a file must be written in place, not replaced by a rename.
   */
  static boolean isDescriptor(Path path) {
    return path.startsWith("/proc") || path.startsWith("/dev/fd");
  }

  /**
   * Writes all remaining {@code bytes} to {@code channel} at its current position, however many
   * system calls that takes.
   */
  public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /**
   * Returns the number of bytes that can still be written in {@code folder}, or {@link
   * Long#MAX_VALUE} if its file system reports no size.
   */
  public long freeBytes(Path folder) {
    return folder.toFile().getTotalSpace() == 0 ? Long.MAX_VALUE : folder.toFile().getUsableSpace();
  }

  /**
   * Returns the folder for temporary files: that in the environment variable TMPDIR, or else that
   * in the property {@code java.io.tmpdir}.
   */
  public Path temporaryFolder() {
    String named = System.getenv("TMPDIR");
    return Path.of(named == null || named.isEmpty() ? System.getProperty("java.io.tmpdir") : named);
  }

  public void sync(FileChannel channel) throws IOException {
    channel.force(true);
  }

  /**
   * Atomically gives the finished file {@code from} the name {@code to}.
   *
   * @param replace whether a file at {@code to} is replaced, in which case its permissions are
   *     kept. If false, such a file is an error, and on success the name {@code from} may remain
   *     for the caller to delete.
   */
  public void rename(Path from, Path to, boolean replace) throws IOException {
    if (replace) {
      keepMode(to, from);
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      // Creating a hard link fails atomically if the target exists. Files.move checks first and
      // then renames, so it could overwrite a file that appears in between.
      Files.createLink(to, from);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.move(from, to);
    }
  }

  /**
   * Gives {@code fresh} the permissions and the group of the file {@code old}, as far as that is
   * possible.
   */
  private static void keepMode(Path old, Path fresh) {
    try {
      PosixFileAttributes attributes = Files.readAttributes(old, PosixFileAttributes.class);
      Files.setPosixFilePermissions(fresh, attributes.permissions());
      Files.setAttribute(fresh, "posix:group", attributes.group());
    } catch (IOException | UnsupportedOperationException e) {
      // The new file keeps its defaults if there is no old file, the file system has no POSIX
      // permissions, or the user is not in the old file's group.
    }
  }

  /**
   * Flushes the entries of {@code folder} to the disk, so that a rename in it survives a power cut.
   * It does nothing on systems that cannot sync a folder.
   */
  public void syncFolder(Path folder) throws IOException {
    // Windows is skipped: Java cannot open a folder there, and the system makes a rename durable.
    if (File.separatorChar == '/' && Files.isReadable(folder)) {
      try (FileChannel channel = FileChannel.open(folder)) {
        sync(channel);
      } catch (IOException e) {
        String cause = String.valueOf(e.getMessage());
        if (!cause.contains("Invalid argument")
            && !cause.contains("not supported")
            && !cause.equals(invalidArgument())) {
          throw e;
        }
      }
    }
  }

  /**
   * Returns the operating system's message for the error EINVAL in the user's language, by
   * provoking it with a sync of /dev/null. Java exposes no error numbers, so the text is the only
   * way to recognise it.
   */
  private static String invalidArgument() {
    try (FileChannel device = FileChannel.open(Path.of("/dev/null"))) {
      device.force(true);
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /**
   * Returns a short identifier of the running kernel, which on Linux is a hash of its boot id.
   * Processes with the same identifier are sure to see each other's file locks, even in a folder
   * shared over a network.
   */
  public String machine() {
    try {
      return Integer.toHexString(
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).hashCode());
    } catch (IOException e) {
      return Integer.toHexString(
          Objects.requireNonNullElse(
                  System.getenv("COMPUTERNAME"),
                  "" + ProcessHandle.of(1).flatMap(first -> first.info().startInstant()))
              .hashCode());
    }
  }
}
