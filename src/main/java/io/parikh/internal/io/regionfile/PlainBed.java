package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.Separator;
import io.parikh.model.Strand;
import org.jspecify.annotations.Nullable;

/**
 * Parses the usual BED row in one pass, without cutting it into cells. Such a row has tabs, plain
 * digits, and nothing to trim or unescape. The result equals that of {@link RowParser}.
 */
final class PlainBed {
  private static final int RECORD = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int NAME = 3;
  private static final int SCORE = 4;
  private static final int STRAND = 5;

  private final String file;
  private final RegionLayout layout;

  /** For each cell of the current row up to the strand, the index just past its last character. */
  private final int[] ends = new int[STRAND + 1];

  /**
   * The start and the end of the current row, at the indexes {@link #START} and {@link #END}. The
   * other entries are unused.
   */
  private final long[] numbers = new long[STRAND + 1];

  /**
   * The record name of the previous row. Most rows repeat it, and reuse this string and its hash
   * code.
   */
  private String recordName = "";

  PlainBed(String file, RegionLayout layout) {
    this.layout = layout;
    this.file = file;
  }

  /**
   * Returns the region of {@code line}, or null if the row is invalid or needs the general {@link
   * RowParser}.
   */
  @Nullable RegionLine parse(Line line) {
    String text = line.text();
    int cells = split(text);
    if (cells <= END
        || ends[RECORD] == 0
        || !hasDigits(START)
        || !hasDigits(END)
        || numbers[END] < numbers[START]
        || (cells > STRAND && width(STRAND) > 1)) {
      return null;
    }
    if (ends[RECORD] != recordName.length() || !text.startsWith(recordName)) {
      recordName = text.substring(0, ends[RECORD]);
    }
    boolean named =
        cells > NAME
            && (width(NAME) > 1 || (width(NAME) == 1 && text.charAt(ends[END] + 1) != '.'));
    return new RegionLine(
        file,
        line,
        Separator.TAB,
        layout,
        recordName,
        numbers[START],
        numbers[END],
        named ? text.substring(ends[END] + 1, ends[NAME]) : null,
        cells > STRAND && text.startsWith("-", ends[SCORE] + 1) ? Strand.REVERSE : Strand.FORWARD,
        null);
  }

  /**
   * Fills {@link #ends} and {@link #numbers} from the row {@code text}. Returns its number of
   * cells, at most six, or 0 if one of those has a character that needs the general {@link
   * RowParser}.
   */
  private int split(String text) {
    int cell = 0;
    for (int at = 0; cell <= STRAND && at <= text.length(); at = ends[cell++] + 1) {
      ends[cell] =
          cell == START || cell == END ? number(text, at, cell) : word(text, at, cell == SCORE);
      if (ends[cell] < text.length() && text.charAt(ends[cell]) != '\t') {
        return 0;
      }
    }
    return cell;
  }

  /**
   * Parses the digits of {@code text} that start at index {@code from} into {@code numbers[cell]},
   * and returns the index just past them.
   */
  private int number(String text, int from, int cell) {
    long number = 0;
    int at = from;
    for (; at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      number = 10 * number + digit;
    }
    numbers[cell] = number;
    return at;
  }

  /**
   * Returns the index of the first tab at or after {@code from}, or the end of the text. Unless
   * {@code anyText}, it also stops at a control character, a space, '!', a double quote, a
   * backslash or a character outside ASCII.
   */
  private static int word(String text, int from, boolean anyText) {
    int at = from;
    for (; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter == '\t' || (!anyText && (letter <= '"' || letter == '\\' || letter > '~'))) {
        break;
      }
    }
    return at;
  }

  private int width(int cell) {
    return ends[cell] - ends[cell - 1] - 1;
  }

  private boolean hasDigits(int cell) {
    return width(cell) > 0 && width(cell) <= CellText.MOST_DIGITS;
  }
}
