package io.parikh.internal.io.regionfile;

import io.parikh.model.Region;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a region written as NAME[:START-END], which counts from 1 and includes its end. */
public final class RegionText {
  /**
   * The pattern of START-END. It is in a class of its own so that it is not compiled for a region
   * that is only a name.
   */
  private static final class Range {
    static final String NUMBER =
        "(\\d[\\d,]{0,30}(?:\\.\\d{1,30})?(?:e\\+?\\d{1,2})?[kmg]?(?:bp?)?)?";
    static final Pattern AFTER_COLON =
        Pattern.compile(
            "(?i) ?" + NUMBER + "(?: ?(?:[-\u2010-\u2015\u2212]|\\.\\.) ?" + NUMBER + ")? ?");
  }

  private RegionText() {}

  /**
   * Matches what follows the last colon of {@code text} as START-END. Returns null if there is no
   * colon or no match. START is group 1 and END is group 2, and either is null if it was left out.
   */
  private static @Nullable Matcher range(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 0) {
      return null;
    }
    Matcher range = Range.AFTER_COLON.matcher(text).region(colon + 1, text.length());
    return range.matches() ? range : null;
  }

  /** Returns whether {@code text} ends in a colon and one number, as chr1:95 does. */
  static boolean hasPoint(String text) {
    Matcher range = range(text);
    return range != null && range.group(1) != null && text.substring(range.end(1)).isBlank();
  }

  /**
   * Rewrites chr1-11-20, chr1_11_20 and the like, which are row names in R and Python, as
   * chr1:11-20. A record's name and any other {@code text} are returned unchanged.
   */
  static String withColon(String text, Catalog catalog) {
    return catalog.names(text) || range(text) != null
        ? text
        : text.replaceFirst("^(.+)([-_.:])(\\d+)\\2(\\d+)$", "$1:$3-$4");
  }

  /**
   * Returns whether {@code text} is a known record with or without a range, or is any name with
   * :START-END or :POSITION.
   */
  static boolean isRegion(String text, Catalog catalog) {
    String usual = withColon(text, catalog);
    Matcher range = range(usual);
    return known(usual, catalog) != null
        || hasRange(text)
        || hasPoint(text)
        || (range != null && known(usual.substring(0, range.regionStart() - 1), catalog) != null);
  }

  /** Returns whether {@code text} ends in a colon, a start and an end. */
  static boolean hasRange(String text) {
    Matcher range = range(text);
    return range != null && range.group(1) != null && range.group(2) != null;
  }

  /**
   * Returns the region that the user typed as {@code text}, with that text as its name.
   *
   * @param clip whether an end past the record is cut off with a warning, instead of being an error
   * @throws IllegalArgumentException if the text is malformed, or the region lies in no record
   */
  public static Region parse(
      String text, Catalog catalog, boolean clip, Consumer<String> warnings) {
    Region region = parse(text, catalog, warnings, false, false, 1);
    long length = catalog.lengths().applyAsLong(region.recordName());
    if (clip && region.end() > length) {
      warnings.accept("region '" + text + "' is cut off at the record's end, " + length);
      return new Region(region.recordName(), region.start(), length, text);
    }
    catalog.check(region.recordName(), region.end());
    return region;
  }

  /**
   * Returns the region of {@code text}, which may end past its record. A record's name may hold
   * colons, so the whole text is tried as a name first. Braces, as in "{a:1}:5-9", say where the
   * name ends.
   *
   * @param anywhere whether the record may be unknown, and the region may start past the record's
   *     end
   * @param points whether NAME:NUMBER is one position, instead of reaching to the record's end
   * @param base the number that the text gives a record's first letter, 0 or 1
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
        warnings.accept(twoReadings(text, name, text.substring(written.length())));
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
    long first = range.group(1) == null ? 1 : position(range.group(1), text) + 1 - base;
    long last = point ? first : range.group(2) == null ? length : position(range.group(2), text);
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
  }

  /**
   * Returns the warning for a {@code text} that is a record's whole name, but could also mean the
   * {@code range} of the record {@code name}.
   */
  private static String twoReadings(String text, String name, String range) {
    return "'"
        + text
        + "' is read as the record of that name, which {"
        + text
        + "} says beyond doubt; for the range of '"
        + name
        + "', write {"
        + name
        + "}"
        + range;
  }

  /** Returns the index's name for the record {@code name}, which may be in braces, or null. */
  private static @Nullable String known(String name, Catalog catalog) {
    String bare =
        name.length() > 1 && name.startsWith("{") && name.endsWith("}")
            ? name.substring(1, name.length() - 1)
            : name;
    return catalog.has(name) ? name : catalog.names(bare) ? catalog.resolve(bare) : null;
  }

  /**
   * Parses {@code number}, a position such as 1k, 1e3 or 1,000. As in samtools, commas may stand
   * anywhere among digits. An error quotes {@code region}, the text that holds the number.
   */
  private static long position(String number, String region) {
    try {
      return Region.parseLength(number.matches("[\\d,]+") ? number.replace(",", "") : number);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("region '" + region + "': " + e.getMessage(), e);
    }
  }
}
