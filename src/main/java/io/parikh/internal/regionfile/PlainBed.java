package io.parikh.internal.regionfile;

import io.parikh.internal.table.Line;
import io.parikh.internal.table.Separator;
import io.parikh.model.Strand;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual BED row, with tabs, digits and nothing to trim or unescape, without cutting it
 * into cells. It gives what {@link RegionLayout#BED} would.
 */
final class PlainBed {
  private final String file;

  /** Rows mostly repeat the record of the one before, and can share its name and its hash code. */
  private String recordName = "";

  PlainBed(String file) {
    this.file = file;
  }

  /** Returns null for any other row. */
  @Nullable RegionLine parse(Line line) {
    String text = line.text();
    int afterRecord = cellEnd(text, 0);
    int afterStart = cellEnd(text, afterRecord + 1);
    int afterEnd = cellEnd(text, afterStart + 1);
    int afterName = cellEnd(text, afterEnd + 1);
    int afterScore = cellEnd(text, afterName + 1);
    int afterStrand = cellEnd(text, afterScore + 1);
    long start = CellText.digits(text, afterRecord + 1, afterStart);
    long end = CellText.digits(text, afterStart + 1, afterEnd);
    if (start < 0
        || end < start
        || afterRecord == 0
        || !isPlain(text, 0, afterRecord)
        || !isPlain(text, afterEnd + 1, afterName)
        || afterStrand > afterScore + 2
        || !isPlain(text, afterScore + 1, afterStrand)) {
      return null;
    }
    if (afterRecord != recordName.length() || !text.startsWith(recordName)) {
      recordName = text.substring(0, afterRecord);
    }
    boolean named =
        afterName > afterEnd + 2 || (afterName == afterEnd + 2 && text.charAt(afterEnd + 1) != '.');
    return new RegionLine(
        file,
        line,
        Separator.TAB,
        true,
        recordName,
        start,
        end,
        named ? text.substring(afterEnd + 1, afterName) : null,
        text.startsWith("-", afterScore + 1) ? Strand.REVERSE : Strand.FORWARD);
  }

  private static int cellEnd(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\t') {
      at++;
    }
    return Math.min(at, text.length());
  }

  private static boolean isPlain(String text, int from, int to) {
    for (int at = from; at < to; at++) {
      char letter = text.charAt(at);
      if (letter <= '"' || letter == '\\' || letter > '~') {
        return false;
      }
    }
    return true;
  }
}
