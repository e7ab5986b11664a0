package io.parikh;

import io.parikh.internal.list.BedParser;
import io.parikh.internal.list.QueryFileParser;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads lists of queries and of regions, in any encoding, line-end style and compression that the
 * builder accepts. A list is held on the heap. A reader is not safe across threads; each setter
 * returns the same reader.
 */
public final class ListReader {
  private @Nullable Charset encoding;
  private boolean skipInvalid;
  private Consumer<String> warnings = warning -> {};

  private ListReader() {}

  /** Returns a reader that finds the encoding, refuses invalid queries and drops warnings. */
  public static ListReader create() {
    return new ListReader();
  }

  /** Sets the encoding. */
  public ListReader encoding(Charset encoding) {
    this.encoding = Objects.requireNonNull(encoding);
    return this;
  }

  /** Sets whether an invalid query is skipped with a warning. */
  public ListReader skipInvalid(boolean skipInvalid) {
    this.skipInvalid = skipInvalid;
    return this;
  }

  /** Sets who hears of warnings. */
  public ListReader warnings(Consumer<String> warnings) {
    this.warnings = Objects.requireNonNull(warnings);
    return this;
  }

  /**
   * Reads a FASTA file of patterns, or one query a line with an optional name before a tab. A line
   * with {@code =} is read by {@link Query#parse}, and any other by {@link Query#parsePattern}. The
   * stream is not closed.
   *
   * @param name what messages call the stream
   * @param prepare may change each query, or throw {@link InvalidQueryException} to have it
   *     reported with its line, as {@link Searchable#check} does
   * @throws InvalidInputException if a query is invalid or the stream cannot be read
   */
  public List<Query> queries(InputStream stream, String name, UnaryOperator<Query> prepare)
      throws IOException {
    return QueryFileParser.read(stream, name, encoding, prepare, skipInvalid, warnings);
  }

  /**
   * Reads the regions of a BED file, which are 0-based and half-open. The stream is not closed.
   *
   * @param name what messages call the stream
   * @param index the index in whose records each region must lie
   * @throws InvalidInputException if a line is malformed or outside its record, or the stream
   *     cannot be read
   */
  public List<Region> regions(InputStream stream, String name, ParikhIndex index)
      throws IOException {
    return BedParser.read(stream, name, encoding, index::check, warnings);
  }
}
