package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.table.Cells;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Notice;
import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Picks the columns of queries and of names from a header, by the user's choice or by their titles.
 * Each list of titles here is a string of {@link Header#key}s with spaces between them.
 */
record QueryTitles(TableFile file, QueryRules rules) {
  /**
   * AlphaPept's titles for the column of unmodified peptides. They are preferred, since its column
   * {@code sequence} has modifications in lower case.
   */
  private static final String NAKED = "sequencenaked nakedsequence";

  /** The usual titles of a column of queries, in the form of {@link Header#key}. */
  private static final String GENERAL =
      "sequence peptide seq query pattern motif kmer peptidesequence pepseq sequences peptides queries patterns motifs oligo primer probe barcode composition";

  /** The titles of a column of peptides that are written without their modifications. */
  private static final String STRIPPED =
      "strippedsequence strippedpeptide pepstrippedsequence basesequence basepeptide plainpeptide unmodifiedsequence aasequence dnasequence";

  /** The titles of a column of peptides that are written with their modifications. */
  private static final String MODIFIED =
      "modifiedsequence modifiedpeptide annotatedsequence peptidemodifiedsequence peptidoform proforma fullsequence";

  private static final String IDS = "name id queryname queryid peptideid sequenceid seqid";

  /** The titles of a column that identifies a mass spectrum, and so can name its peptide. */
  private static final String SPECTRA =
      "identifier scan scannr scannum scannumber scanid specid spectrum spectrumid psmid precursorid title";

  /**
   * The values by which a column titled "label" marks peptides as targets or decoys. A column with
   * only these values is not used for the queries' names.
   */
  private static final List<String> CLASSES =
      List.of("", "-", "1", "+1", "-1", "0", "1.0", "-1.0", "target", "decoy", "true", "false");

  /**
   * Returns the columns of {@code header} that are titled like queries. Only the first kind of
   * title that occurs counts: AlphaPept's, general ones such as "peptide", stripped sequences, and
   * then modified ones.
   */
  static List<Integer> queryColumns(Header header) {
    for (String titles : List.of(NAKED, GENERAL, STRIPPED, MODIFIED)) {
      if (header.column(titles) >= 0) {
        List<String> keys = List.of(titles.split(" ", -1));
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < header.titles().size(); column++) {
          if (keys.contains(header.keyOf(column))) {
            columns.add(column);
          }
        }
        return columns;
      }
    }
    return List.of();
  }

  /**
   * Returns the column of {@code header}, from 0, whose title suggests the queries' names, such as
   * "id" or "scan", or -1 if there is none.
   */
  static int nameColumn(Header header) {
    return header.column(IDS + " label " + SPECTRA);
  }

  /**
   * Returns which columns under {@code header} hold the queries and their names.
   *
   * @param rows the cells of the first rows under {@code header}
   * @throws InvalidInputException if a chosen column is lacking, or it is unclear which to take
   */
  QueryColumns columns(Header header, List<List<String>> rows) throws InvalidInputException {
    int query =
        rules.column() == null ? guessQueries(header, rows) : chosen(header, rules.column());
    int name =
        rules.nameColumn() == null
            ? guessNames(header, rows, query)
            : chosen(header, rules.nameColumn());
    return new QueryColumns(header.separator(), query, name == query ? -1 : name, header);
  }

  /**
   * Returns the one column of {@code header} that is titled like queries. If its peptides in {@code
   * rows} mix upper and lower case, a column of unmodified peptides is preferred.
   */
  private int guessQueries(Header header, List<List<String>> rows) throws InvalidInputException {
    List<Integer> columns = queryColumns(header);
    if (columns.size() != 1) {
      throw errorListingColumns(
          header,
          (columns.isEmpty() ? "no column" : "more than one column")
              + " is titled like a sequence");
    }
    int column = columns.get(0);
    int stripped = header.column(STRIPPED);
    QueryCells cells = new QueryCells(rules);
    return stripped >= 0
            && rows.stream().anyMatch(row -> cells.isMixedCasePeptide(Cells.at(row, column)))
        ? stripped
        : column;
  }

  /**
   * Returns the column of the queries' names, or -1, judged by {@code header} and the first {@code
   * rows} under it. {@code query} is the column of the queries.
   */
  private int guessNames(Header header, List<List<String>> rows, int query) {
    if (header.isComment() && rules.choosesColumns() && rules.chosenTitle() == null) {
      // The user chose columns by number, and may not mean the comment as a header, so its titles
      // pick no column of names.
      return -1;
    }
    int name = nameColumn(header);
    if (header.keyOf(name).equals("label") && holdsClasses(rows, name)) {
      return header.column("specid psmid " + SPECTRA);
    }
    // If a comment is the header and the query is in the second column, the first is its name, as
    // in a list without that comment.
    return name < 0 && header.isComment() && query == 1 && !rules.choosesColumns() ? 0 : name;
  }

  private static boolean holdsClasses(List<List<String>> rows, int column) {
    return rows.stream()
        .allMatch(row -> CLASSES.contains(Cells.at(row, column).toLowerCase(Locale.ROOT)));
  }

  /**
   * Returns the column, from 0, that the user's {@code choice} of a title or a number means, or
   * {@code otherwise} if {@code choice} is null.
   *
   * @throws InvalidInputException if {@code header} has no such column
   */
  int chosen(Header header, @Nullable String choice, int otherwise) throws InvalidInputException {
    return choice == null ? otherwise : chosen(header, choice);
  }

  private int chosen(Header header, String choice) throws InvalidInputException {
    int column = header.chosen(choice);
    if (column < 0 || column >= header.titles().size()) {
      throw errorListingColumns(header, "there is no column '" + choice + "'");
    }
    return column;
  }

  /** Returns an error that gives {@code cause}, and lists the columns to choose from. */
  InvalidInputException errorListingColumns(Header header, String cause) {
    return file.error(
        header.line(),
        Message.of(
            cause,
            Message.advice("; choose with ", Setting.COLUMN, " and ", Setting.NAME_COLUMN, " from ")
                .otherwise("; the columns are "),
            Notice.numbered(header.titles())));
  }
}
