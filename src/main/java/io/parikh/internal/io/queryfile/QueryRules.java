package io.parikh.internal.io.queryfile;

import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file of queries.
 *
 * @param alphabet that of the index, or AUTO if it is unknown
 * @param column the title or number of the column of queries, or null to find it
 */
public record QueryRules(
    @Nullable Charset encoding,
    Alphabet alphabet,
    @Nullable String column,
    @Nullable String nameColumn,
    boolean skipInvalid,
    Warnings warnings) {
  /** Only there can a word or a comma be told from a pattern. */
  boolean residues() {
    return alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
  }
}
