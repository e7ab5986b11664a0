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

/** The operations that change the disk. Tests override them to inject failures. */
public class Disk {
  private static final int MOST_LINKS = 40;

  /** The file that a path leads to. Publishing replaces that file, so that a link to it stays. */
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

  /** Whether a path stands for a file that is open already, which must not be replaced. */
  static boolean isDescriptor(Path path) {
    return path.startsWith("/proc") || path.startsWith("/dev/fd");
  }

  /** Writes all of a buffer at the channel's position. */
  public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** The space that is left in a folder, or the greatest long if its file system does not say. */
  public long freeBytes(Path folder) {
    return folder.toFile().getTotalSpace() == 0 ? Long.MAX_VALUE : folder.toFile().getUsableSpace();
  }

  /** The folder that TMPDIR names, or else Java's own. */
  public Path temporaryFolder() {
    String named = System.getenv("TMPDIR");
    return Path.of(named == null || named.isEmpty() ? System.getProperty("java.io.tmpdir") : named);
  }

  public void sync(FileChannel channel) throws IOException {
    channel.force(true);
  }

  /** Gives a file its final name in one step. */
  public void rename(Path from, Path to, boolean replace) throws IOException {
    if (replace) {
      keepMode(to, from);
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      // Unlike a move, a link cannot replace a file that appears at the last moment.
      Files.createLink(to, from);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.move(from, to);
    }
  }

  private static void keepMode(Path old, Path fresh) {
    try {
      PosixFileAttributes attributes = Files.readAttributes(old, PosixFileAttributes.class);
      Files.setPosixFilePermissions(fresh, attributes.permissions());
      Files.setAttribute(fresh, "posix:group", attributes.group());
    } catch (IOException | UnsupportedOperationException e) {
      // There is no old file, the file system has no modes, or the user is not in its group.
    }
  }

  /** Does nothing where folders cannot be synced. */
  public void syncFolder(Path folder) throws IOException {
    // Windows cannot open a folder, and makes a rename durable by itself.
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

  /** How the system words EINVAL in the user's language, which is what syncing a device gives. */
  private static String invalidArgument() {
    try (FileChannel device = FileChannel.open(Path.of("/dev/null"))) {
      device.force(true);
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** A name for the machines that see each other's locks for certain: those with this kernel. */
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
