package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The records of an index, or of several, as a file of regions needs them: by name, with lengths.
 *
 * @param title what an error message calls the index or indexes
 * @param lengths gives the length of the record with a name, or -1 if there is none, and throws
 *     {@link IllegalArgumentException} if several records of one index have that name
 */
public record Catalog(String title, ToLongFunction<String> lengths, Aliases aliases) {
  /** Returns whether a record, or more than one, has exactly this {@code name}. */
  boolean has(String name) {
    try {
      return lengths.applyAsLong(name) >= 0;
    } catch (IllegalArgumentException shared) {
      return true;
    }
  }

  /**
   * Returns the length of the record that {@code cell} names, or -1 if it names none or several.
   */
  long lengthOrNone(String cell) {
    try {
      return lengths.applyAsLong(resolve(cell));
    } catch (IllegalArgumentException shared) {
      return -1;
    }
  }

  /** Returns whether {@code cell} names a record, as it stands, with escapes or by an alias. */
  boolean names(String cell) {
    try {
      return has(resolve(cell));
    } catch (IllegalArgumentException ambiguous) {
      return true;
    }
  }

  /**
   * Returns the index's name for the record that {@code cell} names, or the cell itself if there is
   * none. It tries the cell with this program's escapes undone, then as it stands, then as an
   * alias.
   */
  String resolve(String cell) {
    String unescaped = CellText.unescape(cell);
    if (has(unescaped)) {
      return unescaped;
    }
    return has(cell) ? cell : Objects.requireNonNullElse(aliases.among(cell, this::has), cell);
  }

  /** Returns the record's name that differs from {@code name} only by "chr", or null. */
  @Nullable String respelled(String name) {
    return Aliases.respellings(name).stream().filter(this::has).findFirst().orElse(null);
  }

  /** Returns the message for a {@code name} that no record has, with advice. */
  Message unknown(String name) {
    String other = respelled(name);
    return Message.of(
        "no record of " + title + " has the name '" + Findings.shortened(name, 100) + "'",
        aliases.isShared(name)
            ? ", and it is no alias, since several lines of aliases share it"
            : "",
        other == null
            ? Message.of("; ", Setting.LIST_RECORDS, " lists the names")
            : Message.of("; it has '" + other + "'", respelling(name, other)));
  }

  /**
   * Returns advice for a user who wrote {@code name} where the index has {@code other}: to add or
   * drop "chr", or to use the option that ignores it.
   */
  private static Message respelling(String name, String other) {
    String edit =
        other.equals("chr" + name) ? "add 'chr'" : name.equals("chr" + other) ? "drop 'chr'" : "";
    return edit.isEmpty()
        ? Message.advice(", so use ", Setting.ALIAS_CHR)
        : Message.of(", so " + edit, Message.advice(", or use ", Setting.ALIAS_CHR));
  }

  /**
   * Checks that the record {@code name} exists and has at least {@code end} letters.
   *
   * @throws IllegalArgumentException if it does not
   */
  void check(String name, long end) {
    long length = lengths.applyAsLong(name);
    if (length < 0) {
      throw unknown(name).as(IllegalArgumentException::new);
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
  }
}
