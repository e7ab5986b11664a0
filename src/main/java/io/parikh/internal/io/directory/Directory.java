package io.parikh.internal.io.directory;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The records of a sequence file, and where their letters lie. Records are numbered from 0 in the
 * order of the file. Once it is filled, any number of threads may use it.
 *
 * @param <R> what the directory knows of one record
 */
abstract class Directory<R> {
  /** The most letters that one call of {@link #read} may ask for. */
  static final int LONGEST_READ = 1 << 14;

  /**
   * The size in bytes of the scratch array that {@link #read} takes. That is enough for {@link
   * #LONGEST_READ} letters even if each has a line of its own.
   */
  static final int SCRATCH = 4 * LONGEST_READ;

  /**
   * The most records for which this table of where each lies in the sequence file is kept, at some
   * 200 bytes of heap each. A file with more is parsed from start to end instead.
   */
  private static final long MOST_RECORDS =
      Math.min(1 << 21, Runtime.getRuntime().maxMemory() / 1000);

  private final List<String> names = new ArrayList<>();
  private final List<R> entries = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /**
   * Adds the file's next record under {@code name}.
   *
   * @throws Misfit if the name is empty or repeated, or there are too many records, so that the
   *     whole file must be parsed instead
   */
  final void add(String name, R entry) throws Misfit {
    if (name.isEmpty() || numbers.put(name, names.size()) != null || names.size() >= MOST_RECORDS) {
      throw new Misfit("a record has no name of its own, or there are too many");
    }
    names.add(name);
    entries.add(entry);
  }

  final int records() {
    return names.size();
  }

  final String name(int record) {
    return names.get(record);
  }

  final R entry(int record) {
    return entries.get(record);
  }

  /** Returns the number of the record that has this {@code name}, or -1 if none has. */
  int find(String name) throws IOException {
    Integer number = numbers.get(name);
    return number == null ? -1 : number;
  }

  /** Returns the number of letters in record number {@code record}. */
  abstract long length(int record);

  /**
   * Returns the text after the name in the header of record number {@code record}. It also checks
   * that the record lies where this directory says.
   */
  abstract String description(int record) throws IOException;

  /**
   * Writes {@code count} letters of record number {@code record}, from position {@code start} on,
   * to the start of {@code letters}. It drops line ends, and leaves it to the caller to check that
   * the rest are letters.
   *
   * @param scratch an array of {@link #SCRATCH} bytes that it may overwrite
   */
  abstract void read(int record, long start, int count, byte[] letters, byte[] scratch)
      throws IOException;

  /**
   * Returns the exception to throw when reading {@code record} gave the byte {@code value}, which
   * is no letter.
   */
  Misfit strayByte(int record, int value) {
    return new Misfit("record '" + name(record) + "' holds more than letters");
  }
}
