package io.parikh.internal.index.reader;

import io.parikh.internal.index.lookup.LookupWriter;
import io.parikh.internal.index.lookup.TierChoice;
import io.parikh.internal.index.structure.BaseCounts;
import io.parikh.internal.index.structure.BinaryTablesWriter;
import io.parikh.internal.index.structure.CpgCounts;
import io.parikh.internal.index.structure.Envelopes;
import io.parikh.internal.index.structure.InvertedTable;
import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.structure.WaveletTree;
import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.index.text.TextEncoder;
import io.parikh.internal.message.Warnings;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says which sections a build derives from the text. The product always uses the sizes of {@link
 * #DEFAULT}. Tests shrink them, so that small texts cross every boundary.
 *
 * @param compact whether to leave out the {@link InvertedTable}, which lists each symbol's
 *     positions
 * @param binary for each symbol, whether it is in the group whose least and greatest count for each
 *     window length is stored, or null to store no such counts
 * @param lanesFrom the fewest symbols for which the {@link Lanes}, a transposed copy of the text
 *     for scanning, are written. Below that they would be mostly padding.
 * @param maxLaneRows the most symbols in one lane, one of the 512 pieces of text that are scanned
 *     side by side
 * @param boundsBudget the most steps of work for computing the least counts of {@code binary}'s
 *     group, and as many for the greatest, or a negative number for the default
 */
public record Layout(
    boolean compact,
    boolean @Nullable [] binary,
    int lanesFrom,
    int maxLaneRows,
    long boundsBudget) {
  public static final Layout DEFAULT = new Layout(false, null, 4096, Lanes.MAX_ROWS, -1);

  public Layout with(boolean compact, boolean @Nullable [] binary) {
    return new Layout(compact, binary, lanesFrom, maxLaneRows, boundsBudget);
  }

  /**
   * Returns the writers of the sections that are derived from {@code text}, the slowest first.
   *
   * @param lookupLengths the lengths that get lookup tables, in increasing order
   * @param written gives the sections of {@code text} itself, which must be written before these
   *     writers run
   * @param origins names the input that a record came from, by its number, for a warning
   */
  public List<SectionWriter> writers(
      TextEncoder.Encoded text,
      int[] lookupLengths,
      Supplier<SectionSource> written,
      Workspace workspace,
      int threads,
      LongFunction<String> origins,
      Warnings warnings) {
    Symbols symbols = text.symbols();
    SymbolTable table = symbols.table();
    Stretches stretches = text.stretches();
    List<SectionWriter> writers = new ArrayList<>();
    if (lookupLengths.length > 0) {
      writers.add(
          new LookupWriter(
              TierChoice.plan(symbols, stretches, lookupLengths),
              symbols,
              stretches,
              workspace,
              threads));
    }
    if (binary != null) {
      long budget =
          boundsBudget < 0 ? BinaryTablesWriter.defaultBudget(table.length()) : boundsBudget;
      writers.add(new BinaryTablesWriter(symbols, stretches, binary, budget, workspace, threads));
    }
    if (!compact) {
      writers.add(new InvertedTable.Writer(symbols));
    }
    writers.add(Envelopes.writerFor(symbols));
    writers.add(new WaveletTree.Writer(symbols));
    writers.add(
        new Names.Writer(
            text.records(),
            () -> new Records(written.get().required(SectionType.RECORDS), table.letters()),
            origins,
            warnings));
    if (table.length() >= lanesFrom) {
      writers.add(Lanes.Writer.of(symbols, maxLaneRows, threads));
    }
    if (CpgCounts.serve(table)) {
      writers.add(new CpgCounts.Writer(symbols, stretches));
    }

    if (BaseCounts.serve(table)) {
      writers.add(
          new BaseCounts.Writer(
              symbols, stretches, () -> Sections.lowerCase(written.get(), table)));
    }
    return writers;
  }
}
