package io.parikh;

import io.parikh.internal.criteria.QueryCompiler;
import io.parikh.internal.store.FrontOfFile;
import io.parikh.internal.text.SymbolTable;
import io.parikh.internal.text.SymbolTables;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * The alphabet of an index, read from the front of its file alone. With it, queries can be checked
 * without fetching an index that lies elsewhere. It is immutable.
 */
public final class IndexAlphabet {
  private final SymbolTable table;
  private final String name;

  private IndexAlphabet(SymbolTable table, String name) {
    this.table = table;
    this.name = name;
  }

  /**
   * Reads the first few kilobytes of an index. The stream is not closed.
   *
   * @param name what messages call the index
   * @throws IndexException as {@link ParikhIndex#open(Path)} does, for the part that is read
   */
  public static IndexAlphabet read(InputStream stream, String name) throws IOException {
    try {
      return new IndexAlphabet(SymbolTable.read(FrontOfFile.alphabet(stream, name)), name);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the alphabet, which is never {@link Alphabet#AUTO}. */
  public Alphabet alphabet() {
    return table.folding().alphabet();
  }

  /**
   * Checks a query as a search with the automatic engine would.
   *
   * @throws InvalidQueryException if the index cannot serve it
   */
  public void check(Query query) {
    new QueryCompiler(table, name).check(query);
  }

  /**
   * Checks that another index can be a shard beside this one.
   *
   * @throws IllegalArgumentException if they differ in their alphabet, or in the letters that they
   *     fold
   */
  public void checkAgreement(IndexAlphabet other) {
    SymbolTables.union(List.of(table, other.table), number -> number == 0 ? name : other.name);
  }
}
