package io.parikh.internal.index.builder;

import io.parikh.internal.index.text.Folding;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.io.input.Letters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns the groups of letters that a user names for a build, such as IL to count as one symbol or
 * GC for the pmin/pmax tables, into letters and symbols of the alphabet.
 */
final class LetterGroups {
  private LetterGroups() {}

  /**
   * Returns a map from each letter of the groups {@code folds} to the lowest code point of its
   * group, which stands for them all. Groups that share a letter are joined.
   */
  static Map<Integer, Integer> folds(List<String> folds, Folding folding) {
    Map<Integer, Integer> least = new HashMap<>();
    for (String fold : folds) {
      TreeSet<Integer> keys = new TreeSet<>();
      for (int letter : canonical(fold, "fold", folding)) {
        keys.add(least.computeIfAbsent(letter, self -> self));
      }
      least.replaceAll((letter, key) -> keys.contains(key) ? keys.first() : key);
    }
    return least;
  }

  /**
   * Returns for each symbol of {@code table} whether the pmin/pmax tables count it, or null if the
   * index gets no such tables. They count the letters of {@code group}. If that is null, only a
   * text of at most two symbols gets the tables, and they count its first symbol.
   */
  static boolean @Nullable [] binary(@Nullable String group, SymbolTable table) {
    boolean[] members = new boolean[table.size()];
    if (group == null) {
      members[0] = true;
      return table.size() <= 2 ? members : null;
    }
    int[] symbols =
        Arrays.stream(canonical(group, "binary", table.folding()))
            .map(table::symbolOf)
            .filter(symbol -> symbol >= 0)
            .toArray();
    if (symbols.length == 0) {
      throw new IllegalArgumentException(
          "binary group '" + group + "': none of its letters occurs in the text");
    }
    for (int symbol : symbols) {
      members[symbol] = true;
    }
    return members;
  }

  /**
   * Returns each letter of {@code group} in the form that {@code folding} gives it. Throws for a
   * letter that is no symbol, and calls the group a {@code kind} group in the error.
   */
  private static int[] canonical(String group, String kind, Folding folding) {
    return group
        .codePoints()
        .map(
            letter -> {
              int canonical = folding.canonical(letter);
              if (canonical < 0) {
                throw new IllegalArgumentException(
                    kind
                        + " group '"
                        + group
                        + "': "
                        + Letters.describe(letter)
                        + " "
                        + folding.objection(canonical));
              }
              return canonical;
            })
        .toArray();
  }
}
