package io.parikh.internal.index.reader;

import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.structure.InvertedTable;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.OriginalText;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Marks;
import org.jspecify.annotations.Nullable;

/**
 * The readers of all sections of one index. An optional section that is absent is null. An {@link
 * Excerpt} or a temporary index may also lack the {@link WaveletTree} and the {@link Envelopes},
 * which every index file has.
 *
 * @param table the alphabet, with the number of times that each symbol occurs
 * @param symbols the symbol string: the text without its barriers, with each letter as a symbol
 *     number
 * @param stretches the barrier-free runs of the records, which lie end to end in the symbol string
 * @param text the letters as the input had them, with case and barriers
 * @param lowerCase marks the symbols that were in lower case
 * @param ambiguous marks the letters that are ambiguity codes
 * @param binary the least and greatest count of one group of symbols for each window length
 * @param chunkLength the number of window starts that a search takes at a time. Chunks begin at its
 *     multiples. It is the {@link Lanes#tileLength}, the text that one scan of the transposed copy
 *     covers, even in a temporary index that has yet to build that copy.
 */
public record Sections(
    SymbolTable table,
    Symbols symbols,
    Records records,
    Names names,
    Stretches stretches,
    OriginalText text,
    @Nullable Marks lowerCase,
    @Nullable Marks ambiguous,
    CpgCounts cpg,
    @Nullable BaseCounts baseCounts,
    @Nullable WaveletTree wavelet,
    @Nullable Envelopes envelopes,
    @Nullable Lanes lanes,
    @Nullable InvertedTable inverted,
    @Nullable BinaryTables binary,
    @Nullable LookupTables lookup,
    long chunkLength) {

  static final int CHUNK_WITHOUT_LANES = 1 << 20;

  /**
   * Makes a reader for each section of {@code source}, and checks its size and header fields. The
   * time taken grows with the size of the alphabet, but not with the text.
   */
  public static Sections read(SectionSource source) {
    return read(source, CHUNK_WITHOUT_LANES);
  }

  /**
   * Makes a reader for each section of {@code source}, as {@link #read(SectionSource)} does.
   *
   * @param chunkWithoutLanes the number of window starts that a search is to take at a time if
   *     {@code source} has no {@link Lanes} section to fix that number
   */
  static Sections read(SectionSource source, long chunkWithoutLanes) {
    SymbolTable table = SymbolTable.read(source.required(SectionType.ALPHABET));
    Symbols symbols = new Symbols(source.required(SectionType.SYMBOLS), table);
    Records records = new Records(source.required(SectionType.RECORDS), table.letters());
    Stretches stretches =
        new Stretches(source.required(SectionType.STRETCHES), table.length(), records.count());
    Slice transposed = source.optional(SectionType.LANES);
    Lanes lanes = transposed == null ? null : new Lanes(transposed, table);
    Slice inverted = source.optional(SectionType.INVERTED);
    Slice binary = source.optional(SectionType.BOUNDS);
    Slice lookup = source.optional(SectionType.LOOKUP);
    Slice ambiguous = source.optional(SectionType.AMBIGUOUS);
    Marks lowerCase = lowerCase(source, table);
    CpgCounts cpg = new CpgCounts(source.optional(SectionType.CPG), symbols, stretches);
    Slice bases = source.optional(SectionType.BASE_COUNTS);
    Slice wavelet = source.requiredOfFile(SectionType.WAVELET);
    Slice envelopes = source.requiredOfFile(SectionType.ENVELOPES);
    return new Sections(
        table,
        symbols,
        records,
        new Names(source.required(SectionType.NAMES), records),
        stretches,
        new OriginalText(
            source.required(lowerCase == null ? SectionType.TEXT : SectionType.CASELESS_TEXT),
            symbols,
            lowerCase),
        lowerCase,
        ambiguous == null ? null : new Marks(ambiguous, table.letters()),
        cpg,
        bases == null ? null : new BaseCounts(bases, symbols, cpg, lowerCase),
        wavelet == null ? null : new WaveletTree(wavelet, table),
        envelopes == null ? null : new Envelopes(envelopes, table),
        lanes,
        inverted == null ? null : new InvertedTable(inverted, table),
        binary == null ? null : new BinaryTables(binary, table, stretches),
        lookup == null ? null : new LookupTables(lookup, table),
        lanes == null ? chunkWithoutLanes : lanes.tileLength());
  }

  /** Returns the marks of the lower-case symbols, or null if {@code source} has no case section. */
  static @Nullable Marks lowerCase(SectionSource source, SymbolTable table) {
    Slice cased = source.optional(SectionType.CASE);
    if (cased != null && !new Bases(table).anyMasked()) {
      throw cased.damaged("the alphabet has no base in lower case");
    }
    return cased == null ? null : new Marks(cased, table.length());
  }
}
