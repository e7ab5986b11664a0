package io.parikh.internal.search.jumping;

import io.parikh.internal.index.text.SymbolTable;

/**
 * Answers {@link Prefixes} from the inverted {@code table}, which lists the positions of each
 * symbol. {@code firstFit} takes one lookup for each symbol, and {@code prv} one binary search for
 * each.
 */
public record TablePrefixes(Rows table, SymbolTable symbols) implements Prefixes {
  /** The inverted table, which gives the position of each occurrence of each symbol. */
  public interface Rows {
    /**
     * Returns the length of the shortest prefix of the text that holds {@code symbol} {@code count}
     * times, which is 0 for a count of 0.
     */
    long get(int symbol, long count);
  }

  @Override
  public void prv(long position, long[] vector) {
    // The counts must add up to position. So no count can exceed its lower bound by more than the
    // part of position that the bounds do not yet account for, which narrows each search.
    long open = position;
    for (long count : vector) {
      open -= count;
    }
    int last = vector.length - 1;
    for (int symbol = 0; symbol < last && open > 0; symbol++) {
      long low = vector[symbol];
      long high = Math.min(symbols.total(symbol), low + open);
      while (low < high) {
        long middle = (low + high + 1) >> 1;
        if (table.get(symbol, middle) <= position) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      open -= low - vector[symbol];
      vector[symbol] = low;
    }
    vector[last] += open;
  }

  @Override
  public long firstFit(long[] vector) {
    long position = 0;
    for (int symbol = 0; symbol < vector.length; symbol++) {
      position = Math.max(position, table.get(symbol, vector[symbol]));
    }
    return position;
  }
}
