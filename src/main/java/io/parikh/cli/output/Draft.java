package io.parikh.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hidden file that takes the place of a result file once it is whole. It is locked while it is
 * written, so the next run to the same target can tell what a killed one left, and removes it.
 */
final class Draft {
  private static final int MOST_LINKS = 40;

  private final Path target;
  private final Path path;
  private final FileChannel channel;
  private final Thread onExit = new Thread(this::remove);

  private Draft(Path target, Path path) throws IOException {
    this.target = target;
    this.path = path;
    channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      if (Files.exists(target)) {
        Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
      }
      channel.tryLock();
    } catch (IOException | UnsupportedOperationException e) {
      // The file system has no modes or no locks. Without locks no other run removes the file.
    }
  }

  private static Path behindLinks(String file) throws IOException {
    Path target = Path.of(file).toAbsolutePath();
    for (int links = 0;
        links < MOST_LINKS && !isDescriptor(target) && Files.isSymbolicLink(target);
        links++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Whether a name is another way to say "-". */
  static boolean isStandardOutput(String file) throws IOException {
    return file.equals("-")
        || file.equals("/dev/stdout")
        || List.of("/dev/fd/1", "/proc/self/fd/1")
            .contains(behindLinks(file).normalize().toString());
  }

  /** Returns null for a device, a pipe, or a file in a folder that takes no new ones. */
  static @Nullable Draft beside(String file) throws IOException {
    Path target = behindLinks(file);
    Path folder = target.getParent();
    if (folder == null
        || !Files.isWritable(folder)
        || isDescriptor(target)
        || (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            && !(Files.isRegularFile(target) && Files.isWritable(target)))) {
      return null;
    }
    String prefix =
        ".parikh-part-" + Integer.toHexString((machine() + target.getFileName()).hashCode()) + "-";
    sweep(folder, prefix);
    try {
      return new Draft(
          target,
          folder.resolve(prefix + Long.toHexString(ThreadLocalRandom.current().nextLong())));
    } catch (FileSystemException e) {
      throw new IOException(
          file
              + ": cannot be written: "
              + Objects.requireNonNullElse(e.getReason(), "its folder takes no new file"),
          e);
    }
  }

  /** A shared folder may keep each machine's locks apart, so each sweeps only its own files. */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
    } catch (IOException e) {
      return "";
    }
  }

  /** Such a path stands for a file that is open already, which must not be replaced. */
  private static boolean isDescriptor(Path path) {
    return path.startsWith("/proc") || path.startsWith("/dev/fd");
  }

  private static void sweep(Path folder, String prefix) {
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (name.startsWith(prefix)) {
        try (FileChannel left = FileChannel.open(folder.resolve(name), StandardOpenOption.WRITE)) {
          if (left.tryLock() != null) {
            Files.delete(folder.resolve(name));
          }
        } catch (IOException | OverlappingFileLockException e) {
          // It is in use, or another user's.
        }
      }
    }
  }

  OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  void publish() throws IOException {
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes the file, unless it was published. */
  void discard() throws IOException {
    try (channel) {
      remove();
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is already ending.
    }
  }

  private void remove() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // The next run to this target sweeps it.
    }
  }
}
