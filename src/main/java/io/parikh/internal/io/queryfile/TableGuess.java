package io.parikh.internal.io.queryfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.table.Header;
import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.LineFile;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.Alphabet;
import io.parikh.model.InvalidInputException;
import io.parikh.model.Query;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All the guessing about a table of queries, from its first lines. docs/inputs.md has the rules.
 */
final class TableGuess {
  /**
   * The titles of a column of queries. Those of a later group count only where no earlier one is.
   */
  private static final List<String> QUERIES =
      List.of(
          "sequence peptide seq query pattern motif kmer peptidesequence pepseq sequences peptides queries patterns motifs oligo primer probe barcode composition",
          "strippedsequence strippedpeptide pepstrippedsequence basesequence basepeptide plainpeptide unmodifiedsequence aasequence dnasequence",
          "modifiedsequence modifiedpeptide annotatedsequence peptidemodifiedsequence peptidoform proforma fullsequence");

  private static final String NAMES =
      "name id queryname queryid peptideid sequenceid seqid label identifier scan scannr scannum scannumber scanid specid spectrum spectrumid psmid precursorid title";
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA);

  private final LineFile file;
  private final QueryRules rules;
  private final Warnings notices;
  private final List<Line> head;

  private TableGuess(LineFile file, QueryRules rules, Warnings notices) throws IOException {
    this.file = file;
    this.rules = rules;
    this.notices = notices;
    head = file.head();
  }

  /**
   * Takes the lines above the first query. Returns null for a query a line, after any name and a
   * tab.
   */
  static @Nullable QueryColumns of(LineFile file, QueryRules rules, Warnings notices)
      throws IOException {
    return new TableGuess(file, rules, notices).guess();
  }

  private @Nullable QueryColumns guess() throws IOException {
    boolean chosen = rules.column() != null || rules.nameColumn() != null;
    if (head.isEmpty()
        || (!rules.residues()
            && !chosen
            && head.stream().noneMatch(line -> Separator.TAB.split(line.text()).size() > 2))) {
      return null;
    }
    Header header =
        Header.find(head, SEPARATORS, found -> found.titles().size() > 1 && isHeader(found));
    for (int row = 0; header == null && row < head.size(); row++) {
      Header single =
          new Header(
              row,
              Separator.TAB,
              List.of(
                  Separator.COMMA
                      .split(Separator.SEMICOLON.split(head.get(row).text()).get(0))
                      .get(0)));
      header =
          SEPARATORS.stream()
                      .allMatch(each -> each.split(head.get(single.row()).text()).size() == 1)
                  && isHeader(single)
              ? single
              : null;
    }
    return header == null ? untitled(chosen) : titled(header);
  }

  private List<Integer> queryColumns(Header header) {
    for (String group : QUERIES) {
      List<String> keys = List.of(group.split(" ", -1));
      List<Integer> columns =
          IntStream.range(0, header.titles().size())
              .filter(i -> keys.contains(Header.key(header.titles().get(i))))
              .boxed()
              .toList();
      if (!columns.isEmpty()) {
        return columns;
      }
    }
    return List.of();
  }

  private boolean isHeader(Header header) {
    if (head.subList(0, header.row()).stream()
        .anyMatch(
            line ->
                header.separator().split(line.text()).size() >= Math.min(2, header.titles().size())
                    && header.separator().split(line.text()).stream()
                        .anyMatch(this::looksLikeQuery))) {
      return false;
    }
    if (isTitle(rules.column()) || isTitle(rules.nameColumn())) {
      return find(
              header,
              Objects.requireNonNull(isTitle(rules.column()) ? rules.column() : rules.nameColumn()))
          >= 0;
    }
    List<Integer> columns = queryColumns(header);
    if (columns.isEmpty() || header.titles().size() > 2) {
      return !columns.isEmpty();
    }
    // PEPTIDE is the field's favourite example of one, and "motif" may be the name before a query.
    String last = header.titles().get(header.titles().size() - 1);
    boolean named =
        header.column(NAMES) == 1
            || (header.column(NAMES) == 0
                && header.titles().stream()
                    .allMatch(title -> title.equals(title.toUpperCase(Locale.ROOT))));
    return named || last.equals("SEQUENCE") || !looksLikeQuery(last);
  }

  private static boolean isTitle(@Nullable String choice) {
    return choice != null && !choice.matches("\\d{1,9}");
  }

  /** In capitals, if it is a peptide: a word in lower case is more likely a title or a name. */
  private boolean looksLikeQuery(String cell) {
    if (QueryFileParser.hasTerms(cell, rules.residues())) {
      return true;
    }
    String letters =
        rules.alphabet() == Alphabet.PROTEIN && !cell.isEmpty() && cell.indexOf('\\') < 0
            ? Query.parsePeptide(cell).pattern().orElseThrow()
            : cell;
    return letters.matches(rules.alphabet() == Alphabet.DNA ? "(?i)[ACGTUN]++" : "[A-Z]++");
  }

  private static int find(Header header, String choice) {
    if (!isTitle(choice)) {
      return Integer.parseInt(choice) - 1;
    }
    int exact = header.titles().indexOf(choice);
    return exact >= 0 || Header.key(choice).isEmpty() ? exact : header.column(Header.key(choice));
  }

  private int chosen(Header header, @Nullable String choice, int otherwise)
      throws InvalidInputException {
    int column = choice == null ? otherwise : find(header, choice);
    if (choice != null && (column < 0 || column >= header.titles().size())) {
      throw listing(header, "there is no column '" + choice + "'");
    }
    return column;
  }

  private InvalidInputException listing(Header header, String cause) {
    return file.error(
        head.get(header.row()),
        Message.of(
            cause,
            Message.advice("; choose with ", Setting.COLUMN, " and ", Setting.NAME_COLUMN, " from ")
                .otherwise("; the columns are "),
            IntStream.range(0, Math.min(100, header.titles().size()))
                .mapToObj(
                    i -> (i + 1) + " '" + Findings.shortened(header.titles().get(i), 40) + "'")
                .collect(Collectors.joining(", "))));
  }

  private QueryColumns titled(Header found) throws IOException {
    List<List<String>> rows = rows(found.row() + 1, found.separator());
    boolean numbered =
        !rows.isEmpty()
            && rows.stream()
                .allMatch(
                    row -> row.size() == found.titles().size() + 1 && row.get(0).matches("\\d+"));
    Header header = numbered ? found.withRowNames() : found;
    List<Integer> columns = queryColumns(header);
    if (rules.column() == null && columns.size() != 1) {
      throw listing(
          header,
          (columns.isEmpty() ? "no column" : "more than one column")
              + " is titled like a sequence");
    }
    int query = chosen(header, rules.column(), columns.isEmpty() ? -1 : columns.get(0));
    int name = chosen(header, rules.nameColumn(), header.column(NAMES));
    notices.accept(
        "line "
            + head.get(header.row()).number()
            + (header.row() > 0 ? " and what is above it are" : " is")
            + " skipped as a header, and the queries are those under '"
            + header.titles().get(query)
            + "'");
    file.skip(header.row() + 1);
    return new QueryColumns(
        header.titles().size() == 1 ? paddingOf(head.get(header.row()).text()) : header.separator(),
        query,
        name == query ? -1 : name);
  }

  private static Separator paddingOf(String line) {
    return SEPARATORS.stream()
        .filter(separator -> separator.occursIn(line))
        .findFirst()
        .orElse(Separator.TAB);
  }

  private List<List<String>> rows(int from, Separator separator) {
    return head.subList(from, head.size()).stream()
        .map(Line::text)
        .filter(line -> !Separator.isEmptyRow(line))
        .map(separator::split)
        .toList();
  }

  /** Without a header, the queries are in the one column that has nothing else. */
  private @Nullable QueryColumns untitled(boolean chosen) throws IOException {
    int first = (int) head.stream().takeWhile(line -> Separator.isEmptyRow(line.text())).count();
    String line = first < head.size() ? head.get(first).text() : "";
    Separator separator = paddingOf(line);
    List<String> cells = separator.split(line);
    boolean listed =
        separator == Separator.TAB
            ? cells.size() == 1 || (cells.size() == 2 && !cells.get(1).matches("[-+.\\deE]*\\d"))
            : looksLikeQuery(LineFile.trim(line))
                && QueryFileParser.hasTerms(cells.get(0), true)
                    == QueryFileParser.hasTerms(line, true)
                && !line.matches(".*[,;]\\s*");
    if (first == head.size() || (!chosen && (listed || !rules.residues()))) {
      return null;
    }
    Header shape = new Header(first, separator, cells);
    List<List<String>> rows = rows(first, separator);
    List<Integer> columns =
        IntStream.range(0, cells.size())
            .filter(
                i ->
                    looksLikeQuery(cells.get(i))
                        && 2
                                * rows.stream()
                                    .filter(row -> i < row.size() && looksLikeQuery(row.get(i)))
                                    .count()
                            > rows.size())
            .boxed()
            .toList();
    if (rules.column() == null && columns.size() != 1 && cells.size() > 1) {
      throw listing(shape, "it is not evident which column holds the queries");
    }
    int query = chosen(shape, rules.column(), columns.isEmpty() ? 0 : columns.get(0));
    int name = chosen(shape, rules.nameColumn(), query == 1 && !chosen ? 0 : -1);
    if (rules.residues()
        && rows.size() > 1
        && !looksLikeQuery(cells.get(query))
        && query < rows.get(1).size()
        && looksLikeQuery(rows.get(1).get(query))) {
      notices.accept("line " + head.get(first).number() + " is skipped as a header");
      file.skip(first + 1);
    } else if (!chosen && cells.size() > query + 1) {
      notices.warn(
          Message.of(
              "the queries are taken from column " + (query + 1),
              Message.advice("; ", Setting.COLUMN, " chooses another")));
    }
    return new QueryColumns(separator, query, name);
  }
}
