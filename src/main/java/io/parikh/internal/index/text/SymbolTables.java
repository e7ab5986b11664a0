package io.parikh.internal.index.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Reconciles the alphabets of several indexes that are read as one text. Each numbers only the
 * letters that it contains, so one letter may be a different symbol in each.
 */
public final class SymbolTables {
  private SymbolTables() {}

  /**
   * Returns the table that a single index would have if it held the texts of all {@code tables}.
   *
   * @param names gives the name of the index at a place in {@code tables}, for error messages
   * @throws IllegalArgumentException if two tables differ in their alphabet or in the letters that
   *     they fold together
   */
  public static SymbolTable union(List<SymbolTable> tables, IntFunction<String> names) {
    Folding folding = tables.get(0).folding();
    SortedMap<Integer, Long> census = new TreeMap<>();
    // Both maps are keyed by canonical letter, such as T for t and u in DNA. "groups" gives the
    // lowest canonical letter that shares its symbol, and "holders" the number of the first table
    // that lists it, to name in an error.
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
    // A table that has one letter of a group that the user folded into one symbol, such as I and L,
    // lists them all. So each table must give every letter the same symbol as the lowest of its
    // group. If not, the indexes were built with different groups.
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

  /**
   * Returns an array that maps each symbol of {@code from} to the symbol of the same letters in
   * {@code to}, or to a negative number if {@code to} lacks them.
   */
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
