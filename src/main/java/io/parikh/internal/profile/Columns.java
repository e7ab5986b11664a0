package io.parikh.internal.profile;

import io.parikh.internal.text.Bases;
import io.parikh.internal.text.SymbolTable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The symbols of an index as tables list them. DNA and protein have a column for every letter of
 * the alphabet, so that the tables of different indexes agree.
 */
public final class Columns {
  private final List<String> titles;

  /** The symbol of each column, or a negative number if the text lacks it. */
  private final int[] symbols;

  public Columns(SymbolTable table) {
    SortedMap<Integer, String> byFirstLetter = new TreeMap<>();
    for (String name : table.names()) {
      byFirstLetter.put(name.codePointAt(0), name);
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

  /** The symbol of a column, or a negative number if the text lacks it. */
  public int symbol(int column) {
    return symbols[column];
  }
}
