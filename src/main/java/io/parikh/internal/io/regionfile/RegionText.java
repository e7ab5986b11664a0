package io.parikh.internal.io.regionfile;

import io.parikh.model.Region;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads NAME[:START-END], which counts from 1 and includes its end. */
public final class RegionText {
  /** Apart, so that a bare name does not pay for compiling it. */
  private static final class Range {
    static final String NUMBER =
        "(\\d[\\d,]{0,30}(?:\\.\\d{1,30})?(?:e\\+?\\d{1,2})?[kmg]?(?:bp?)?)?";
    static final Pattern AFTER_COLON =
        Pattern.compile(
            "(?i) ?" + NUMBER + "(?: ?(?:[-\u2010-\u2015\u2212]|\\.\\.) ?" + NUMBER + ")? ?");
  }

  private RegionText() {}

  private static @Nullable Matcher range(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 0) {
      return null;
    }
    Matcher range = Range.AFTER_COLON.matcher(text).region(colon + 1, text.length());
    return range.matches() ? range : null;
  }

  /** Whether the text ends in a colon and one number. */
  static boolean hasPoint(String text) {
    Matcher range = range(text);
    return range != null && range.group(1) != null && text.substring(range.end(1)).isBlank();
  }

  /**
   * Row names in R and Python stand for NAME:START-END with other signs. Any other text stays as it
   * is.
   */
  static String withColon(String text, Catalog catalog) {
    return catalog.names(text) || range(text) != null
        ? text
        : text.replaceFirst("^(.+)([-_.:])(\\d+)\\2(\\d+)$", "$1:$3-$4");
  }

  /**
   * Whether the text is a known record, alone or with a range, or has a whole range after any name.
   */
  static boolean isRegion(String text, Catalog catalog) {
    String usual = withColon(text, catalog);
    Matcher range = range(usual);
    return known(usual, catalog) != null
        || hasRange(text)
        || hasPoint(text)
        || (range != null && known(usual.substring(0, range.regionStart() - 1), catalog) != null);
  }

  static boolean hasRange(String text) {
    Matcher range = range(text);
    return range != null && range.group(1) != null && range.group(2) != null;
  }

  /**
   * Gives a region that is named by the text, starts within its record, and may end past it. A name
   * may hold colons, so the whole text is tried first. Braces mark a name beyond doubt.
   *
   * @throws IllegalArgumentException if there is no such region
   */
  public static Region parse(String text, Catalog catalog, Consumer<String> warnings) {
    return parse(text, catalog, warnings, false, false, 1);
  }

  /**
   * Reads a line of a list.
   *
   * @param anywhere whether a range may also name an unknown record, or start past its end
   * @param points whether a lone number is one position, and not a start
   * @param base the position of a record's first letter
   */
  static Region parse(
      String text,
      Catalog catalog,
      Consumer<String> warnings,
      boolean anywhere,
      boolean points,
      int base) {
    Matcher range = range(text);
    String written = range == null ? text : text.substring(0, range.regionStart() - 1);
    String name = known(written, catalog);
    String whole = known(text, catalog);
    if (whole != null) {
      if (range != null && name != null) {
        warnings.accept(
            "'"
                + text
                + "' is read as the record of that name, which {"
                + text
                + "} says beyond doubt; for the range of '"
                + name
                + "', write {"
                + name
                + "}"
                + text.substring(written.length()));
      }
      return new Region(whole, 0, catalog.lengths().applyAsLong(whole), text);
    }
    boolean point = points && hasPoint(text);
    if (anywhere && range == null && text.indexOf(':') < 0) {
      return new Region(text, 0, 0, text);
    }
    if (anywhere && (point || hasRange(text)) && name == null) {
      name = written;
    }
    if (range == null || name == null) {
      int colon = text.lastIndexOf(':');
      boolean malformed =
          range == null && colon > 0 && known(text.substring(0, colon), catalog) != null;
      throw malformed
          ? new IllegalArgumentException(
              "region '" + text + "': expected START-END after the colon, as in 1,001-2,000")
          : catalog.unknown(written).as(IllegalArgumentException::new);
    }
    long length = catalog.lengths().applyAsLong(name);
    try {
      long first = range.group(1) == null ? 1 : position(range.group(1)) + 1 - base;
      long last = point ? first : range.group(2) == null ? length : position(range.group(2));
      if (first < 1 || first > (anywhere ? last : Math.min(last, length))) {
        throw new IllegalArgumentException(
            "region '"
                + text
                + "': the start must lie between "
                + base
                + " and the end, within the record's "
                + length
                + " letters");
      }
      return new Region(name, first - 1, last, text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("region '" + text + "': " + e.getMessage(), e);
    }
  }

  private static @Nullable String known(String name, Catalog catalog) {
    String bare =
        name.length() > 1 && name.startsWith("{") && name.endsWith("}")
            ? name.substring(1, name.length() - 1)
            : name;
    return catalog.has(name) ? name : catalog.names(bare) ? catalog.resolve(bare) : null;
  }

  /** As in samtools, commas may stand anywhere among plain digits. */
  private static long position(String text) {
    return Region.parseLength(text.matches("[\\d,]+") ? text.replace(",", "") : text);
  }
}
