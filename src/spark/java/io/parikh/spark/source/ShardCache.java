package io.parikh.spark.source;

import io.parikh.ParikhIndex;
import io.parikh.model.Verification;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.TaskMachine;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Gives the tasks of one executor each shard as a local file, and verifies all its checksums before
 * its first search. A local file is mapped in place. Any other is copied once, and the least
 * recently used copies are deleted to keep all within the option {@code cacheSize}.
 */
final class ShardCache {
  static final ShardCache SHARED = new ShardCache();

  private static final Duration LONGEST_WAIT = Duration.ofHours(6);

  /**
   * A task's use of one shard: its open {@code index}, whose local copy is not deleted until this
   * is closed.
   */
  record Lease(ParikhIndex index, Runnable release) implements AutoCloseable {
    @Override
    public void close() {
      try {
        index.close();
      } finally {
        release.run();
      }
    }
  }

  /**
   * What the cache knows of one shard: the bytes of its copy (0 for a local shard), how many tasks
   * have it open, and its local file, which is null until that has been verified.
   */
  private static final class Entry {
    final long bytes;
    int users;
    volatile @Nullable Path checked;

    Entry(long bytes) {
      this.bytes = bytes;
    }
  }

  /** The shards that this executor has used, with the least recently used first. */
  private final Map<ListedFile, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private long bytes;

  // "holders" has a thread once for each shard that it has open. "waiting" has the threads that
  // wait for disk space for a copy.
  private final List<Thread> holders = new ArrayList<>();
  private final Set<Thread> waiting = new HashSet<>();

  /** Opens {@code shard}, after copying it to this executor if it is remote and not cached. */
  Lease open(ListedFile shard, Work work) throws IOException {
    TaskMachine.prepare();
    Entry entry = reserve(shard, work.cacheSize());
    Thread holder = Thread.currentThread();
    AtomicBoolean held = new AtomicBoolean(true);
    Runnable release =
        () -> {
          if (held.getAndSet(false)) {
            release(shard, entry, holder);
          }
        };
    try {
      shard.checkUnchanged(work.conf().value());
      return new Lease(map(shard, checked(shard, entry, work.conf().value())), release);
    } catch (IOException | RuntimeException | Error e) {
      release.run();
      throw e;
    }
  }

  /**
   * Opens {@code file}, the local file of {@code shard}. Throws if its checksum is not the one that
   * the manifest listed, as when a build job has replaced it.
   */
  private static ParikhIndex map(ListedFile shard, Path file) throws IOException {
    ParikhIndex index = ParikhIndex.open(file);
    try {
      shard.checkListed(Files.newInputStream(file));
      return index;
    } catch (IOException | RuntimeException e) {
      index.close();
      throw e;
    }
  }

  /** Returns the local file of {@code shard}, which the first caller fetches and verifies. */
  private static Path checked(ListedFile shard, Entry entry, Configuration conf)
      throws IOException {
    synchronized (entry) {
      Path file = entry.checked;
      if (file == null) {
        file =
            shard.local().isPresent()
                ? shard.local().get()
                : TaskMachine.folder().resolve(UUID.randomUUID() + "-" + shard.name());
        fetch(shard, file, conf);
        entry.checked = file;
      }
      return file;
    }
  }

  /** Copies {@code shard} to {@code file} unless it is local, and verifies all its checksums. */
  private static void fetch(ListedFile shard, Path file, Configuration conf) throws IOException {
    boolean copied = shard.local().isEmpty();
    try {
      if (copied) {
        try (InputStream in = shard.open(conf)) {
          Files.copy(in, file);
        }
      }
      shard.checkListed(Files.newInputStream(file));
      ParikhIndex.open(file, Verification.CHECKSUMS, TaskMachine.untilKilled()).close();
    } catch (IOException | RuntimeException e) {
      if (copied) {
        Files.deleteIfExists(file);
      }
      throw new IOException(
          shard
              + ": "
              + String.valueOf(e.getMessage()).replace(file + ": ", "").replace(shard + ": ", ""),
          e);
    }
  }

  /**
   * Returns the cache entry of {@code shard}, and counts the calling thread as one more user. For a
   * new copy, it waits until all copies together fit within {@code most} bytes. If every task that
   * holds a shard is waiting too, it exceeds that size, which avoids a deadlock.
   */
  private synchronized Entry reserve(ListedFile shard, long most) throws IOException {
    long needed = shard.local().isPresent() ? 0 : shard.size();
    if (needed > most) {
      throw new IOException(
          shard
              + ": has "
              + needed
              + " bytes, more than the cacheSize of "
              + most
              + "; raise that option");
    }
    waiting.add(Thread.currentThread());
    try {
      long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
      while (!entries.containsKey(shard)) {
        if (needed == 0 || makeRoom(most - needed) || waiting.containsAll(holders)) {
          entries.put(shard, new Entry(needed));
          bytes += needed;
        } else if (System.nanoTime() - deadline > 0) {
          throw new IOException(
              shard
                  + ": other tasks have held the cache for "
                  + LONGEST_WAIT.toHours()
                  + " hours; raise the option cacheSize");
        } else {
          wait(1000);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(shard + ": interrupted while waiting for room");
    } finally {
      waiting.remove(Thread.currentThread());
    }
    Entry entry = Objects.requireNonNull(entries.get(shard));
    entry.users++;
    holders.add(Thread.currentThread());
    return entry;
  }

  /**
   * Deletes copies of shards that no task has open, the least recently used first, until the rest
   * take at most {@code most} bytes. Returns whether they now do.
   */
  private boolean makeRoom(long most) throws IOException {
    for (Iterator<Entry> oldest = entries.values().iterator(); bytes > most && oldest.hasNext(); ) {
      Entry entry = oldest.next();
      Path copy = entry.checked;
      if (entry.users == 0 && entry.bytes > 0 && copy != null) {
        Files.deleteIfExists(copy);
        bytes -= entry.bytes;
        oldest.remove();
      }
    }
    return bytes <= most;
  }

  private synchronized void release(ListedFile shard, Entry entry, Thread holder) {
    holders.remove(holder);
    if (--entry.users == 0 && entry.checked == null) {
      entries.remove(shard);
      bytes -= entry.bytes;
    }
    notifyAll();
  }
}
