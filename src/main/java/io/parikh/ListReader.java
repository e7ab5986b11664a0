package io.parikh;

import io.parikh.internal.io.queryfile.QueryFileParser;
import io.parikh.internal.io.queryfile.QueryRules;
import io.parikh.internal.io.queryfile.QuerySink;
import io.parikh.internal.io.regionfile.Aliases;
import io.parikh.internal.io.regionfile.Catalog;
import io.parikh.internal.io.regionfile.ChosenColumns;
import io.parikh.internal.io.regionfile.RegionFile;
import io.parikh.internal.io.regionfile.RegionRules;
import io.parikh.internal.io.regionfile.RegionText;
import io.parikh.internal.io.table.PathList;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionColumn;
import io.parikh.model.RegionRow;
import io.parikh.model.Target;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads lists of queries and of regions, in any encoding, line-end style and compression that the
 * builder accepts. A reader is not safe across threads; each setter returns the same reader.
 */
public final class ListReader {
  private @Nullable Charset encoding;
  private boolean skipInvalid;
  private Alphabet alphabet = Alphabet.AUTO;
  private @Nullable String column;
  private @Nullable String nameColumn;
  private @Nullable Warnings listener;
  private Map<RegionColumn, String> regionColumns = Map.of();

  /**
   * The position that files of regions give a record's first letter: 0, 1, or -1 to let the layout
   * decide.
   */
  private int first = -1;

  private final Set<String> features = new HashSet<>();
  private boolean split;
  private boolean referenceAlleles;
  private final Aliases aliases = new Aliases();

  private ListReader() {}

  /** Returns a reader that finds the encoding, refuses invalid queries and drops warnings. */
  public static ListReader create() {
    return new ListReader();
  }

  /**
   * Sets the encoding of the files that are read. By default it is found from each one's content.
   */
  public ListReader encoding(Charset encoding) {
    this.encoding = Objects.requireNonNull(encoding);
    return this;
  }

  /**
   * Sets whether invalid queries, and invalid rows of the streams of regions, are skipped. One
   * warning for each file counts them.
   */
  public ListReader skipInvalid(boolean skipInvalid) {
    this.skipInvalid = skipInvalid;
    return this;
  }

  /**
   * Sets the alphabet of the index that queries are for. With DNA or protein a header row and
   * commas between cells are recognised, and with protein a pattern is read by {@link
   * Query#parsePeptide}.
   */
  public ListReader alphabet(Alphabet alphabet) {
    this.alphabet = Objects.requireNonNull(alphabet);
    return this;
  }

  /** Sets the column of a table that holds the queries, by its title or its number from 1. */
  public ListReader column(String column) {
    this.column = Objects.requireNonNull(column);
    return this;
  }

  /** Sets the column of a table that names the queries, by its title or its number from 1. */
  public ListReader nameColumn(String column) {
    nameColumn = Objects.requireNonNull(column);
    return this;
  }

  /**
   * Chooses the columns of files of regions, each by its title or its number from 1.
   *
   * @throws IllegalArgumentException unless there is a record, and either a position or a start and
   *     an end
   */
  public ListReader regionColumns(Map<RegionColumn, String> columns) {
    regionColumns = ChosenColumns.checked(columns);
    return this;
  }

  /**
   * Sets whether positions in files of regions are 1-based and inclusive, or 0-based and half-open.
   * By default the layout decides.
   */
  public ListReader oneBased(boolean oneBased) {
    first = oneBased ? 1 : 0;
    return this;
  }

  /**
   * Adds {@code type}, such as "exon", to the feature types whose GFF or GTF rows are read. Once
   * one is added, rows of other types are skipped.
   */
  public ListReader feature(String type) {
    features.add(Objects.requireNonNull(type));
    return this;
  }

  /**
   * Sets whether {@link RegionRow#parts} gives the blocks of a BED12 row, the exons of a gene
   * table, the blocks of a titled PSL row, or the parts of a featureCounts row. Blocks in any other
   * form make the file or the row invalid.
   */
  public ListReader split(boolean split) {
    this.split = split;
    return this;
  }

