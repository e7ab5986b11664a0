package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Header;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file of queries.
 *
 * @param encoding null to detect it
 * @param alphabet the alphabet of the index, or AUTO if it is unknown
 * @param column the column of queries, by its title or its number from 1, or null to guess it
 * @param nameColumn the column of the queries' names, given in the same way
 * @param skipInvalid whether an invalid query is counted and skipped, instead of being an error
 */
public record QueryRules(
    @Nullable Charset encoding,
    Alphabet alphabet,
    @Nullable String column,
    @Nullable String nameColumn,
    boolean skipInvalid,
    Warnings warnings) {
  /**
   * Returns whether the index holds DNA or protein. For any other alphabet a title, a comma or a
   * quote could be part of a pattern, so much less of a file's layout can be guessed.
   */
  boolean residues() {
    return alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
  }

  boolean choosesColumns() {
    return column != null || nameColumn != null;
  }

  /** Returns a title that the user chose, which the header must have, or null if there is none. */
  @Nullable String chosenTitle() {
    if (column != null && Header.isTitle(column)) {
      return column;
    }
    return nameColumn != null && Header.isTitle(nameColumn) ? nameColumn : null;
  }
}
