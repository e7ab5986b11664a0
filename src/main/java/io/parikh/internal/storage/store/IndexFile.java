package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Mapping;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.IndexException;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open, mapped index file that any thread may close at any time. Its sections may be accessed
 * only inside {@link #read}, which holds a <i>lease</i> on the mapping. The file is unmapped once
 * it is closed and the last lease has ended, so no read can meet unmapped memory.
 *
 * <p>If it is garbage-collected while open, it is closed in the same way. Whatever could still call
 * {@code read}, such as a half-read stream, refers to it and so keeps it open.
 */
public final class IndexFile implements AutoCloseable {
  /**
   * Closes the indexes that are garbage-collected while open. Its one daemon thread inherits
   * nothing from callers.
   */
  private static final Cleaner CLEANER = Cleaner.create();

  private final String name;
  private final SectionSource sections;
  private final Leases leases;
  private final Cleaner.Cleanable closeWhenCollected;

  /**
   * Wraps sections that are already mapped.
   *
   * @param release unmaps them. It must not refer to this object or to anything of the user's, or
   *     the index could never be collected.
   */
  private IndexFile(String name, SectionSource sections, Runnable release) {
    this.name = name;
    this.sections = sections;
    leases = new Leases(release);
    closeWhenCollected = CLEANER.register(this, leases::close);
  }

  /**
   * Opens a temporary index that messages call {@code name}. Its {@code sections} lie in separate
   * files of {@code workspace}, which is closed with the index.
   */
  public static IndexFile temporary(String name, SectionSource sections, Workspace workspace) {
    return new IndexFile(
        name,
        sections,
        () -> {
          try {
            workspace.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /**
   * Maps the index at {@code path} read-only by means of {@code storage}, and checks its header,
   * section table and length, but not the sections' content.
   */
  public static IndexFile open(Path path, Storage storage) throws IOException {
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new NotAnIndexException(path + ": not a Parikh index: it is not a regular file");
    }
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    // A FileChannel closes itself when an interrupted thread uses it, so the interrupt flag is
    // cleared while the file is mapped, and then restored.
    boolean interrupted = Thread.interrupted();
    Mapping mapping;
    try {
      Container.refuseOtherFile(path);
      mapping = storage.map(path, false);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      String name = path.toString();
      Slice whole = new Slice(mapping, 0, mapping.length(), name, "index");
      return new IndexFile(
          name, new SectionSource(whole, Container.read(whole, name)), mapping::close);
    } catch (UncheckedIOException e) {
      mapping.close();
      throw e.getCause();
    } catch (IndexException e) {
      mapping.close();
      throw e;
    }
  }

  public String name() {
    return name;
  }

  /**
   * Returns the file's sections. Their content may be accessed only inside {@link #read}, since at
   * other times it may be unmapped.
   */
  public SectionSource sections() {
    return sections;
  }

  /**
   * Runs {@code reader} and returns its result. The file stays mapped meanwhile, even if another
   * thread closes it.
   *
   * @throws IllegalStateException if the file is closed already
   */
  public <T extends @Nullable Object> T read(Supplier<T> reader) {
    int lease = leases.begin();
    try {
      checkOpen();
      return reader.get();
    } catch (InternalError e) {
      // The JVM throws InternalError when the operating system cannot supply a mapped page.
      throw new UncheckedIOException(
          new IOException(
              name + ": could not be read; it was truncated in place, or its disk failed", e));
    } finally {
      leases.end(lease);
    }
  }

  public void checkOpen() {
    try {
      if (leases.isClosed()) {
        throw new IllegalStateException(name + ": the index is closed");
      }
    } finally {
      // Keeps the cleaner from closing the index before the check above has run.
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void close() {
    leases.close();
    closeWhenCollected.clean();
  }
}
