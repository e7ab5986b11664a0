package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.util.List;
import java.util.Locale;

/**
 * Judges whether the cells of a table look like queries, given the index's alphabet in {@code
 * rules}.
 */
record QueryCells(QueryRules rules) {
  /**
   * Returns whether {@code written} states counts, as {@code A=3,C=1} does, instead of being a
   * sequence of letters.
   *
   * @param residues whether the index holds DNA or protein. If so, an equals sign in the brackets
   *     of a peptide's modification is ignored, and a comparison after a length, as in {@code
   *     20:GC>9}, states a count too.
   */
  static boolean hasTerms(String written, boolean residues) {
    int depth = 0;
    for (int i = 0; i < written.length(); i += written.charAt(i) == '\\' ? 2 : 1) {
      char sign = written.charAt(i);
      depth += !residues ? 0 : sign == '[' || sign == '(' ? 1 : sign == ']' || sign == ')' ? -1 : 0;
      if (depth <= 0
          && (sign == '='
              || (residues
                  && "<>\u2264\u2265".indexOf(sign) >= 0
                  && Character.isDigit(written.charAt(0))))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether {@code letters} has ASCII letters in both upper and lower case. */
  static boolean isMixedCase(String letters) {
    boolean upper = false;
    boolean lower = false;
    for (int i = 0; i < letters.length(); i++) {
      upper |= letters.charAt(i) >= 'A' && letters.charAt(i) <= 'Z';
      lower |= letters.charAt(i) >= 'a' && letters.charAt(i) <= 'z';
    }
    return upper && lower;
  }

  /**
   * Returns whether {@code cell} states counts, as {@code A=3,C=1} does, or is a sequence. Outside
   * DNA a sequence must be in capitals, since a word in lower case is more likely a title or a
   * name.
   */
  boolean looksLikeQuery(String cell) {
    return hasTerms(cell, rules.residues()) || isSequence(bare(cell));
  }

  /** As {@link #looksLikeQuery}, but false for a setting such as {@code tolerance=10}. */
  boolean isSurelyQuery(String cell) {
    return hasTerms(cell, rules.residues())
        ? cell.equals(cell.toUpperCase(Locale.ROOT))
        : isSequence(bare(cell));
  }

  /** Returns whether {@code cell} is a peptide whose residues are in both upper and lower case. */
  boolean isMixedCasePeptide(String cell) {
    String letters = bare(cell);
    return rules.alphabet() == Alphabet.PROTEIN
        && isMixedCase(letters)
        && isSequence(letters.toUpperCase(Locale.ROOT));
  }

  /**
   * Returns whether the cell in {@code column} looks like a query in more than half of the {@code
   * rows}. Rows in which it is empty or a missing value, such as NA, are not counted.
   */
  boolean holdsQueries(List<List<String>> rows, int column) {
    int balance = 0;
    for (List<String> row : rows) {
      String cell = Cells.at(row, column);
      if (!Cells.isMissing(cell)) {
        balance += looksLikeQuery(cell) || isMixedCasePeptide(cell) ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Returns the residues of a peptide without its modifications, and any other cell as it is. */
  private String bare(String cell) {
    if (rules.alphabet() != Alphabet.PROTEIN || cell.isEmpty() || cell.indexOf('\\') >= 0) {
      return cell;
    }
    try {
      return Query.parsePeptide(cell).pattern().orElseThrow();
    } catch (InvalidQueryException endsInADigit) {
      return cell;
    }
  }

  private boolean isSequence(String letters) {
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      if (rules.alphabet() == Alphabet.DNA
          ? "ACGTUNacgtun".indexOf(letter) < 0
          : letter < 'A' || letter > 'Z') {
        return false;
      }
    }
    return !letters.isEmpty();
  }
}
