package io.parikh.internal.index.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Joins the alphabets of shards, which may each lack some of the others' letters. */
public final class SymbolTables {
  private SymbolTables() {}

  /**
   * The table that one index of all the texts would have.
   *
   * @param names what a message calls each text
   * @throws IllegalArgumentException if two differ in their alphabet or in the letters that they
   *     fold
   */
  public static SymbolTable union(List<SymbolTable> tables, IntFunction<String> names) {
    Folding folding = tables.get(0).folding();
    SortedMap<Integer, Long> census = new TreeMap<>();
    // For each canonical letter: the least of its group, and the first text that has it.
    Map<Integer, Integer> groups = new HashMap<>();
    Map<Integer, Integer> holders = new HashMap<>();
    for (int number = 0; number < tables.size(); number++) {
      SymbolTable table = tables.get(number);
      if (!table.folding().isSameAs(folding)) {
        throw new IllegalArgumentException(
            names.apply(0)
                + " and "
                + names.apply(number)
                + " differ in their alphabet, or in whether they ignore case");
      }
      int[] least = new int[table.size()];
      Arrays.fill(least, -1);
      for (int letter : table.listedLetters()) {
        int symbol = table.symbolOf(letter);
        if (table.countOf(letter) > 0) {
          census.put(letter, census.getOrDefault(letter, 0L) + table.countOf(letter));
        }
        if (symbol >= 0 && folding.canonical(letter) == letter) {
          least[symbol] = least[symbol] < 0 ? letter : least[symbol];
          holders.putIfAbsent(letter, number);
          Integer earlier = groups.put(letter, least[symbol]);
          if (earlier != null && earlier != least[symbol]) {
            throw foldedApart(names.apply(holders.getOrDefault(letter, 0)), names.apply(number));
          }
        }
      }
    }
    SymbolTable union = SymbolTable.of(folding, census, groups);
    // A text that has one letter of a folded group lists them all.
    for (int number = 0; number < tables.size(); number++) {
      SymbolTable table = tables.get(number);
      for (Map.Entry<Integer, Integer> member : groups.entrySet()) {
        if (table.symbolOf(member.getKey()) != table.symbolOf(member.getValue())) {
          throw foldedApart(
              names.apply(holders.getOrDefault(member.getKey(), 0)), names.apply(number));
        }
      }
    }
    return union;
  }

  private static IllegalArgumentException foldedApart(String one, String other) {
    return new IllegalArgumentException(one + " and " + other + " fold letters differently");
  }

  /** For each symbol of one table, that of another, which is negative where the other lacks it. */
  public static int[] translation(SymbolTable from, SymbolTable to) {
    int[] symbols = new int[from.size()];
    for (int letter : from.listedLetters()) {
      if (from.symbolOf(letter) >= 0) {
        symbols[from.symbolOf(letter)] = to.symbolOf(letter);
      }
    }
    return symbols;
  }
}
