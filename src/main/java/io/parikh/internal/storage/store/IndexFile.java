package io.parikh.internal.storage.store;

import io.parikh.internal.storage.mapping.Mapping;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.IndexException;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open index file. Whoever reads its sections holds a lease, and the file is unmapped when it is
 * closed and the last lease has ended. So no read can meet unmapped memory.
 */
public final class IndexFile implements AutoCloseable {

  private final String name;

  private final SectionSource sections;

  private final Leases leases;

  private IndexFile(String name, Mapping mapping) throws IndexException {
    this.name = name;
    leases = new Leases(mapping::close);
    Slice whole = new Slice(mapping, 0, mapping.length(), name, "index");
    sections = new SectionSource(whole, Container.read(whole, name));
  }

  /** Stands for the file of a temporary index, whose sections lie in files of their own. */
  public IndexFile(String name, SectionSource sections, Runnable release) {
    this.name = name;
    this.sections = sections;
    leases = new Leases(release);
  }

  /** Maps a file and checks its header and section table. */
  public static IndexFile open(Path path, Storage storage) throws IOException {
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new NotAnIndexException(path + ": not a Parikh index: it is not a regular file");
    }
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    // An interrupt would close the channel under the mapping call.
    boolean interrupted = Thread.interrupted();
    Mapping mapping;
    try {
      mapping = storage.map(path, false);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      return new IndexFile(path.toString(), mapping);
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

  /** To be read only under a lease. */
  public SectionSource sections() {
    return sections;
  }

  /** Runs a reader under a lease. */
  public <T extends @Nullable Object> T read(Supplier<T> reader) {
    int lease = leases.begin();
    try {
      checkOpen();
      return reader.get();
    } catch (InternalError e) {
      // This is how the JVM reports a mapped page that the operating system cannot supply.
      throw new UncheckedIOException(
          new IOException(
              name + ": could not be read; it was truncated in place, or its disk failed", e));
    } finally {
      leases.end(lease);
    }
  }

  public void checkOpen() {
    if (leases.isClosed()) {
      throw new IllegalStateException(name + ": the index is closed");
    }
  }

  @Override
  public void close() {
    leases.close();
  }
}
