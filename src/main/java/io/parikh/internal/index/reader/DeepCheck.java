package io.parikh.internal.index.reader;

import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.index.lookup.LookupWriter;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.index.structure.BinaryTablesWriter;
import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.structure.Fingerprints;
import io.parikh.internal.index.structure.InvertedTable;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Checks that the sections of an index agree with one another, which checksums cannot show. It
 * reads the original text and compares it with the stored records, barrier-free stretches, symbols,
 * and positions of lower case and ambiguity codes. Then it builds each section that is derived from
 * those again, and compares that with the stored one.
 */
public final class DeepCheck {

  /**
   * The number of letters between two checks of the stored counts of lower-case and ambiguous
   * letters. {@code Marks} stores such a count for each block of positions, and its blocks are
   * longer than this, so every count is checked.
   */
  private static final int STEP = 4096;

  private final SectionSource file;
  private final Sections sections;
  private final SymbolTable table;

  /** How often each letter has been met so far, by code point. */
  private long[] census = new long[256];

  private final Meter meter;

  /** The number of letters read so far, barriers included. */
  private long letters;

  private long masked;
  private long ambiguous;

  /** The number of symbols read so far, which is the position of the next in the symbol string. */
  private long symbol;

  private long stretch = -1;
  private long record;
  private long offset;
  private boolean inStretch;

  private DeepCheck(SectionSource file, Sections sections, Meter meter) {
    this.meter = meter;
    this.file = file;
    this.sections = sections;
    table = sections.table();
  }

  /**
   * Checks the index whose raw sections are {@code file} and whose readers are {@code sections},
   * and throws at the first damage. Sections are rebuilt in {@code workspace}, one at a time.
   */
  public static void run(SectionSource file, Sections sections, Workspace workspace, Meter meter)
      throws IOException {
    DeepCheck check = new DeepCheck(file, sections, meter);
    check.walkText();
    check.rebuildAll(workspace);
  }

  private void walkText() {
    Records records = sections.records();
    Stretches stretches = sections.stretches();
    meter.begin("checking the text", table.letters());
    expect(
        records.start(0) == 0 && records.start(records.count()) == table.letters(),
        SectionType.RECORDS,
        "they do not cover the letters");
    for (record = 0; record < records.count(); record++) {
      records.describe(record);
      offset = 0;
      inStretch = false;
      sections
          .text()
          .read(
              records.start(record), records.start(record) + records.length(record), this::letter);
    }
    checkMarks();
    expect(
        sections.lowerCase() == null || sections.lowerCase().addsUpTo(masked),
        SectionType.CASE,
        "its totals are wrong");
    expect(
        sections.ambiguous() == null || sections.ambiguous().addsUpTo(ambiguous),
        SectionType.AMBIGUOUS,
        "its totals are wrong");
    for (int letter = 0; letter < census.length; letter++) {
      expect(
          census[letter] == 0 || census[letter] == table.countOf(letter),
          SectionType.ALPHABET,
          "a letter's count does not agree with the text and the symbols");
    }
    long longest = 0;
    for (long i = 0; i < stretches.count(); i++) {
      longest = Math.max(longest, stretches.end(i) - stretches.start(i));
    }
    expect(
        stretch + 1 == stretches.count() && longest == stretches.longest(),
        SectionType.STRETCHES,
        "their number or greatest length does not agree with the text");
  }

  /**
   * Checks that {@code letter}, the next code point of the original text, agrees with the stored
   * symbols, the starts of the barrier-free stretches, and the positions of lower case and
   * ambiguity codes.
   */
  private void letter(int letter) {
    if (letter >= census.length) {
      census = Arrays.copyOf(census, letter + 256);
    }
    census[letter]++;
    int own = table.symbolOf(letter);
    if (own >= 0) {
      expect(
          symbol < table.length() && own == sections.symbols().get(symbol),
          sections.lowerCase() == null ? SectionType.TEXT : SectionType.CASELESS_TEXT,
          "a letter does not agree with the symbols");
      if (!inStretch) {
        Stretches stretches = sections.stretches();
        stretch++;
        expect(
            stretches.start(stretch) == symbol
                && stretches.record(stretch) == record
                && stretches.offset(stretch) == offset,
            SectionType.STRETCHES,
            "one does not agree with the text and the records");
      }
      symbol++;
      masked += Bases.isMasked(letter) ? 1 : 0;
    } else if (sections.ambiguous() != null && Bases.isAmbiguous(letter)) {
      expect(
          sections.ambiguous().count(letters, letters + 1) == 1,
          SectionType.AMBIGUOUS,
          "a barrier is not marked");
      ambiguous++;
    }
    inStretch = own >= 0;
    offset++;
    if (++letters % STEP == 0) {
      checkMarks();
      meter.advance(STEP);
    }
  }

