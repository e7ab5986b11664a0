package io.parikh.internal.index.reader;

import io.parikh.internal.index.lookup.LookupTables;
import io.parikh.internal.index.structure.BinaryTables;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.store.Container;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@link IndexInfo} of one index or of several shards. It is a copy on the heap, so it can
 * still be read after they are closed.
 */
public record Description(
    int formatVersion,
    long fileSize,
    Alphabet alphabet,
    boolean ignoresCase,
    long records,
    long letters,
    long symbols,
    long stretches,
    long longestStretch,
    Map<String, Long> symbolCounts,
    Map<String, Long> barrierCounts,
    Map<String, Long> sectionSizes,
    Optional<String> binaryGroup,
    long storedBoundsLength,
    List<Long> lookupLengths)
    implements IndexInfo {

  /**
   * Describes one index, whose raw sections are {@code source} and whose readers are {@code
   * sections}.
   */
  public static Description of(SectionSource source, Sections sections) {
    SymbolTable table = sections.table();
    BinaryTables binary = sections.binary();
    LookupTables lookup = sections.lookup();
    StringBuilder group = new StringBuilder();
    List<String> names = table.names();
    for (int symbol = 0; symbol < table.size(); symbol++) {
      group.append(binary != null && binary.inGroup(symbol) ? names.get(symbol) : "");
    }
    return new Description(
        Container.FORMAT_VERSION,
        source.length(),
        table.folding().alphabet(),
        table.folding().ignoreCase(),
        sections.records().count(),
        table.letters(),
        table.length(),
        sections.stretches().count(),
        sections.stretches().longest(),
        countsByLabel(table),
        Collections.unmodifiableMap(table.barriers()),
        source.sectionSizes(),
        binary == null ? Optional.empty() : Optional.of(group.toString()),
        binary == null ? 0 : binary.storedLength(),
        lookup == null
            ? List.of()
            : lookup.plan().entries().stream().map(entry -> (long) entry.length()).toList());
  }

  /**
   * Describes {@code shards} as one text, whose joint alphabet is {@code table}. It lists only the
   * query lengths for which all of them have lookup tables.
   */
  public static Description of(List<IndexInfo> shards, SymbolTable table) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    List<Long> lengths = new ArrayList<>(shards.get(0).lookupLengths());
    long fileSize = 0;
    long records = 0;
    long stretches = 0;
    long longest = 0;
    for (IndexInfo shard : shards) {
      shard.sectionSizes().forEach((name, size) -> sizes.merge(name, size, Long::sum));
      lengths.retainAll(shard.lookupLengths());
      fileSize += shard.fileSize();
      records += shard.records();
      stretches += shard.stretches();
      longest = Math.max(longest, shard.longestStretch());
    }
    Optional<String> group = commonGroup(shards, table.names());
    long stored =
        group.isEmpty()
            ? 0
            : shards.stream()
                .filter(shard -> shard.storedBoundsLength() < shard.longestStretch())
                .mapToLong(IndexInfo::storedBoundsLength)
                .min()
                .orElse(longest);
    return new Description(
        Container.FORMAT_VERSION,
        fileSize,
        table.folding().alphabet(),
        table.folding().ignoreCase(),
        records,
        table.letters(),
        table.length(),
        stretches,
        longest,
        countsByLabel(table),
        Collections.unmodifiableMap(table.barriers()),
        Collections.unmodifiableMap(sizes),
        group,
        stored,
        List.copyOf(lengths));
  }

  /** Returns how often each symbol of {@code table} occurs, keyed by its label and in its order. */
  private static Map<String, Long> countsByLabel(SymbolTable table) {
    Map<String, Long> counts = new LinkedHashMap<>();
    List<String> names = table.names();
    for (int symbol = 0; symbol < table.size(); symbol++) {
      counts.put(names.get(symbol), table.total(symbol));
    }
    return Collections.unmodifiableMap(counts);
  }

  /**
   * Returns the group of letters whose least and greatest count for each window length all {@code
   * shards} store, in the order of {@code symbols}. It is empty if a shard stores no such counts,
   * or contains one of those letters and leaves it out of its group.
   */
  private static Optional<String> commonGroup(List<IndexInfo> shards, List<String> symbols) {
    if (shards.stream().anyMatch(shard -> shard.binaryGroup().isEmpty())) {
      return Optional.empty();
    }
    List<String> group =
        symbols.stream()
            .filter(
                symbol ->
                    shards.stream()
                        .anyMatch(shard -> shard.binaryGroup().orElseThrow().contains(symbol)))
            .toList();
    boolean agreed =
        shards.stream()
            .allMatch(
                shard ->
                    group.stream()
                        .filter(shard.symbolCounts()::containsKey)
                        .allMatch(shard.binaryGroup().orElseThrow()::contains));
    return agreed ? Optional.of(String.join("", group)) : Optional.empty();
  }
}
