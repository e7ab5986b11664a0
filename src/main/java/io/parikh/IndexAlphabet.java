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
   * Reads the alphabet from {@code stream}, which must be at the first byte of an index file. That
   * most often takes a few kilobytes. The stream is not closed.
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
   * Reads the alphabet as {@link #read(InputStream, String)} does, and then the names and lengths
   * of the records, which come next in the file. Those are held on the heap during the call, and
   * may take up to 1 GiB of the file.
   *
   * @param records receives each record in turn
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
   * Returns the alphabet that this index and {@code other} have as shards of one text. Messages
   * call the result by this index's name.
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
