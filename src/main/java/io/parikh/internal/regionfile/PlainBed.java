package io.parikh.internal.regionfile;

import io.parikh.internal.table.Line;
import io.parikh.internal.table.Separator;
import io.parikh.model.Strand;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual BED row, with tabs, digits and nothing to trim or unescape, in one pass and
 * without cutting it into cells. It gives what {@link RegionLayout#BED} would.
 */
final class PlainBed {
  private static final int RECORD = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int NAME = 3;
  private static final int SCORE = 4;
  private static final int STRAND = 5;

  private static final int NUMBERS = 1 << START | 1 << END;
  private static final int WORDS = 1 << RECORD | 1 << NAME | 1 << STRAND;

  /**
   * For each ASCII character, a bit for each cell that may not hold it. The last stands for all
   * others.
   */
  private static final byte[] REFUSED = new byte[128];

  static {
    for (int letter = 0; letter < REFUSED.length; letter++) {
      REFUSED[letter] =
          (byte)
              ((letter < '0' || letter > '9' ? NUMBERS : 0)
                  | (letter <= '"' || letter == '\\' || letter > '~' ? WORDS : 0));
    }
  }

  private final String file;
  private final int[] ends = new int[STRAND + 1];
  private final long[] numbers = new long[STRAND + 1];

  /** Rows mostly repeat the record of the one before, and can share its name and its hash code. */
  private String recordName = "";

  PlainBed(String file) {
    this.file = file;
  }

  /** Returns null for any other row. */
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
        true,
        recordName,
        numbers[START],
        numbers[END],
        named ? text.substring(ends[END] + 1, ends[NAME]) : null,
        cells > STRAND && text.startsWith("-", ends[SCORE] + 1) ? Strand.REVERSE : Strand.FORWARD);
  }

  /**
   * Notes the ends and values of the cells up to the strand. Returns their number, or 0 if one is
   * not plain.
   */
  private int split(String text) {
    int cell = 0;
    int refused = 0;
    long number = 0;
    for (int at = 0; cell <= STRAND; at++) {
      char letter = at < text.length() ? text.charAt(at) : '\t';
      if (letter != '\t') {
        refused |= REFUSED[letter < REFUSED.length ? letter : REFUSED.length - 1] & 1 << cell;
        number = 10 * number + letter - '0';
        continue;
      }
      ends[cell] = at;
      numbers[cell++] = number;
      number = 0;
      if (at == text.length()) {
        break;
      }
    }
    return refused == 0 ? cell : 0;
  }

  private int width(int cell) {
    return ends[cell] - ends[cell - 1] - 1;
  }

  private boolean hasDigits(int cell) {
    return width(cell) > 0 && width(cell) <= CellText.MOST_DIGITS;
  }
}
