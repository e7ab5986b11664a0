package io.parikh.internal.index.builder;

import io.parikh.internal.index.reader.Description;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Origins;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.reader.TemporarySections;
import io.parikh.internal.index.text.Folding;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.TextEncoder;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.sequence.InputReader;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.internal.storage.store.Disk;
import io.parikh.internal.storage.store.DraftIndex;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildSummary;
import io.parikh.model.IndexInfo;
import io.parikh.model.InputFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One build of an index, from reading the inputs to the finished file. The heap it needs depends on
 * the alphabet, and not on the text.
 */
public final class Build {
  // Unicode's block of combining diacritical marks.
  private static final int FIRST_ACCENT = 0x300;
  private static final int LAST_ACCENT = 0x36F;

  private final BuildSettings settings;
  private final Workspace workspace;
  private final BuildReporter reporter;
  private final Meter progress;
  private final AlphabetChoice choice;
  private final Origins origins = new Origins();

  private Build(
      BuildSettings settings, Workspace workspace, BuildReporter reporter, AlphabetChoice choice) {
    this.settings = settings;
    this.workspace = workspace;
    this.reporter = reporter;
    progress = reporter.meter;
    this.choice = choice;
  }

  /**
   * Builds an index of the inputs of {@code given}, and publishes it as the file {@code target}.
   */
  public static BuildSummary run(BuildSettings given, Path target) throws IOException {
    BuildReporter reporter = new BuildReporter(given.listener);
    BuildSettings settings = Inputs.forBuild(given, target, reporter);
    Path file = settings.replace ? Disk.behindLinks(target) : target;
    checkTarget(settings, target, file);
    try (Workspace workspace =
        Workspace.in(Workspace.folderOf(file), settings.disk, settings.storage)) {
      return new Build(settings, workspace, reporter, new AlphabetChoice(settings, reporter))
          .writeTo(file);
    } catch (IOException | UncheckedIOException | InternalError e) {
      reporter.meter.rethrowListenerFailureChecked();
      throw Workspace.explain(e, target.toString());
    }
  }

  /**
   * Builds and opens an index of the inputs of {@code given} in nameless temporary files, which are
   * freed when it is closed.
   */
  public static OpenIndex temporary(BuildSettings given) throws IOException {
    BuildReporter reporter = new BuildReporter(given.listener);
    BuildSettings settings = Inputs.forBuild(given, null, reporter);
    return temporary(settings, reporter, new AlphabetChoice(settings, reporter));
  }

  /**
   * Builds and opens a temporary index of the inputs of {@code settings}, which {@link Inputs} has
   * prepared.
   *
   * @param choice settles the alphabet. It must be new, and tells the caller afterwards why the
   *     inputs made no index.
   */
  static OpenIndex temporary(BuildSettings settings, BuildReporter reporter, AlphabetChoice choice)
      throws IOException {
    Workspace workspace = Workspace.nameless(settings.disk, settings.storage);
    OpenIndex index = null;
    try {
      index = new Build(settings, workspace, reporter, choice).open();
      return index;
    } catch (IOException | UncheckedIOException | InternalError e) {
      reporter.meter.rethrowListenerFailureChecked();
      throw workspace.explain(e);
    } finally {
      if (index == null) {
        workspace.close();
      }
    }
  }