  /**
   * Checks that the index stores as many lower-case and ambiguous positions up to here as the text
   * read so far has had.
   */
  private void checkMarks() {
    expect(
        sections.lowerCase() == null || sections.lowerCase().count(0, symbol) == masked,
        SectionType.CASE,
        "its counts do not agree with its runs");
    expect(
        sections.ambiguous() == null || sections.ambiguous().count(0, letters) == ambiguous,
        SectionType.AMBIGUOUS,
        "its counts do not agree with the text");
  }

  private void rebuildAll(Workspace workspace) throws IOException {
    Symbols symbols = sections.symbols();
    List<SectionWriter> writers =
        new ArrayList<>(
            List.of(
                new Names.Writer(
                    sections.records().count(), sections::records, number -> "", warning -> {}),
                new WaveletTree.Writer(symbols),
                Objects.requireNonNull(sections.envelopes()).writer(symbols)));
    if (sections.cpg().isStored()) {
      writers.add(new CpgCounts.Writer(symbols, sections.stretches()));
    }
    if (sections.baseCounts() != null) {
      writers.add(new BaseCounts.Writer(symbols, sections.stretches(), sections::lowerCase));
    }
    Lanes lanes = sections.lanes();
    if (lanes != null) {
      writers.add(new Lanes.Writer(symbols, lanes.rows(), 1));
    }
    Slice fingerprints = file.optional(SectionType.FINGERPRINTS);
    if (fingerprints != null) {
      writers.add(Fingerprints.like(fingerprints, symbols));
    }
    LookupTables lookup = sections.lookup();
    if (lookup != null) {
      writers.add(new LookupWriter(lookup.plan(), symbols, sections.stretches(), workspace, 1));
    }
    if (sections.inverted() != null) {
      writers.add(new InvertedTable.Writer(symbols));
    }
    // The work to report is one pass over the text for each section that is rebuilt, except the
    // table of record names, which reads no text.
    meter.begin(
        "checking the structures",
        (writers.size() - (sections.binary() == null ? 1 : 0)) * table.length());
    for (SectionWriter writer : writers) {
      rebuild(
          writer,
          workspace,
          rebuilt -> {
            Slice stored = file.required(writer.type());
            for (long word = 0; word < stored.words(); word++) {
              if (stored.get(word) != rebuilt.get(word)) {
                throw stored.damaged(
                    "word " + word + " does not agree with the sections it is derived from");
              }
            }
          });
    }
    BinaryTables binary = sections.binary();
    if (binary != null) {
      SectionWriter writer =
          new BinaryTablesWriter(
              symbols,
              sections.stretches(),
              binary.group(),
              BinaryTablesWriter.defaultBudget(table.length()),
              workspace,
              1);
      rebuild(
          writer,
          workspace,
          rebuilt ->
              binary.expectAgreement(new BinaryTables(rebuilt, table, sections.stretches())));
    }
  }

  /** Runs {@code writer} into a temporary file, and gives the result to {@code compare}. */
  private void rebuild(SectionWriter writer, Workspace workspace, Consumer<Slice> compare)
      throws IOException {
    try (ScratchFile scratch = workspace.newZeros(writer.words())) {
      Slice rebuilt = scratch.map();
      writer.write(rebuilt, meter::advance);
      compare.accept(rebuilt);
    }
  }

  /**
   * Unless {@code holds}, throws that the section {@code type} is damaged, with this {@code cause}.
   */
  private void expect(boolean holds, SectionType type, String cause) {
    if (!holds) {
      throw file.required(type).damaged(cause);
    }
  }
}
