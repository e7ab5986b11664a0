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
 * Which derived sections a build writes. The numbers are fixed in the product, and shrunk by tests
 * so that small texts cross every boundary.
 *
 * @param binary the symbols that the pmin/pmax tables count, or null for no tables
 * @param lanesFrom the shortest text that gets lanes; below it a tile would be mostly padding
 * @param boundsBudget the steps for each side of the tables, or a negative number for the default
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
   * The writers of the derived sections, the slowest first.
   *
   * @param lookupLengths the lengths that get lookup tables, in increasing order
   * @param written gives the sections of the encoded text, which are filled before these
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
