package io.parikh.internal.io.table;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file of queries, regions or aliases. A row is a line that is neither blank nor a
 * {@code #} comment, with any further lines that a quoted cell in it runs over.
 */
public final class TableFile implements Closeable {
  /**
   * The most characters that a line may have. It also limits, roughly, the bytes of heap for lines
   * that are read ahead.
   */
  public static final int MAX_LINE = 1 << 22;

  /** Of consecutive comment lines, only the last this many are tried as the table's header. */
  private static final int COMMENTS_OF_A_RUN = 3;

  private static final int MOST_COMMENTS = 100;

  private final LineFile lines;

  /**
   * The comment lines that {@link #head} has met and that may be a header, without their leading
   * {@code #} signs.
   */
  private final List<Line> comments = new ArrayList<>();

  private @Nullable Consumer<Line> commentListener;
  private boolean joinsQuotedLines = true;

  /**
   * The line number of the last comment met, so that a comment that is read again is not passed to
   * the listener twice.
   */
  private long lastComment;

  /**
   * Starts to read {@code stream}, which messages call {@code name}.
   *
   * @param encoding null to detect it
   * @throws InvalidInputException if the first bytes are those of a binary format
   */
  public TableFile(InputStream stream, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    lines = new LineFile(stream, name, encoding, warnings);
  }

  /**
   * Passes each comment line to {@code listener} once, trimmed and with its {@code #}. That happens
   * when the line is first read, so {@link #head()} may pass a comment on before the rows above it
   * are consumed.
   */
  public void onComment(Consumer<Line> listener) {
    commentListener = listener;
  }

  /**
   * Sets whether a quoted cell may run over several lines, as it may by default. Switch that off
   * where a quote may be a letter of a pattern.
   */
  public void joinQuotedLines(boolean wanted) {
    joinsQuotedLines = wanted;
  }

  /** Returns the next {@link Head#ROWS} rows and the comments so far, without consuming a row. */
  public Head head() throws IOException {
    return head(Head.ROWS);
  }

  /**
   * As {@link #head()}, but with up to {@link Head#LONG_ROWS} rows, to reach a header that stands
   * under a long block of a tool's settings.
   */
  public Head longHead() throws IOException {
    return head(Head.LONG_ROWS);
  }

  private Head head(int most) throws IOException {
    List<Line> rows = new ArrayList<>();
    while (rows.size() < most && (rows.isEmpty() || lines.markedWeight() < MAX_LINE)) {
      if (rows.isEmpty()) {
        // The comments above the first row are consumed for good, as a VCF may have millions.
        lines.mark();
      }
      Line line = lines.next();
      if (line == null) {
        break;
      }
      long commentBefore = lastComment;
      if (isRow(line)) {
        rows.add(completed(line));
      } else if (lastComment > commentBefore) {
        remember(line, rows.isEmpty());
      }
    }
    lines.reset();
    return new Head(rows, List.copyOf(comments));
  }

  /**
   * Keeps {@code comment} as a possible header. If there are too many, those nearest to the first
   * row are kept.
   *
   * @param aboveTheRows whether no unconsumed row stands above {@code comment}
   */
  private void remember(Line comment, boolean aboveTheRows) {
    int runStart = comments.size() - COMMENTS_OF_A_RUN;
    if (runStart >= 0 && comments.get(runStart).number() == comment.number() - COMMENTS_OF_A_RUN) {
      comments.remove(runStart);
    } else if (comments.size() == MOST_COMMENTS && aboveTheRows) {
      comments.remove(0);
    }
    if (comments.size() < MOST_COMMENTS) {
      comments.add(new Line(comment.number(), withoutSigns(Cells.trim(comment.text()))));
    }
  }

  /**
   * Returns {@code comment} without its leading {@code #} signs and the spaces after them. A quote
   * before the signs is kept.
   */
  private static String withoutSigns(String comment) {
    int from = comment.indexOf('#');
    int to = from;
    while (comment.startsWith("#", to)) {
      to++;
    }
    while (comment.startsWith(" ", to)) {
      to++;
    }
    return comment.substring(0, from).concat(comment.substring(to));
  }

  /** Consumes and returns the next row, or returns null at the end of the file. */
  public @Nullable Line next() throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (isRow(line)) {
        return completed(line);
      }
    }
    return null;
  }

  /** Discards the next {@code rows} rows, and returns them. */
  public List<Line> skip(int rows) throws IOException {
    List<Line> skipped = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      Line row = next();
      if (row != null) {
        skipped.add(row);
      }
    }
    return skipped;
  }

  /**
   * Returns whether {@code line} starts a row, and so is neither blank nor a comment. A comment not
   * met before is passed to the listener of {@link #onComment}.
   */
  private boolean isRow(Line line) {
    char first = line.text().isEmpty() ? ' ' : line.text().charAt(0);
    if (first > '#' && first <= '~') {
      return true;
    }
    String content = Cells.trim(line.text());
    if (!(content.startsWith("#") || content.startsWith("\"#"))
        || Cells.isSpreadsheetError(content, content.indexOf('#'))) {
      return !content.isEmpty();
    }
    if (line.number() > lastComment) {
      lastComment = line.number();
      if (commentListener != null) {
        commentListener.accept(new Line(line.number(), content));
      }
    }
    return false;
  }

  /** Returns the row that starts with {@code first}, and consumes its further lines. */
  private Line completed(Line first) throws IOException {
    return joinsQuotedLines && first.text().indexOf('"') >= 0
        ? QuotedCells.joined(first, lines)
        : first;
  }

  /**
   * Returns an exception whose message gives the file, the number of {@code line} and the cause.
   */
  public InvalidInputException error(Line line, String cause) {
    return error(line, Message.of(cause));
  }

  /**
   * As {@link #error(Line, String)}, for a {@code cause} that may mention options, which the
   * library and the command line name differently.
   */
  public InvalidInputException error(Line line, Message cause) {
    return lines.error(line, cause);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
