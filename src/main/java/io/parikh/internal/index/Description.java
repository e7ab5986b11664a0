package io.parikh.internal.index;

import io.parikh.internal.cores.LookupTables;
import io.parikh.internal.store.Container;
import io.parikh.internal.store.SectionSource;
import io.parikh.internal.structure.BinaryTables;
import io.parikh.internal.text.SymbolTable;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexInfo;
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
            : lookup.plan().services().stream().map(service -> (long) service.length()).toList());
  }
}
