package io.parikh.internal.regionfile;

import io.parikh.internal.input.Findings;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The records that regions may lie in.
 *
 * @param title what a message calls the indexes
 * @param lengths gives the length of the record with a name, or -1 if there is none, and throws
 *     {@link IllegalArgumentException} if several of one index have it
 */
public record Catalog(String title, ToLongFunction<String> lengths) {
  boolean has(String name) {
    try {
      return lengths.applyAsLong(name) >= 0;
    } catch (IllegalArgumentException shared) {
      return true;
    }
  }

  /** The record that a cell names. BED that this program wrote has its escapes. */
  String resolve(String cell) {
    String unescaped = CellText.unescape(cell);
    return unescaped.equals(cell) || has(unescaped) ? unescaped : cell;
  }

  /** The known name that adding or dropping "chr" gives, or null. */
  @Nullable String respelled(String name) {
    String bare = name.regionMatches(true, 0, "chr", 0, 3) ? name.substring(3) : name;
    for (String other :
        List.of(
            bare,
            "chr" + bare,
            "Chr" + bare,
            bare.equals("M") ? "MT" : bare.equals("MT") ? "chrM" : bare)) {
      if (has(other)) {
        return other;
      }
    }
    return null;
  }

  /** Why a name cannot be used. */
  String unknown(String name) {
    String other = respelled(name);
    return "no record of "
        + title
        + " has the name '"
        + Findings.shortened(name, 100)
        + "'"
        + (other == null
            ? "; ParikhIndex.record(number) lists the names"
            : "; it has '"
                + other
                + "', so "
                + (other.length() > name.length()
                    ? "add"
                    : other.length() < name.length() ? "drop" : "respell")
                + " 'chr'");
  }

  /**
   * Returns a record's length. Throws {@link IllegalArgumentException} unless it exists and reaches
   * this far.
   */
  public long check(String name, long end) {
    long length = lengths.applyAsLong(name);
    if (length < 0) {
      throw new IllegalArgumentException(unknown(name));
    }
    if (end > length) {
      throw new IllegalArgumentException(
          "the end, "
              + end
              + ", lies outside record '"
              + name
              + "', which has "
              + length
              + " letters");
    }
    return length;
  }
}
