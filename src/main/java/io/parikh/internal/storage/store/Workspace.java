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
 * Creates the temporary files of one build or one output file, and deletes them when it is closed.
 *
 * <p>It also cleans up after killed processes. The names of a workspace's files share a random
 * prefix with a lock file, which the owner keeps locked. A later workspace that finds such a file
 * unlocked knows that the owner died, and deletes the files. A network folder may not show one
 * machine's locks to another, so files from another machine are deleted only after seven days.
 */
public final class Workspace implements Closeable {
  private static final String PREFIX = ".parikh-build-";
  private static final String LOCK = ".lock";
  private static final Duration OLD = Duration.ofDays(7);

  /**
   * The name prefixes of this process's open workspaces. {@link #sweep} must not open their lock
   * files, because closing any channel to a file releases the process's lock on it.
   */
  private static final Set<String> LIVE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Disk disk;
  private final Storage storage;

  /** The random prefix that the names of all of this workspace's files share. */
  private final String stem;

  /**
   * The open lock file, which shows other processes that this workspace is in use. It is null in a
   * {@link #nameless} workspace, which leaves nothing behind to clean up.
   */
  private final @Nullable FileChannel lock;

  private final List<ScratchFile> files = new ArrayList<>();

  /**
   * The shutdown hook that deletes the files if the JVM exits first, or null in a {@link #nameless}
   * workspace.
   */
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

  /**
   * Returns the absolute path of the folder that holds {@code file}, or the root if {@code file} is
   * the root.
   */
  public static Path folderOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /**
   * Deletes the temporary files that killed processes left in {@code folder}, and returns a new
   * workspace there. Its files have names, so they can be published by a rename.
   */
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
      // Until the lock file is locked, another process may take it for the leftover of a killed
      // process and delete it. If that happened, try again under a new name.
      if (takeLock(lock) && Files.exists(lockFile)) {
        workspace.addExitHook();
        return workspace;
      }
      workspace.close();
    }
  }

  /**
   * Returns a workspace in the temporary folder, whose files are deleted from that folder as soon
   * as they are open. They cannot be published, but the system frees their space however the
   * process ends.
   */
  public static Workspace nameless(Disk disk, Storage storage) {
    return new Workspace(
        disk.temporaryFolder(),
        disk,
        storage,
        PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()),
        null);
  }

  /**
   * Returns whether this workspace comes from {@link #nameless}, so that its files are never
   * published.
   */
  public boolean isNameless() {
    return lock == null;
  }

  /**
   * Rewords {@code failure}, an error from writing one of this workspace's files, so that it names
   * the temporary folder and says how to choose another.
   */
  public IOException explain(Throwable failure) {
    return explain(failure, "the temporary folder " + folder + " (TMPDIR chooses another)");
  }

  /**
   * Rewords {@code failure}, an error from writing a hidden temporary file, as "{@code place}:
   * cannot be written: CAUSE". Errors that are not about writing, such as invalid input or an
   * interrupt, keep their meaning.
   *
   * @param place what the user knows the output as, such as the path of the index
   */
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
      // The JVM throws InternalError when a write to a mapped file fails. On a copy-on-write file
      // system, a full disk can cause that even though the space was written beforehand.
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

  /**
   * Tries to lock the file {@code lock}, and returns false only if another process holds it. On a
   * file system without locks it returns true.
   */
  private static boolean takeLock(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (IOException e) {
      // This file system has no locks. Other processes delete a workspace only after locking it, so
      // they will leave this one alone.
      return true;
    }
  }

  /**
   * Deletes the files of dead workspaces in {@code folder}. A workspace is dead if nobody holds its
   * lock, and it either comes from this machine or has been untouched for seven days.
   *
   * @param own the prefix with which the names of this machine's files start
   */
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
          // Skip this workspace: its lock file is another user's, is in use, or has just been
          // deleted.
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
      // An unreadable folder counts as empty. If it is unusable, creating a file in it will say so.
    }
    return paths;
  }

  /**
   * Deletes the files in {@code folder} of the workspace whose prefix is {@code stem}. The lock
   * file goes last, so that a later sweep finds and finishes an interrupted removal.
   */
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

  /**
   * Creates a temporary file of {@code words} 64-bit words of zeros, whose disk space is allocated,
   * ready for {@link ScratchFile#map}.
   */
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

  /**
   * Deletes this workspace's files when the JVM shuts down, and refuses new ones. It unmaps
   * nothing, because other threads may still be writing to them.
   */
  private synchronized void abandon() {
    abandoned = true;
    try {
      remove(folder, stem);
    } catch (IOException e) {
      // Files that could not be deleted now are deleted by the next workspace in this folder.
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
