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
  /** The most letters of one {@link #read}. */
  static final int LONGEST_READ = 1 << 14;

  /** The size of the scratch array of a read, which holds the longest at one letter a line. */
  static final int SCRATCH = 4 * LONGEST_READ;

  /** A record takes some 200 bytes of heap here. A file with more records is read whole. */
  private static final long MOST_RECORDS =
      Math.min(1 << 21, Runtime.getRuntime().maxMemory() / 1000);

  private final List<String> names = new ArrayList<>();
  private final List<R> entries = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Lists the next record. Equal names are left to the parser, which warns of them. */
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

  /** Returns the number of letters of a record. */
  abstract long length(int record);

  /** Returns a record's description, having checked that the record is where it is listed. */
  abstract String description(int record) throws IOException;

  /**
   * Writes {@code count} letters of a record, from position {@code start} on, to the start of
   * {@code letters}. It drops line ends, and leaves it to the caller to check that the rest are
   * letters.
   *
   * @param scratch an array of {@link #SCRATCH} bytes that it may overwrite
   */
  abstract void read(int record, long start, int count, byte[] letters, byte[] scratch)
      throws IOException;

  /**
   * Returns what to throw when a read of a record gave the byte {@code value}, which is no letter.
   */
  Misfit strayByte(int record, int value) {
    return new Misfit("record '" + name(record) + "' holds more than letters");
  }
}
