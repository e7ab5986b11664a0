package io.parikh.internal.analysis.profile;

import io.parikh.internal.index.text.Bases;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.model.Alphabet;
import io.parikh.model.Strand;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The symbols of a text as tables list them. DNA and protein have a column for every letter of the
 * alphabet, so that the tables of different indexes agree.
 */
public final class Columns {
  private static final int REMEMBERED_GROUPS = 1024;

  /**
   * A group of letters, resolved for one text.
   *
   * @param symbols the distinct symbols of those letters that the text has
   * @param absent the other letters, in their canonical form
   */
  record Group(int[] symbols, int[] absent) {}

  final SymbolTable table;
  final Bases bases;

  /** What a message calls the text. */
  final String name;

  private final Map<String, Group> groups = new ConcurrentHashMap<>();
  private final Map<SymbolTable, int[]> shardColumns = new ConcurrentHashMap<>();
  private final List<String> titles;

  /** Maps each column to its symbol number, which is negative if the text lacks that letter. */
  private final int[] symbols;

  public Columns(SymbolTable table, String name) {
    this.table = table;
    this.name = name;
    bases = new Bases(table);
    SortedMap<Integer, String> byFirstLetter = new TreeMap<>();
    for (String letters : table.names()) {
      byFirstLetter.put(letters.codePointAt(0), letters);
    }
    String standard =
        switch (table.folding().alphabet()) {
          case DNA -> Bases.LETTERS;
          case PROTEIN -> "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
          default -> "";
        };
    for (int i = 0; i < standard.length(); i++) {
      char letter = standard.charAt(i);
      if (table.symbolOf(letter) < 0) {
        byFirstLetter.put((int) letter, String.valueOf(letter));
      }
    }
    titles = List.copyOf(byFirstLetter.values());
    symbols = new int[titles.size()];
    for (int column = 0; column < symbols.length; column++) {
      symbols[column] = table.symbolOf(titles.get(column).codePointAt(0));
    }
  }

  public List<String> titles() {
    return titles;
  }

  /**
   * Returns the symbol number of {@code column}, which is negative if the text lacks that letter.
   */
  public int symbol(int column) {
    return symbols[column];
  }

  /**
   * Returns an array that maps each symbol number of {@code shard}, the alphabet of one shard of
   * the text, to its column.
   */
  public int[] ofSymbolsIn(SymbolTable shard) {
    return shardColumns.computeIfAbsent(
        shard,
        own -> {
          int[] columns = new int[own.size()];
          for (int column = 0; column < symbols.length; column++) {
            int symbol = own.symbolOf(titles.get(column).codePointAt(0));
            if (symbol >= 0) {
              columns[symbol] = column;
            }
          }
          return columns;
        });
  }

  boolean isDna() {
    return table.folding().alphabet() == Alphabet.DNA;
  }

  /**
   * Returns whether the columns are exactly A, C, G and T, as in DNA with no bases folded together.
   */
  boolean areBases() {
    return isDna() && !bases.areFolded();
  }

  Group group(String letters) {
    Group group = groups.get(letters);
    if (group == null) {
      boolean[] members = new QueryCompiler(table, name).group(letters, Strand.FORWARD);
      group =
          new Group(
              IntStream.range(0, members.length).filter(symbol -> members[symbol]).toArray(),
              letters
                  .codePoints()
                  .filter(letter -> table.symbolOf(letter) < 0)
                  .map(table.folding()::canonical)
                  .distinct()
                  .toArray());
      if (groups.size() < REMEMBERED_GROUPS) {
        groups.put(letters, group);
      }
    }
    return group;
  }
}
