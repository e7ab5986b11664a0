package io.parikh.internal.index.reader;

import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.index.structure.BoundsTable;
import io.parikh.internal.search.kernel.Kernels;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.internal.storage.store.Disk;
import io.parikh.internal.storage.store.IndexFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.model.IndexInfo;
import io.parikh.model.ProgressListener;
import io.parikh.model.RegionSet;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An index file with the readers of its sections. Those may be used only inside {@link #read}. */
public final class OpenIndex implements AutoCloseable {
  private final IndexFile file;
  private final Sections sections;
  private final Kernels kernels;
  private final @Nullable BoundsTable bounds;

  private final RecordCache recordCache;
  private final Spans spans;

  /**
   * What each set of regions comes to, kept while its caller holds the set and the heap has room.
   */
  private final Map<RegionSet, SoftReference<Selection>> selections;

  private final @Nullable TemporarySections temporary;

  /** A view of an index, in which a search sees only some spans. */
  private OpenIndex(OpenIndex whole, Sections sections, Spans spans) {
    this(whole, sections, spans, null);
  }

  private OpenIndex(OpenIndex whole, Sections sections, Spans spans, @Nullable BoundsTable bounds) {
    file = whole.file;
    kernels = whole.kernels;
    recordCache = whole.recordCache;
    selections = whole.selections;
    temporary = null;
    this.bounds = bounds;
    this.sections = sections;
    this.spans = spans;
  }

  private OpenIndex(IndexFile file, Kernels kernels, @Nullable TemporarySections temporary) {
    this.file = file;
    this.kernels = kernels;
    this.temporary = temporary;
    selections = Collections.synchronizedMap(new WeakHashMap<>(2));
    file.sections().verifyChecksums(false, done -> {});
    sections = Sections.read(file.sections());
    recordCache = new RecordCache(file, sections);
    spans = Spans.of(0, sections.table().length());
    BinaryTables tables = sections.binary();
    bounds =
        tables == null ? null : new BoundsTable(sections.symbols(), sections.stretches(), tables);
  }

  /** Opens a temporary index, and closes its sections when it is closed. */
  public static OpenIndex of(String name, TemporarySections sections, Kernels kernels) {
    return new OpenIndex(
        new IndexFile(name, sections.source(), sections::close), kernels, sections);
  }

  /** This index, or for a temporary one a view that has built these sections. */
  public OpenIndex including(Set<SectionType> types) {
    TemporarySections source = temporary;
    return source == null
        ? this
        : new OpenIndex(this, read(() -> source.including(types)), spans, bounds);
  }

  public static OpenIndex open(Path path, Storage storage, Kernels kernels) throws IOException {
    IndexFile file = IndexFile.open(path, storage);
    try {
      return file.read(() -> new OpenIndex(file, kernels, null));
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

  public RecordCache recordCache() {
    return recordCache;
  }

  /** Where a search looks. */
  public Spans spans() {
    return spans;
  }

  /** Whether a search looks at every symbol. */
  public boolean isWhole() {
    return spans.size() == sections.table().length();
  }

  /** A new cursor over the ranges in which a match may lie. */
  public Extents extents() {
    return new Extents(sections.stretches(), spans);
  }

  public Selection select(RegionSet regions) {
    SoftReference<Selection> known = selections.get(regions);
    Selection selection = known == null ? null : known.get();
    if (selection == null) {
      selection = read(() -> new Selection(this, regions));
      selections.put(regions, new SoftReference<>(selection));
    }
    return selection;
  }

  private OpenIndex within(Spans some) {
    return new OpenIndex(this, sections, some);
  }

  /** The view of one of several parts, each of which is whole stretches. */
  public OpenIndex part(int part, int parts) {
    return read(
        () ->
            within(
                spans
                    .without(Spans.of(0, startOfPart(part, parts)))
                    .without(Spans.of(startOfPart(part + 1, parts), sections.table().length()))));
  }

  private long startOfPart(int part, int parts) {
    long length = sections.table().length();
    return part == parts
        ? length
        : sections.stretches().start(sections.stretches().find(length / parts * part, 0));
  }

  /**
   * The view for a search within some regions, which may be an {@link Excerpt}.
   *
   * @param longest the length of the longest query, or the greatest long to rule an excerpt out
   */
  public OpenIndex within(RegionSet regions, long longest) {
    if (regions.isWhole()) {
      return this;
    }
    Selection selection = select(regions);
    Sections excerpt =
        longest > Excerpt.LONGEST_QUERY ? null : read(() -> selection.excerpt(sections));
    return excerpt == null
        ? within(selection.spans())
        : new OpenIndex(this, excerpt, Spans.of(0, excerpt.table().length()));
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
    verify(level, ProgressListener.NONE);
  }

  public void verify(Verification level, ProgressListener listener) throws IOException {
    if (level == Verification.STRUCTURE) {
      return;
    }
    Meter meter = new Meter(listener, "check");
    try {
      read(
          () -> {
            meter.begin("checking", file.sections().length());
            file.sections().verifyChecksums(true, meter::advance);
            meter.finish();
            if (level == Verification.DEEP) {
              checkDeeply(meter);
            }
            return level;
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void checkDeeply(Meter meter) {
    Path folder = new Disk().temporaryFolder();
    try (Workspace workspace = Workspace.nameless(new Disk(), Storage.preferred())) {
      DeepCheck.run(file.sections(), sections, workspace, meter);
    } catch (ClosedByInterruptException e) {
      throw meter.interruption();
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
