package io.parikh.internal.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.parikh.internal.io.input.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/** What stands between the cells of a row, the likeliest first. */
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

  public boolean occursIn(String line) {
    return this == SPACES || line.indexOf(sign) >= 0;
  }

  /** The first separator that cuts a line into several cells, or else spaces. */
  public static Separator likeliest(String line) {
    for (Separator separator : values()) {
      if (separator.occursIn(line) && separator.split(line).size() > 1) {
        return separator;
      }
    }
    return SPACES;
  }

  /**
   * Whether a row has nothing but separators and empty quotes, as a spreadsheet saves an empty one.
   */
  public static boolean isEmptyRow(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (",;\"".indexOf(line.charAt(i)) < 0 && !Characters.isSpace(line.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** The cells of a row, trimmed and unquoted, without the empty ones at its end. */
  public List<String> split(String line) {
    String row = this == SPACES ? withPlainSpaces(line) : line;
    List<String> cells = new ArrayList<>();
    // Tools that write tabs seldom quote, so there a quote is plain unless it encloses a whole
    // cell.
    boolean quoted = this != TAB && row.indexOf('"') >= 0;
    for (String cell : quoted ? Quoted.split(row, sign) : verbatim(row)) {
      if (this != SPACES || !cell.isEmpty()) {
        cells.add(quoted ? LineFile.trim(cell) : unquote(LineFile.trim(cell)));
      }
    }
    if (cells.isEmpty()) {
      cells.add("");
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Whether a line ends within a quoted cell, given whether it begins within one. */
  public boolean endsInQuotes(String line, boolean beginsInQuotes) {
    boolean open = beginsInQuotes;
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      if (open && line.startsWith("\"\"", at)) {
        at++;
      } else {
        open = !open && (at == 0 || line.charAt(at - 1) == sign);
      }
    }
    return open;
  }

  /** The cells as they are written. A separator at the very end begins none. */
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

  private static String withPlainSpaces(String line) {
    char[] plain = line.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      plain[i] = Characters.isSpace(plain[i]) ? ' ' : plain[i];
    }
    return new String(plain);
  }

  private static String unquote(String cell) {
    boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
  }

  /** Apart, so that the library is loaded only for a row that has quotes. */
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
