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
   * Creates a trimmer that shortens regions of {@code index} until they start and end with one of
   * {@code letters}. Throws {@link IllegalArgumentException} if the index cannot count one of
   * those.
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
   * Returns where the region [{@code from}, {@code to}) on {@code strand} starts once trimmed: at
   * the first of the letters given to the constructor, or at {@code to} if it has none.
   */
  long start(Strand strand, long from, long to) {
    long at = from;
    while (at < to && !holds(strand, at)) {
      at++;
    }
    return at;
  }

  /**
   * Returns where the region [{@code from}, {@code to}) on {@code strand} ends once trimmed: after
   * the last of the letters given to the constructor, or at {@code from} if it has none.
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