  /** Sets whether each VCF row covers only its reference allele, as in {@code bedtools nuc}. */
  public ListReader referenceAlleles(boolean referenceAlleles) {
    this.referenceAlleles = referenceAlleles;
    return this;
  }

  /**
   * Sets whether a record's name matches with or without {@code chr}, and {@code MT} matches {@code
   * chrM}. A name that the index has always wins.
   */
  public ListReader aliasChr(boolean aliasChr) {
    aliases.chr(aliasChr);
    return this;
  }

  /**
   * Adds aliases for the names of records from {@code stream}. Each of its lines lists the names of
   * one record, as in UCSC's chromAlias files; an assembly report of NCBI is also accepted. A name
   * that several lines share is ignored. The stream is not closed.
   *
   * @param name what messages call the stream
   * @throws InvalidInputException if it is in neither format
   */
  public ListReader aliases(InputStream stream, String name) throws IOException {
    aliases.read(stream, name, encoding, listener());
    return this;
  }

  /** Reads a file as {@link #aliases(InputStream, String)} does, and closes it. */
  public ListReader aliases(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return aliases(stream, file.toString());
    }
  }

  /** Sets the receiver of warnings about the files that are read. By default they are dropped. */
  public ListReader warnings(Consumer<String> warnings) {
    listener = Warnings.to(Objects.requireNonNull(warnings));
    return this;
  }

  /**
   * Reads a FASTA file of patterns, a table, mzTab, or one query a line with an optional name
   * before a tab. A line with {@code =} is read by {@link Query#parse}, and any other by {@link
   * Query#parsePattern}. The stream is not closed.
   *
   * @param name what messages call the stream
   * @param prepare may change each query, or throw {@link InvalidQueryException} to have it
   *     reported with its line, as {@link Searchable#check} does
   * @throws InvalidInputException if a query is invalid or the stream cannot be read
   */
  public List<Query> queries(InputStream stream, String name, UnaryOperator<Query> prepare)
      throws IOException {
    List<Query> queries = new ArrayList<>();
    read(stream, name, new QuerySink.Queries(queries, prepare));
    return queries;
  }

  private void read(InputStream stream, String name, QuerySink sink) throws IOException {
    QueryFileParser.read(
        stream,
        name,
        sink,
        new QueryRules(encoding, alphabet, column, nameColumn, skipInvalid, listener()));
  }

  /** Reads a file as {@link #queries(InputStream, String, UnaryOperator)} does, and closes it. */
  public List<Query> queries(Path file, UnaryOperator<Query> prepare) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return queries(stream, file.toString(), prepare);
    }
  }

  /**
   * Reads targets from the files that {@link #queries(InputStream, String, UnaryOperator)} takes,
   * and in the same way, except that a line with {@code =} is read by {@link Target#parse}.
   *
   * @param prepare may change each target, or throw {@link InvalidQueryException} to have it
   *     reported with its line, as {@link Searchable#checkNearest} does
   */
  public List<Target> targets(InputStream stream, String name, UnaryOperator<Target> prepare)
      throws IOException {
    List<Target> targets = new ArrayList<>();
    read(stream, name, new QuerySink.Targets(targets, prepare));
    return targets;
  }

  /** Reads a file as {@link #targets(InputStream, String, UnaryOperator)} does, and closes it. */
  public List<Target> targets(Path file, UnaryOperator<Target> prepare) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return targets(stream, file.toString(), prepare);
    }
  }

  /** Reads a file as {@link #regions(InputStream, String, ParikhIndex)} does, and closes it. */
  public List<Region> regions(Path file, ParikhIndex index) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return regions(stream, file.toString(), index);
    }
  }

  /**
   * Reads a file as {@link #regionRows(InputStream, String, Searchable)} does. It is closed after
   * its last row, at a failure, or when the result is closed.
   */
  public Stream<RegionRow> regionRows(Path file, Searchable index) throws IOException {
    return RegionFile.open(file, index.catalog(aliases), rules(skipInvalid, false)).rows();
  }

  /**
   * Reads a file as {@link #exclusionRows(InputStream, String, Searchable)} does, and closes it as
   * {@link #regionRows(Path, Searchable)} does.
   */
  public Stream<RegionRow> exclusionRows(Path file, Searchable index) throws IOException {
    return RegionFile.open(file, index.catalog(aliases), rules(skipInvalid, true)).rows();
  }

  /**
   * Reads all regions of a file as {@link #regionRows} does, but never skips an invalid one. Each
   * part of a row is a region.
   *
   * @param name what messages call the stream
   * @param index the index in whose records each region must lie
   * @throws InvalidInputException if a line is malformed or outside its record, or the stream
   *     cannot be read
   */
  public List<Region> regions(InputStream stream, String name, ParikhIndex index)
      throws IOException {
    try (Stream<RegionRow> rows =
        new RegionFile(stream, name, index.catalog(aliases), rules(false, false)).rows()) {
      return rows.flatMap(row -> row.parts().stream())
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Reads a file of regions lazily, in constant heap: BED and its kin, a table with a header, GFF,
   * GTF, VCF, a Picard interval list, positions, whole records, or one {@code NAME:START-END} a
   * line. A warning says what was assumed, unless the file is plain BED or declares itself. The
   * input is not closed. At a row that is malformed or lies in no record, the result throws {@link
   * UncheckedIOException} with an {@link InvalidInputException} as its cause.
   *
   * @param name what messages call the stream
   * @param index the index or the shards in whose records each region must lie
   * @throws InvalidInputException if the layout is unclear
   */
  public Stream<RegionRow> regionRows(InputStream stream, String name, Searchable index)
      throws IOException {
    return new RegionFile(stream, name, index.catalog(aliases), rules(skipInvalid, false)).rows();
  }

  /**
   * Reads regions to be excluded, as {@link #regionRows} does, from a list that may have been made
   * for a whole assembly. It skips rows whose record the index lacks and clips at a record's end,
   * with one warning. After the last row the result throws if no record's name was known, and
   * adding or dropping {@code chr} would mend that.
   */
  public Stream<RegionRow> exclusionRows(InputStream stream, String name, Searchable index)
      throws IOException {
    return new RegionFile(stream, name, index.catalog(aliases), rules(skipInvalid, true)).rows();
  }

  /**
   * Reads as {@link #regionRows} or {@link #exclusionRows} does, but checks the rows against {@code
   * lengths}, so that no index need be open.
   *
   * @param lengths the length of each record, by its name
   * @param exclusions whether to read as {@link #exclusionRows} does
   */
  public Stream<RegionRow> regionRows(
      InputStream stream, String name, Map<String, Long> lengths, boolean exclusions)
      throws IOException {
    Catalog catalog =
        new Catalog("the shards", record -> lengths.getOrDefault(record, -1L), aliases);
    return new RegionFile(stream, name, catalog, rules(skipInvalid, exclusions)).rows();
  }

  private RegionRules rules(boolean skip, boolean exclusions) {
    return new RegionRules(
        encoding,
        skip,
        exclusions,
        regionColumns,
        first,
        Set.copyOf(features),
        split,
        referenceAlleles,
        listener());
  }

  /**
   * Returns the receiver of warnings. The default, which drops them, is made here and not in the
   * field, since creating a lambda slows the start of the JVM.
   */
  private Warnings listener() {
    return listener == null ? warning -> {} : listener;
  }

  /**
   * Parses {@code text} of the form {@code NAME[:START-END]}, which counts from 1 and includes its
   * end, as a region of {@code index}. The region's name is {@code text}.
   *
   * @param clip whether an end past the record is cut off with a warning, and not an error
   * @throws IllegalArgumentException if it is malformed, or lies in no record
   */
  public Region region(String text, Searchable index, boolean clip) {
    return RegionText.parse(text, index.catalog(aliases), clip, listener());
  }

  /**
   * Reads one path a line, as for {@link IndexBuilder#add(Path)}. A relative one starts from the
   * working folder. Empty lines and those that start with {@code #} are skipped. The stream is not
   * closed.
   *
   * @param name what messages call the stream
   * @throws InvalidInputException if the list is empty, or nothing exists at one of its paths
   */
  public List<Path> paths(InputStream stream, String name) throws IOException {
    return PathList.read(stream, name, encoding, listener());
  }

  /** Reads a file as {@link #paths(InputStream, String)} does, and closes it. */
  public List<Path> paths(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return paths(stream, file.toString());
    }
  }
}
