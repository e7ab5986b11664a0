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
 * The symbols of a text in the order in which output tables list their counts, one to a column. DNA
 * and protein have a column for every letter of the alphabet, even if the text lacks it, so that
 * the tables of different indexes agree.
 */
public final class Columns {
  private static final int REMEMBERED_GROUPS = 1024;

  /**
   * Some letters that are counted together, such as GC, in terms of one text's symbols.
   *
   * @param symbols the distinct symbol numbers of those of the letters that the text has
   * @param absent the code points of the letters that the text lacks, in their canonical form, such
   *     as upper case for DNA
   */
  record Group(int[] symbols, int[] absent) {}

  final SymbolTable table;
  final Bases bases;

  /** The name by which error messages refer to the text. */
  final String name;

  private final Map<String, Group> groups = new ConcurrentHashMap<>();
  private final Map<SymbolTable, int[]> shardColumns = new ConcurrentHashMap<>();
  private final List<String> titles;

  /**
   * For each column of the output, the number of the symbol that it counts, or a negative number if
   * the text lacks that letter.
   */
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

  /** Returns the heading of each column of the output: the letter or letters that it counts. */
  public List<String> titles() {
    return titles;
  }

  /**
   * Returns the number of the symbol that is counted in column number {@code column} of the output,
   * or a negative number if the text lacks that letter.
   */
  public int symbol(int column) {
    return symbols[column];
  }

  /**
   * Returns an array that maps each symbol number of {@code shard}, the alphabet of one of the
   * text's indexes, to the number of the output column that counts the symbol.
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
   * Returns whether the output has exactly the columns A, C, G and T. That holds for DNA unless the
   * index stores two bases as one symbol.
   */
  boolean areBases() {
    return isDna() && !bases.areFolded();
  }

  /**
   * Looks up the symbols of {@code letters}, such as "GC", which are to be counted together.
   *
   * @throws IllegalArgumentException if there are no letters, or one cannot be counted
   */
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
