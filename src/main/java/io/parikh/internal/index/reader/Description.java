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

/** What an index holds, copied to the heap so that it outlives the mapping. */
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

  /** What some shards hold together, given the alphabet of them all. */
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

  /** The group that the tables of every shard count, as far as that shard has its letters. */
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
