package io.parikh.internal.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.parikh.internal.io.input.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * What stands between the cells of a row. When a file's separator is guessed, the constants are
 * tried in their order here.
 */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  /** Any run of white space. */
  SPACES(' ');

  private final char sign;

  Separator(char sign) {
    this.sign = sign;
  }

  /** Returns whether {@code line} has this separator. Spaces always count as present. */
  public boolean occursIn(String line) {
    return this == SPACES || line.indexOf(sign) >= 0;
  }

  /** Returns the first separator that cuts {@code line} into several cells, or else spaces. */
  public static Separator likeliest(String line) {
    for (Separator separator : values()) {
      if (separator.occursIn(line) && separator.split(line).size() > 1) {
        return separator;
      }
    }
    return SPACES;
  }

  /** Returns the cells of {@code line}, cut by its {@link #likeliest} separator. */
  public static List<String> splitByLikeliest(String line) {
    return likeliest(line).split(line);
  }

  /**
   * Returns whether {@code line} has only separators and quotes, as a spreadsheet saves an empty
   * row.
   */
  public static boolean isEmptyRow(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (",;\"".indexOf(line.charAt(i)) < 0 && !Characters.isSpace(line.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the cells of {@code line}, trimmed and unquoted. Empty cells at its end are dropped,
   * but there is always at least one cell.
   */
  public List<String> split(String line) {
    String row = this == SPACES ? withSingleSpaces(line) : line;
    List<String> cells = new ArrayList<>();
    // Tools that write tabs seldom quote, so there only quotes around a whole cell count.
    boolean quoted = this != TAB && row.indexOf('"') >= 0;
    for (String cell : quoted ? Quoted.split(row, sign) : verbatim(row)) {
      cells.add(quoted ? Cells.trim(cell) : unquote(Cells.trim(cell)));
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /**
   * Returns whether {@code row} ends within a quoted cell. That is never so for {@link #TAB}, where
   * an unpaired quote is an ordinary character.
   */
  public boolean leavesQuoteOpen(String row) {
    return this != TAB && row.indexOf('"') >= 0 && QuotedCells.unclosed(row, 0, false) >= 0;
  }

  /** Returns the cells of {@code line} just as written. A final separator starts no empty cell. */
  public List<String> verbatim(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    do {
      int end = line.indexOf(sign, at);
      cells.add(line.substring(at, end < 0 ? line.length() : end));
      at = end < 0 ? line.length() : end + 1;
    } while (at < line.length());
    return cells;
  }

  /**
   * Returns {@code line} with one plain space between its cells, and none before the first. White
   * space within a quoted cell becomes plain spaces, one for one.
   */
  private static String withSingleSpaces(String line) {
    StringBuilder row = new StringBuilder(line.length());
    int quotedUntil = 0;
    boolean betweenCells = true;
    for (int i = 0; i < line.length(); i++) {
      char letter = Characters.isSpace(line.charAt(i)) ? ' ' : line.charAt(i);
      if (betweenCells && letter == '"') {
        int close = QuotedCells.closing(line, i + 1);
        quotedUntil = close < 0 ? line.length() : close;
      }
      if (letter != ' ' || !betweenCells) {
        row.append(letter);
      }
      betweenCells = letter == ' ' && i >= quotedUntil;
    }
    return row.toString();
  }

  private static String unquote(String cell) {
    boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
  }

  /**
   * Splits rows that have quotes. It is a class of its own so that the CSV library is loaded only
   * when such a row is met.
   */
  private static final class Quoted {
    static List<String> split(String row, char sign) {
      try {
        return CsvReader.builder()
            .fieldSeparator(sign)
            .trimWhitespacesAroundQuotes(sign != ' ')
            .ofSingleCsvRecord(row)
            .getFields();
      } catch (CsvParseException | NoSuchElementException e) {
        return List.of(row);
      }
    }
  }
}
