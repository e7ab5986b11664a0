package io.parikh.internal.search.jumping;

import io.parikh.internal.index.text.SymbolTable;

/** Prefixes from the inverted prefix table: firstfit in O(sigma), and prv by narrowed searches. */
public record TablePrefixes(Rows table, SymbolTable symbols) implements Prefixes {
  /** The paper's I[symbol][count]. */
  public interface Rows {
    long get(int symbol, long count);
  }

  @Override
  public void prv(long position, long[] vector) {
    // What the lower bound leaves unexplained is all that any one count can still rise by.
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
