package io.parikh.internal.queryfile;

import io.parikh.internal.input.Letters;
import io.parikh.internal.table.Line;
import io.parikh.internal.table.LineFile;
import io.parikh.internal.table.Separator;
import io.parikh.model.InvalidInputException;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a FASTA file of patterns, or one query a line with an optional name before a tab. */
public final class QueryFileParser {
  private final LineFile file;
  private final UnaryOperator<Query> prepare;
  private final @Nullable Consumer<String> skipped;
  private final List<Query> queries = new ArrayList<>();

  private QueryFileParser(
      LineFile file, UnaryOperator<Query> prepare, @Nullable Consumer<String> skipped) {
    this.file = file;
    this.prepare = prepare;
    this.skipped = skipped;
  }

  /**
   * Reads every query.
   *
   * @param prepare adjusts and checks each query
   * @param skipInvalid whether an invalid query is a warning and not an error
   */
  public static List<Query> read(
      InputStream stream,
      String name,
      @Nullable Charset encoding,
      UnaryOperator<Query> prepare,
      boolean skipInvalid,
      Consumer<String> warnings)
      throws IOException {
    try (LineFile file = new LineFile(stream, name, encoding, warnings, comment -> {})) {
      QueryFileParser parser = new QueryFileParser(file, prepare, skipInvalid ? warnings : null);
      parser.readAll();
      if (parser.queries.isEmpty()) {
        warnings.accept(name + ": the file holds no query");
      }
      return parser.queries;
    }
  }

  private void readAll() throws IOException {
    Line line = file.next();
    while (line != null && line.text().startsWith(";")) {
      line = file.next();
    }
    if (line != null && line.text().startsWith(">")) {
      while (line != null) {
        line = fastaRecord(line);
      }
    }
    for (; line != null; line = file.next()) {
      String current = line.text();
      add(line, () -> parseLine(current));
    }
  }

  private static Query parseLine(String text) {
    List<String> fields = Separator.TAB.split(text);
    String written = fields.get(fields.size() - 1);
    if (fields.size() > 2) {
      throw new InvalidQueryException(
          text,
          "expected a query, or a name, a tab and a query, but found " + fields.size() + " fields");
    }
    if (text.startsWith(">")) {
      throw new InvalidQueryException(
          text, "a FASTA header below other text; remove that text, or write \\> for the letter");
    }
    Query query = hasTerms(written) ? Query.parse(written) : Query.parsePattern(written);
    return fields.size() == 1 || fields.get(0).isEmpty() ? query : query.withName(fields.get(0));
  }

  private static boolean hasTerms(String written) {
    for (int i = 0; i < written.length(); i += written.charAt(i) == '\\' ? 2 : 1) {
      if (written.charAt(i) == '=') {
        return true;
      }
    }
    return false;
  }

  /** Reads one record, and returns the next one's header. */
  private @Nullable Line fastaRecord(Line line) throws IOException {
    String name = LineFile.trim(line.text().substring(1)).split("[\\s\\h]", 2)[0];
    StringBuilder pattern = new StringBuilder();
    Line next = file.next();
    for (; next != null && !next.text().startsWith(">"); next = file.next()) {
      String text = next.text();
      if (!text.startsWith(";")) {
        text.codePoints().filter(c -> !Letters.isLayout(c)).forEach(pattern::appendCodePoint);
      }
      if (pattern.length() > LineFile.MAX_LINE) {
        throw file.error(
            line,
            "the pattern is longer than the limit of "
                + LineFile.MAX_LINE
                + " characters; give its counts instead");
      }
    }
    add(
        line,
        () -> {
          Query query = Query.anagramOf(pattern.toString());
          return name.isEmpty() ? query : query.withName(name);
        });
    return next;
  }

  private void add(Line line, Supplier<Query> query) throws InvalidInputException {
    try {
      queries.add(prepare.apply(query.get()));
    } catch (InvalidQueryException e) {
      InvalidInputException error = file.error(line, e.getMessage());
      if (skipped == null) {
        throw error;
      }
      skipped.accept(error.getMessage() + " (skipped)");
    }
  }
}