  /** Returns what messages call {@code sources} together, such as "a.fa and 2 more". */
  static String nameOf(List<Source> sources) {
    return sources.get(0).name()
        + (sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more");
  }

  /**
   * Throws if the index may not be written to {@code target}. {@code file} is the path that would
   * be written, which may lie behind symbolic links.
   */
  private static void checkTarget(BuildSettings settings, Path target, Path file)
      throws IOException {
    boolean exists = Files.exists(target);
    for (Source source : settings.sources) {
      if (exists
          && source instanceof Source.OfPath input
          && Files.isSameFile(input.path(), target)) {
        throw new IOException(target + ": is also an input, and would be overwritten");
      }
    }
    if (exists && !Files.isRegularFile(target)) {
      throw new IOException(target + ": is not a regular file, so it cannot become the index");
    }
    if (exists && !settings.replace) {
      throw new FileAlreadyExistsException(target.toString());
    }
    if (!Files.isDirectory(Workspace.folderOf(file))) {
      throw new IOException(target + ": cannot be written: its folder does not exist");
    }
  }

  private BuildSummary writeTo(Path target) throws IOException {
    DraftIndex draft = fill(encode());
    IndexInfo info = Description.of(draft.sections(), Sections.read(draft.sections()));
    progress.begin("saving", 0);
    draft.publish(target, settings.replace);
    return new BuildSummary(info, choice.reason());
  }

  private OpenIndex open() throws IOException {
    TextEncoder.Encoded text = encode();
    TemporarySections sections = new TemporarySections(workspace, settings.threads);
    progress.begin("indexing", 0);
    sections.add(text.sections(), progress);
    sections.add(derived(text, sections::source), progress);
    return OpenIndex.of(nameOf(settings.sources), sections, origins, settings.separateFiles);
  }

  /**
   * Returns the writers of the search structures that are derived from {@code text}. {@code
   * written} supplies the text's own sections, once those are written.
   */
  private List<SectionWriter> derived(TextEncoder.Encoded text, Supplier<SectionSource> written) {
    return settings
        .layout
        .with(settings.compact, LetterGroups.binary(settings.binary, text.symbols().table()))
        .writers(
            text,
            settings.lookupLengths.stream().toArray(),
            written,
            workspace,
            settings.threads,
            record -> origins.of(record).name(),
            reporter);
  }

  /** Reads the inputs, settles the alphabet, and encodes the text. */
  private TextEncoder.Encoded encode() throws IOException {
    Records.Spool records = new Records.Spool(workspace);
    LetterSpill spill = readInputs(records);
    Folding folding = folding(choice.alphabet());
    SortedMap<Integer, Long> census = spill.census();
    census.keySet().removeIf(letter -> folding.canonical(letter) == Folding.FOREIGN);
    if (choice.alphabet() == Alphabet.TEXT
        && !census.subMap(FIRST_ACCENT, LAST_ACCENT + 1).isEmpty()) {
      reporter.accept(
          "the text has combining accents, which are symbols of their own and do not match a query's accented letters; normalise it to NFC to join them");
    }
    SymbolTable table =
        SymbolTable.of(folding, census, LetterGroups.folds(settings.folds, folding));
    return spill.encode(table, progress);
  }

  private Folding folding(Alphabet alphabet) {
    return new Folding(
        alphabet, settings.ignoreCase || alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN);
  }

  private LetterSpill readInputs(Records.Spool records) throws IOException {
    Folding provisional = folding(settings.alphabet);
    LetterSpill spill =
        new LetterSpill(
            workspace, records, provisional, LetterGroups.folds(settings.folds, provisional));
    InputReader reader =
        new InputReader(
            settings.alphabet,
            settings.format,
            settings.encoding,
            settings.lines,
            settings.sequencesOnly,
            reporter,
            new Parallelism(settings.threads, settings.pieceBytes, progress));
    reader.skipEmptyInputs(settings.amongOthers);
    progress.begin("reading", inputBytes());
    for (Source source : settings.sources) {
      origins.add(spill.records(), source.name(), source.prefix());
      if (source instanceof Source.OfRanges part) {
        part.ranges().passTo(spill, part.prefix(), progress);
        continue;
      }
      spill.prefixNames(source.prefix());
      Reading reading = read(source, reader, spill);
      choice.judge(source, reading, spill.census());
      reporter.inputRead(source.name(), spill.records());
      if (settings.sequencesOnly && reading.format() == InputFormat.TEXT) {
        throw InputReader.notSequences(source.name());
      }
    }
    choice.finish();
    return spill;
  }

  private Reading read(Source source, InputReader reader, LetterSpill spill) throws IOException {
    if (source instanceof Source.OfPath input) {
      try (InputStream stream = Files.newInputStream(input.path())) {
        return reader.read(
            reporter.counting(stream),
            input.name(),
            String.valueOf(input.path().getFileName()),
            spill);
      }
    }
    if (source instanceof Source.OfStream input) {
      return reader.read(
          reporter.counting(input.stream()), input.name(), input.recordName(), spill);
    }
    for (Map.Entry<String, CharSequence> record : ((Source.OfRecords) source).records()) {
      reader.read(record.getKey(), record.getValue(), spill);
    }
    return Reading.of(InputFormat.TEXT);
  }

  /**
   * Returns the summed size in bytes of all input files, for the progress, or 0 if an input is a
   * pipe or a stream.
   */
  private long inputBytes() throws IOException {
    long total = 0;
    for (Source source : settings.sources) {
      if (!(source instanceof Source.OfPath input) || !Files.isRegularFile(input.path())) {
        return 0;
      }
      total += Files.size(input.path());
    }
    return total;
  }

  /**
   * Writes the whole index file under a temporary name: first the sections of the encoded {@code
   * text}, and then the search structures that are derived from those.
   */
  private DraftIndex fill(TextEncoder.Encoded text) throws IOException {
    AtomicReference<SectionSource> written = new AtomicReference<>();
    List<SectionWriter> derived = derived(text, () -> Objects.requireNonNull(written.get()));
    SortedMap<SectionType, Long> words = new TreeMap<>();
    Stream.concat(text.sections().stream(), derived.stream())
        .forEach(writer -> words.put(writer.type(), writer.words()));
    if (derived.get(0).type() == SectionType.LOOKUP) {
      announce(
          derived.get(0),
          words.values().stream().mapToLong(size -> size).sum(),
          text.symbols().length());
    }
    // Each derived section reports one unit of work for each symbol, except the table of names.
    progress.begin("indexing", (derived.size() - 1) * text.symbols().length());
    DraftIndex draft = new DraftIndex(workspace, words);
    written.set(draft.sections());
    for (List<SectionWriter> writers : List.of(text.sections(), derived)) {
      List<OrderedWork.Action> jobs = new ArrayList<>();
      writers.forEach(
          writer ->
              jobs.add(
                  () ->
                      draft.fill(
                          writer.type(), content -> writer.write(content, progress::advance))));
      OrderedWork.runAll(jobs, settings.threads, progress);
    }
    return draft;
  }

  /**
   * Tells the listener how large the lookup {@code tables} will be, and throws if the disk cannot
   * hold the index.
   *
   * @param allWords the size of all sections of the index, in 64-bit words
   * @param symbols the length of the text
   */
  private void announce(SectionWriter tables, long allWords, long symbols) throws IOException {
    String size =
        String.format(
            Locale.ROOT,
            "%,d bytes (%.2f for each symbol)",
            8 * tables.words(),
            8.0 * tables.words() / symbols);
    long needed = 8 * (allWords + tables.scratchWords());
    long free = workspace.freeBytes();
    if (needed > free) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "the lookup tables would take %s, so the build needs %,d bytes, and the disk has %,d free; ask for fewer lengths",
              size,
              needed,
              free));
    }
    reporter.notice("the lookup tables will take " + size);
  }
}
