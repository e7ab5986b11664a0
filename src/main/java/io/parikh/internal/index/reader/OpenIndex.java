package io.parikh.internal.index.reader;

import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.index.structure.BoundsTable;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.internal.storage.store.Disk;
import io.parikh.internal.storage.store.IndexFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.model.IndexInfo;
import io.parikh.model.ProgressListener;
import io.parikh.model.RecordInfo;
import io.parikh.model.RegionSet;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open index with the readers of its sections, or a view of one in which a search sees only some
 * ranges of the text. The readers may be used only inside {@link #read}. Views share the file and
 * need no closing. Safe across threads.
 */
public final class OpenIndex implements Shard {
  private final IndexFile file;
  private final Sections sections;
  private final @Nullable BoundsTable bounds;
  private final RecordCache recordCache;
  private final Spans spans;

  /**
   * Caches the ranges of the symbol string that each {@link RegionSet} selects. An entry is kept
   * while the user of the index holds that set and the heap has room.
   */
  private final Map<RegionSet, SoftReference<Selection>> selections;

  /**
   * Builds the sections of a temporary index when they are first needed. It is null for an index
   * file, and for a view of an {@link Excerpt}, a copy of some regions on the heap.
   */
  private final @Nullable TemporarySections temporary;

  private volatile @Nullable IndexInfo description;

  /**
   * The input file that each record came from. For an index file it is null until {@link
   * #origins()} is called.
   */
  private volatile @Nullable Origins origins;

  /**
   * Makes a view that shares the file and the caches of {@code whole}, reads from {@code sections},
   * and lets searches see only the ranges {@code spans}.
   *
   * @param bounds what {@link #bounds()} is to return
   * @param temporary builds missing sections on demand, or null if none can be built
   */
  private OpenIndex(
      OpenIndex whole,
      Sections sections,
      Spans spans,
      @Nullable BoundsTable bounds,
      @Nullable TemporarySections temporary) {
    file = whole.file;
    origins = whole.origins;
    recordCache = whole.recordCache;
    selections = whole.selections;
    this.temporary = temporary;
    this.bounds = bounds;
    this.sections = sections;
    this.spans = spans;
  }

  private OpenIndex(
      IndexFile file,
      @Nullable TemporarySections temporary,
      @Nullable Origins origins,
      boolean separateFiles) {
    this.origins = origins;
    this.file = file;
    this.temporary = temporary;
    selections = Collections.synchronizedMap(new WeakHashMap<>(2));
    file.sections().verifyChecksums(false, done -> {});
    sections = temporary == null ? Sections.read(file.sections()) : temporary.readers();
    recordCache = new RecordCache(file, sections, origins, separateFiles);
    spans = Spans.of(0, sections.table().length());
    BinaryTables tables = sections.binary();
    bounds =
        tables == null ? null : new BoundsTable(sections.symbols(), sections.stretches(), tables);
  }

  /**
   * Opens a temporary index that messages call {@code name}. Closing it deletes the files of {@code
   * sections}.
   *
   * @param origins the input file that each record came from
   * @param separateFiles whether a region of a search stands for the record of its name in each
   *     input file, as it would with an index for each
   */
  public static OpenIndex of(
      String name, TemporarySections sections, Origins origins, boolean separateFiles) {
    return new OpenIndex(
        IndexFile.temporary(name, sections.source(), sections.workspace()),
        sections,
        origins,
        separateFiles);
  }

  /**
   * Maps the index file at {@code path}, and checks its structure and the checksum of its alphabet.
   */
  public static OpenIndex open(Path path, Storage storage) throws IOException {
    IndexFile file = IndexFile.open(path, storage);
    try {
      return file.read(() -> new OpenIndex(file, null, null, false));
    } catch (UncheckedIOException e) {
      file.close();
      throw e.getCause();
    }
  }

  /**
   * Returns whether the index has the section {@code type}, or would build it on demand. The answer
   * is about the whole index, even in a view from {@link #excerptOf}, whose copy of the text lacks
   * most sections.
   */
  public boolean offers(SectionType type) {
    return temporary == null
        ? read(() -> file.sections().optional(type) != null)
        : temporary.offers(type);
  }

  /**
   * Returns those of the section {@code types} that a temporary index has yet to build, and would
   * build in {@link #including}. For an index file the result is empty.
   */
  public Set<SectionType> unbuilt(Set<SectionType> types) {
    if (temporary == null) {
      return Set.of();
    }
    Set<SectionType> unbuilt = EnumSet.noneOf(SectionType.class);
    for (SectionType type : types) {
      if (temporary.isWaiting(type)) {
        unbuilt.add(type);
      }
    }
    return unbuilt;
  }

  /**
   * Returns a view whose readers include the sections {@code types}, as {@link #including(Set,
   * Meter)} does. If any must be built first, it reports that to {@code listener} as the stage
   * "indexing".
   */
  public OpenIndex including(Set<SectionType> types, ProgressListener listener) {
    long work = unbuilt(types).size() * sections.table().length();
    Meter meter = new Meter(listener, "build");
    return including(types, work == 0 ? meter : meter.begin("indexing", work));
  }

  /**
   * Returns a view of the same ranges of text whose readers include the sections {@code types}, as
   * far as the index offers them. A temporary index first builds those that it lacks. An index file
   * returns itself.
   *
   * @param meter advances by the length of the text for each section that is built, and cancels the
   *     build
   */
  public OpenIndex including(Set<SectionType> types, Meter meter) {
    TemporarySections source = temporary;
    if (source == null) {
      return this;
    }
    Set<SectionType> unbuilt = unbuilt(types);
    if (!unbuilt.isEmpty()) {
      read(
          () -> {
            source.build(unbuilt, meter);
            return unbuilt;
          });
    }
    return new OpenIndex(this, source.readers(), spans, bounds, source);
  }

  /** Returns what messages call this index: the path of its file, or the names of its inputs. */
  @Override
  public String name() {
    return file.name();
  }

  /**
   * Returns the checksum of this index file, in the form in which a folder of indexes records it in
   * its manifest, the list of its shards.
   */
  public String checksum() {
    return read(file.sections()::checksum);
  }

  public Sections sections() {
    return sections;
  }

  public RecordCache recordCache() {
    return recordCache;
  }

  /** Returns the ranges of the symbol string that a search of this view looks at. */
  public Spans spans() {
    return spans;
  }

  /** Returns whether {@link #spans} covers the whole symbol string. */
  public boolean isWhole() {
    return spans.size() == sections.table().length();
  }

  /**
   * Returns a new cursor over the ranges in which a window may lie: {@link #spans}, cut at barriers
   * and at the ends of records.
   */
  public Extents extents() {
    return new Extents(sections.stretches(), spans);
  }

  /**
   * Resolves {@code regions} to ranges of the symbol string. The result is cached for as long as
   * the caller holds {@code regions}.
   */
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
    return new OpenIndex(this, sections, some, null, temporary);
  }

  /**
   * Cuts the text into {@code parts} parts of about equal length, only at barriers and record ends,
   * and returns a view in which a search sees just the one numbered {@code part}, from 0.
   */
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
   * Returns a view in which a search sees only the symbols in {@code regions}. They replace any
   * ranges to which this view was limited, so call it on the whole index.
   */
  public OpenIndex within(RegionSet regions) {
    return regions.isWhole() ? this : within(select(regions).spans());
  }

  /**
   * Returns a view whose text is a copy on the heap of the symbols in {@code regions}. Call it only
   * if {@link Excerpt#fits} is true of {@code select(regions).excerpt()}.
   */
  public OpenIndex excerptOf(RegionSet regions) {
    Sections copy = read(() -> select(regions).excerpt().sections());
    return new OpenIndex(this, copy, Spans.of(0, copy.table().length()), null, null);
  }

  /**
   * Returns the tables of a group of symbols' least and greatest count for each window length. It
   * is null if the index has none, and in a view of only some of the text, to which they do not
   * apply.
   */
  public @Nullable BoundsTable bounds() {
    return bounds;
  }

  /**
   * Runs {@code reader} and returns its result, keeping the file mapped meanwhile. Throws {@link
   * IllegalStateException} if the index is closed.
   */
  public <T extends @Nullable Object> T read(Supplier<T> reader) {
    return file.read(reader);
  }

  /** Throws {@link IllegalStateException} if the index is closed. */
  @Override
  public void checkOpen() {
    file.checkOpen();
  }

  @Override
  public SymbolTable table() {
    return sections.table();
  }

  @Override
  public long records() {
    return sections.records().count();
  }

  @Override
  public RecordInfo record(long number) {
    return recordCache.of(number).record();
  }

  @Override
  public @Nullable RecordInfo find(String name) {
    Place place = recordCache.find(name);
    return place == null ? null : place.record();
  }

  @Override
  public long longestNamed(String name) {
    long length = -1;
    for (Place place : recordCache.findAll(name)) {
      length = Math.max(length, place.record().length());
    }
    return length;
  }

  @Override
  public Origins origins() {
    Origins known = origins;
    if (known == null) {
      known = read(() -> Origins.fromPrefixes(name(), sections.records()));
      origins = known;
    }
    return known;
  }

  @Override
  public OpenIndex whole() {
    return this;
  }

  /**
   * Returns the sizes, alphabet and sections of this index. The first result is cached, so later
   * calls work even after closing.
   */
  @Override
  public IndexInfo describe() {
    IndexInfo known = description;
    if (known == null) {
      known = read(() -> Description.of(file.sections(), sections));
      description = known;
    }
    return known;
  }

  public void verify(Verification level) throws IOException {
    verify(level, ProgressListener.NONE);
  }

  /**
   * Checks the index file as thoroughly as {@code level} says, and throws an exception that names
   * the section if one is damaged.
   */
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
      meter.rethrowListenerFailureChecked();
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
