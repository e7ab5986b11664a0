package io.parikh.internal.io.table;

import io.parikh.internal.io.input.ByteSource;
import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Signature;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of queries or regions as its lines with content: no empty rows and no {@code #} comments.
 */
public final class LineFile implements Closeable {
  public static final int MAX_LINE = 1 << 22;

  /** The lines that a guess may look at. */
  private static final int HEAD = 20;

  private final ByteSource bytes;
  private final Characters in;
  private final Consumer<Line> comments;
  private final Queue<Line> ahead = new ArrayDeque<>();

  /** Takes who hears of each comment line, which may be before the lines above it are taken. */
  public LineFile(
      InputStream stream,
      String name,
      @Nullable Charset encoding,
      Warnings warnings,
      Consumer<Line> comments)
      throws IOException {
    this.comments = comments;
    bytes = new ByteSource(stream, name).decompressed(warnings);
    try {
      Signature signature = bytes.signature();
      // A Picard interval list starts as a SAM file does.
      if (signature != null && signature != Signature.SAM) {
        throw Message.of(name, ": this looks like ", signature.advice())
            .as(InvalidInputException::new);
      }
      in = new Characters(bytes, name, encoding, warnings);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** The next few lines, without taking them. */
  public List<Line> head() throws IOException {
    long characters = ahead.stream().mapToLong(line -> line.text().length()).sum();
    while (ahead.size() < HEAD && characters < MAX_LINE) {
      Line line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.text().length();
    }
    return List.copyOf(ahead);
  }

  /** The next line, or null at the end. */
  public @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** Takes some lines of the head. */
  public void skip(int lines) throws IOException {
    for (int i = 0; i < lines; i++) {
      next();
    }
  }

  private @Nullable Line read() throws IOException {
    while (in.peek() != Characters.END) {
      in.skipByteOrderMarks();
      Line line = new Line(in.line(), in.restOfLine(MAX_LINE, "the line"));
      if (line.text().indexOf(0) >= 0) {
        throw error(
            line,
            Message.of(
                "a NUL character, so this is not a text file",
                Message.advice(", or it needs ", Setting.ENCODING)));
      }
      String content = trim(line.text());
      if ((content.startsWith("#") || content.startsWith("\"#")) && !isErrorCell(content)) {
        comments.accept(new Line(line.number(), content));
      } else if (!content.isEmpty()) {
        return line;
      }
    }
    return null;
  }

  /** A spreadsheet's error value in the first cell makes a row look like a comment. */
  private static boolean isErrorCell(String row) {
    for (String error :
        List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")) {
      if (row.startsWith(error, row.indexOf('#'))) {
        return true;
      }
    }
    return false;
  }

  /** Trims white space, except a last space that a backslash escapes. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && Characters.isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start
        && (Characters.isSpace(text.charAt(end - 1)) || text.charAt(end - 1) == 0x1A)) {
      end--;
    }
    int backslashes = 0;
    while (end - backslashes > start && text.charAt(end - backslashes - 1) == '\\') {
      backslashes++;
    }
    return text.substring(start, backslashes % 2 == 1 && text.startsWith(" ", end) ? end + 1 : end);
  }

  /** The file and the line, as a message begins. */
  public String place(Line line) {
    return in.place(line.number());
  }

  public InvalidInputException error(Line line, String cause) {
    return in.errorOnLine(line.number(), cause);
  }

  public InvalidInputException error(Line line, Message cause) {
    return in.errorOnLine(line.number(), cause);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
