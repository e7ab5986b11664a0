package io.parikh;

import io.parikh.internal.analysis.profile.Columns;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.index.text.SymbolTables;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.storage.store.FrontOfFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Alphabet;
import io.parikh.model.IndexException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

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
      return new IndexAlphabet(
          SymbolTable.read(new FrontOfFile(stream, name).section(SectionType.ALPHABET)), name);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Reads as {@link #read(InputStream, String)} does, and goes on through the records, which come
   * next in the file. They are held on the heap meanwhile.
   *
   * @param records takes each record in turn
   */
  public static IndexAlphabet read(InputStream stream, String name, Consumer<RecordInfo> records)
      throws IOException {
    try {
      FrontOfFile front = new FrontOfFile(stream, name);
      SymbolTable table = SymbolTable.read(front.section(SectionType.ALPHABET));
      Records all = new Records(front.section(SectionType.RECORDS), table.letters());
      for (long number = 0; number < all.count(); number++) {
        records.accept(all.describe(number));
      }
      return new IndexAlphabet(table, name);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the symbols as {@link IndexedText#symbols} does. */
  public List<String> symbols() {
    return new Columns(table, name).titles();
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
   * Returns the alphabet of this index and another as shards of one text, under this one's name.
   *
   * @throws IllegalArgumentException if they differ in their alphabet, or in the letters that they
   *     fold
   */
  public IndexAlphabet with(IndexAlphabet other) {
    return new IndexAlphabet(
        SymbolTables.union(List.of(table, other.table), number -> number == 0 ? name : other.name),
        name);
  }
}
