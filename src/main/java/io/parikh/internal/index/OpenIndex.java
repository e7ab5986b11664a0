package io.parikh.internal.index;

import io.parikh.internal.criteria.QueryCompiler;
import io.parikh.internal.kernel.Kernels;
import io.parikh.internal.store.Disk;
import io.parikh.internal.store.IndexFile;
import io.parikh.internal.store.Storage;
import io.parikh.internal.store.Workspace;
import io.parikh.internal.structure.BinaryTables;
import io.parikh.internal.structure.BoundsTable;
import io.parikh.model.IndexInfo;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An index file with the readers of its sections. Those may be used only inside {@link #read}. */
public final class OpenIndex implements AutoCloseable {
  private final IndexFile file;
  private final Sections sections;
  private final Kernels kernels;
  private final @Nullable BoundsTable bounds;

  private OpenIndex(IndexFile file, Kernels kernels) {
    this.file = file;
    this.kernels = kernels;
    file.sections().verifyChecksums(false);
    sections = Sections.read(file.sections());
    BinaryTables tables = sections.binary();
    bounds =
        tables == null ? null : new BoundsTable(sections.symbols(), sections.stretches(), tables);
  }

  public static OpenIndex open(Path path, Storage storage, Kernels kernels) throws IOException {
    IndexFile file = IndexFile.open(path, storage);
    try {
      return file.read(() -> new OpenIndex(file, kernels));
    } catch (UncheckedIOException e) {
      file.close();
      throw e.getCause();
    }
  }

  /** A new compiler for the queries of one thread. */
  public QueryCompiler compiler() {
    return new QueryCompiler(sections.table(), name());
  }

  public String name() {
    return file.name();
  }

  public Sections sections() {
    return sections;
  }

  public Kernels kernels() {
    return kernels;
  }

  public @Nullable BoundsTable bounds() {
    return bounds;
  }

  /** Keeps the file mapped while a reader runs. */
  public <T extends @Nullable Object> T read(Supplier<T> reader) {
    return file.read(reader);
  }

  public void checkOpen() {
    file.checkOpen();
  }

  public IndexInfo describe() {
    return read(() -> Description.of(file.sections(), sections));
  }

  public void verify(Verification level) throws IOException {
    try {
      read(
          () -> {
            file.sections().verifyChecksums(level != Verification.STRUCTURE);
            if (level == Verification.DEEP) {
              checkDeeply();
            }
            return level;
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void checkDeeply() {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    try (Workspace workspace = Workspace.in(folder, new Disk(), Storage.preferred())) {
      DeepCheck.run(file.sections(), sections, workspace);
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException(
              name() + ": the deep check cannot write to " + folder + ": " + e.getMessage(), e));
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
