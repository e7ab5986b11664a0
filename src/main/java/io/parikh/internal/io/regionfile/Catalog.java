package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The records that regions may lie in.
 *
 * @param title what a message calls the indexes
 * @param lengths gives the length of the record with a name, or -1 if there is none, and throws
 *     {@link IllegalArgumentException} if several of one index have it
 */
public record Catalog(String title, ToLongFunction<String> lengths, Aliases aliases) {
  boolean has(String name) {
    try {
      return lengths.applyAsLong(name) >= 0;
    } catch (IllegalArgumentException shared) {
      return true;
    }
  }

  /** The length of a record, or -1 if its name is unknown or shared. */
  long lengthOrNone(String cell) {
    try {
      return lengths.applyAsLong(resolve(cell));
    } catch (IllegalArgumentException shared) {
      return -1;
    }
  }

  /** Whether a cell names a record, in any way. */
  boolean names(String cell) {
    try {
      return has(resolve(cell));
    } catch (IllegalArgumentException ambiguous) {
      return true;
    }
  }

  /**
   * The index's name for the record that a cell names, or else the cell. BED that this program
   * wrote has its escapes. A name that the index has wins over an alias.
   */
  String resolve(String cell) {
    String unescaped = CellText.unescape(cell);
    if (has(unescaped)) {
      return unescaped;
    }
    return has(cell) ? cell : Objects.requireNonNullElse(aliases.among(cell, this::has), cell);
  }

  /** The known name that adding or dropping "chr" gives, or null. */
  @Nullable String respelled(String name) {
    return Aliases.respellings(name).stream().filter(this::has).findFirst().orElse(null);
  }

  /** Why a name cannot be used. */
  Message unknown(String name) {
    String other = respelled(name);
    return Message.of(
        "no record of " + title + " has the name '" + Findings.shortened(name, 100) + "'",
        other == null
            ? Message.of("; ", Setting.LIST_RECORDS, " lists the names")
            : Message.of("; it has '" + other + "'", respelling(name, other)));
  }

  /** Advises how to get from the {@code name} that was given to the index's name {@code other}. */
  private static Message respelling(String name, String other) {
    String edit =
        other.equals("chr" + name) ? "add 'chr'" : name.equals("chr" + other) ? "drop 'chr'" : "";
    return edit.isEmpty()
        ? Message.advice(", so use ", Setting.ALIAS_CHR)
        : Message.of(", so " + edit, Message.advice(", or use ", Setting.ALIAS_CHR));
  }

  /**
   * Returns a record's length. Throws {@link IllegalArgumentException} unless it exists and reaches
   * this far.
   */
  public long check(String name, long end) {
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
    return length;
  }
}
