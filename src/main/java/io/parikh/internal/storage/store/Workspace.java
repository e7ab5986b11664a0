package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.IndexException;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The temporary files of one build or one result file. They share a random prefix with a lock file,
 * which their owner keeps locked. Whoever finds such a file of the same machine unlocked knows that
 * its owner died, and removes its files. A shared folder may keep each machine's locks apart, so
 * another's stay until they are old.
 */
public final class Workspace implements Closeable {
  private static final String PREFIX = ".parikh-build-";
  private static final String LOCK = ".lock";
  private static final Duration OLD = Duration.ofDays(7);

  /** Closing any channel to a file drops the process's lock on it, so these are never opened. */
  private static final Set<String> LIVE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Disk disk;
  private final Storage storage;
  private final String stem;

  /** Null if the files have no names, so that nothing can be left. */
  private final @Nullable FileChannel lock;

  private final List<ScratchFile> files = new ArrayList<>();
  private @Nullable Thread onExit;
  private boolean abandoned;

  private Workspace(
      Path folder, Disk disk, Storage storage, String stem, @Nullable FileChannel lock) {
    this.folder = folder;
    this.disk = disk;
    this.storage = storage;
    this.stem = stem;
    this.lock = lock;
  }

  public static Path folderOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /** Removes what killed builds left in a folder, and starts a workspace there. */
  public static Workspace in(Path folder, Disk disk, Storage storage) throws IOException {
    String own = PREFIX + disk.machine() + ".";
    sweep(folder, own);
    while (true) {
      String stem = own + Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path lockFile = folder.resolve(stem + LOCK);
      LIVE.add(stem);
      FileChannel lock;
      try {
        lock = FileChannel.open(lockFile, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      } catch (IOException e) {
        LIVE.remove(stem);
        throw e;
      }
      Workspace workspace = new Workspace(folder, disk, storage, stem, lock);
      // Another build's sweep may take the file between its creation and its locking.
      if (takeLock(lock) && Files.exists(lockFile)) {
        workspace.addExitHook();
        return workspace;
      }
      workspace.close();
    }
  }

  /**
   * Starts a workspace whose files are never published. The system frees them however the process
   * ends.
   */
  public static Workspace nameless(Disk disk, Storage storage) {
    return new Workspace(
        disk.temporaryFolder(),
        disk,
        storage,
        PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()),
        null);
  }

  /** A failure on one of the files, as one on the folder. */
  public IOException explain(Throwable failure) {
    return explain(failure, "the temporary folder " + folder + " (TMPDIR chooses another)");
  }

  /** A failure on a temporary file, as one on what the user knows. */
  public static IOException explain(Throwable failure, String place) {
    Throwable e =
        failure instanceof UncheckedIOException unchecked
            ? Objects.requireNonNull(unchecked.getCause())
            : failure;
    if (e instanceof InvalidInputException
        || e instanceof IndexException
        || e instanceof InterruptedIOException
        || e instanceof FileAlreadyExistsException) {
      return (IOException) e;
    }
    if (e instanceof ClosedByInterruptException) {
      return new InterruptedIOException("the build was interrupted");
    }
    String cause = e.getMessage();
    if (e instanceof InternalError) {
      // A copy-on-write file system can run out of space under a mapping of written blocks.
      cause = "the disk is full or failing";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      cause = system.getReason();
    }
    return new IOException(place + ": cannot be written: " + cause, e);
  }

  private static boolean takeLock(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (IOException e) {
      // On a file system without locks no sweep can take one either, so the files are safe.
      return true;
    }
  }

  private static synchronized void sweep(Path folder, String own) {
    for (Path lockFile : list(folder, PREFIX)) {
      String name = String.valueOf(lockFile.getFileName());
      String stem = name.substring(0, Math.max(0, name.length() - LOCK.length()));
      if (name.endsWith(LOCK) && !LIVE.contains(stem) && Files.isRegularFile(lockFile)) {
        try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE)) {
          if ((stem.startsWith(own) || isOld(folder, stem)) && channel.tryLock() != null) {
            remove(folder, stem);
          }
        } catch (IOException | OverlappingFileLockException e) {
          // It is another user's, or is gone already.
        }
      }
    }
  }

  private static boolean isOld(Path folder, String stem) throws IOException {
    for (Path file : list(folder, stem)) {
      if (System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis()
          < OLD.toMillis()) {
        return false;
      }
    }
    return true;
  }

  private static List<Path> list(Path folder, String prefix) {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            folder, entry -> String.valueOf(entry.getFileName()).startsWith(prefix))) {
      entries.forEach(paths::add);
    } catch (IOException e) {
      // Creating the lock file reports an unusable folder.
    }
    return paths;
  }

  /** The lock file goes last, so that an unfinished removal is taken up again. */
  private static void remove(Path folder, String stem) throws IOException {
    for (Path file : list(folder, stem + "-")) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(folder.resolve(stem + LOCK));
  }

  public synchronized ScratchFile newFile() throws IOException {
    if (abandoned) {
      throw new InterruptedIOException("the program is ending");
    }
    ScratchFile file =
        new ScratchFile(folder.resolve(stem + "-" + files.size()), disk, storage, lock == null);
    files.add(file);
    return file;
  }

  public long freeBytes() {
    return disk.freeBytes(folder);
  }

  /** A new file of this many zero words, ready to be mapped. */
  public ScratchFile newZeros(long words) throws IOException {
    ScratchFile file = newFile();
    file.appendZeros(8 * words);
    return file;
  }

  private synchronized void addExitHook() {
    onExit = new Thread(this::abandon);
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and takes no more hooks.
    }
  }

  private void removeExitHook() {
    try {
      if (onExit != null) {
        Runtime.getRuntime().removeShutdownHook(onExit);
      }
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, so the hook runs anyway.
    }
  }

  /** Runs beside a build that is still working, so it only unlinks, and unmaps nothing. */
  private synchronized void abandon() {
    abandoned = true;
    try {
      remove(folder, stem);
    } catch (IOException e) {
      // The next build in this folder sweeps them.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    removeExitHook();
    try (lock) {
      for (ScratchFile file : files) {
        file.close();
      }
      if (lock != null) {
        remove(folder, stem);
      }
    } finally {
      LIVE.remove(stem);
    }
  }
}
