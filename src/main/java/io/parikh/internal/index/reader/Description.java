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
    Map<String, Long> counts = new LinkedHashMap<>();
    StringBuilder group = new StringBuilder();
    List<String> names = table.names();
    for (int symbol = 0; symbol < table.size(); symbol++) {
      counts.put(names.get(symbol), table.total(symbol));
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
        Collections.unmodifiableMap(counts),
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
    Map<String, Long> counts = new LinkedHashMap<>();
    List<String> names = table.names();
    for (int symbol = 0; symbol < table.size(); symbol++) {
      counts.put(names.get(symbol), table.total(symbol));
    }
    Map<String, Long> sizes = new LinkedHashMap<>();
    List<Long> lengths = new ArrayList<>(shards.get(0).lookupLengths());
    long[] sums = new long[3];
    long longest = 0;
    for (IndexInfo shard : shards) {
      shard.sectionSizes().forEach((name, size) -> sizes.merge(name, size, Long::sum));
      lengths.retainAll(shard.lookupLengths());
      sums[0] += shard.fileSize();
      sums[1] += shard.records();
      sums[2] += shard.stretches();
      longest = Math.max(longest, shard.longestStretch());
    }
    Optional<String> group = commonGroup(shards, names);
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
        sums[0],
        table.folding().alphabet(),
        table.folding().ignoreCase(),
        sums[1],
        table.letters(),
        table.length(),
        sums[2],
        longest,
        Collections.unmodifiableMap(counts),
        Collections.unmodifiableMap(table.barriers()),
        Collections.unmodifiableMap(sizes),
        group,
        stored,
        List.copyOf(lengths));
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
