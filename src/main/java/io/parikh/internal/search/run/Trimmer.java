package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.model.Alphabet;
import io.parikh.model.Strand;

/** Shortens joined regions until they start and end with a symbol of a group. */
final class Trimmer {
  private final Symbols symbols;
  private final boolean[] forward;
  private final boolean[] reverse;

  /** Throws {@link IllegalArgumentException} if the index cannot count the letters. */
  Trimmer(OpenIndex index, String letters) {
    symbols = index.sections().symbols();
    forward = QueryCompiler.of(index).group(letters, Strand.FORWARD);
    reverse =
        symbols.table().folding().alphabet() == Alphabet.DNA
            ? QueryCompiler.of(index).group(letters, Strand.REVERSE)
            : forward;
  }

  /** The first member of a range, or else its end. */
  long start(Strand strand, long from, long to) {
    long at = from;
    while (at < to && !holds(strand, at)) {
      at++;
    }
    return at;
  }

  /** The position after the last member of a range, or else its start. */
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
