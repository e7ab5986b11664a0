package io.parikh.internal.list;

import io.parikh.internal.input.ByteSource;
import io.parikh.internal.input.Characters;
import io.parikh.internal.input.Signature;
import io.parikh.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A query or BED file as its lines with content: no blank lines and no {@code #} comments. */
final class LineFile implements Closeable {
  static final int MAX_LINE = 1 << 22;

  private final ByteSource bytes;
  private final Characters in;
  private long line;

  LineFile(InputStream stream, String name, @Nullable Charset encoding, Consumer<String> warnings)
      throws IOException {
    bytes = new ByteSource(stream, name).decompressed(warnings);
    try {
      Signature signature = bytes.signature();
      if (signature != null) {
        throw new InvalidInputException(name + ": this looks like " + signature.advice);
      }
      in = new Characters(bytes, name, encoding, warnings);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** The next line, not trimmed, or null at the end. */
  @Nullable String next() throws IOException {
    while (in.peek() != Characters.END) {
      in.skipByteOrderMarks();
      line = in.line();
      String text = in.restOfLine(MAX_LINE, "the line");
      if (text.indexOf(0) >= 0) {
        throw error(line, "a NUL character, so this is not a text file, or it needs --encoding");
      }
      String content = trim(text);
      if (!content.isEmpty() && !unquote(content).startsWith("#") && !content.startsWith("\"#")) {
        return text;
      }
    }
    return null;
  }

  /** Trims white space, except a last space that a backslash escapes. */
  static String trim(String text) {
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

  /** The tab-separated fields, trimmed and unquoted, without the empty ones at the end. */
  static List<String> fields(String text) {
    List<String> fields = new ArrayList<>();
    for (String field : text.split("\t", 16)) {
      fields.add(unquote(trim(field)));
    }
    while (fields.size() > 1 && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** Spreadsheets put quotes around a field with a comma in it. */
  static String unquote(String field) {
    boolean quoted = field.length() >= 2 && field.startsWith("\"") && field.endsWith("\"");
    return quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field;
  }

  /** The number of the line last returned. */
  long line() {
    return line;
  }

  InvalidInputException error(long atLine, @Nullable String cause) {
    return in.errorOnLine(atLine, String.valueOf(cause));
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
