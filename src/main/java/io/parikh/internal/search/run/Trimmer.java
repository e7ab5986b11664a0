package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.model.Alphabet;
import io.parikh.model.Strand;

/**
 * Shortens merged regions until they start and end with one of the letters given to the
 * constructor. On the reverse strand it looks for their complements.
 */
final class Trimmer {
  private final Symbols symbols;
  private final boolean[] forward;
  private final boolean[] reverse;

  /**
   * Trims to {@code letters}. Throws {@link IllegalArgumentException} if {@code index} cannot count
   * one of them.
   */
  Trimmer(OpenIndex index, String letters) {
    symbols = index.sections().symbols();
    forward = QueryCompiler.of(index).group(letters, Strand.FORWARD);
    reverse =
        symbols.table().folding().alphabet() == Alphabet.DNA
            ? QueryCompiler.of(index).group(letters, Strand.REVERSE)
            : forward;
  }

  /**
   * Returns the position of the first of the letters in [{@code from}, {@code to}), or {@code to}
   * if there is none.
   */
  long start(Strand strand, long from, long to) {
    long at = from;
    while (at < to && !holds(strand, at)) {
      at++;
    }
    return at;
  }

  /**
   * Returns the position after the last of the letters in [{@code from}, {@code to}), or {@code
   * from} if there is none.
   */
  long end(Strand strand, long from, long to) {
    long at = to;
    while (at > from && !holds(strand, at - 1)) {
      at--;
    }
    return at;
  }

  private boolean holds(Strand strand, long position) {
    return (strand == Strand.FORWARD ? forward : reverse)[symbols.get(position)];
  }
}
