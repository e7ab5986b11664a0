package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Names;
import io.parikh.internal.index.text.Records;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records that share a name in a temporary index of several files, as when each file has
 * a {@code contig_1}. The index's own table says only that such a name is ambiguous. Call its
 * methods inside {@link OpenIndex#read}. Safe across threads.
 */
final class Namesakes {
  private static final int RECORD_BITS = 40;

  private final Sections sections;
  private final Origins origins;

  /**
   * One entry for each record whose name is shared, in increasing order: 24 bits of the name's
   * hash, and below them the record's number in 40 bits. It is null until it is needed.
   */
  private long @Nullable [] table;

  Namesakes(Sections sections, Origins origins) {
    this.sections = sections;
    this.origins = origins;
  }

  /**
   * Returns, in increasing order, the numbers of the records called {@code name}, which several
   * records share. Throws {@link IllegalArgumentException} if two of them are in one input file.
   */
  List<Long> oneOfEachFile(String name) {
    long[] entries = table();
    long key = keyOf(name);
    int found = Arrays.binarySearch(entries, key);
    List<Long> numbers = new ArrayList<>();
    for (int at = found < 0 ? -found - 1 : found;
        at < entries.length && (entries[at] ^ key) >>> RECORD_BITS == 0;
        at++) {
      long record = entries[at] ^ key;
      if (sections.records().name(record).equals(name)) {
        if (!numbers.isEmpty()
            && numbers.get(numbers.size() - 1) >= origins.of(record).firstRecord()) {
          throw repeatedIn(origins.of(record).name(), name);
        }
        numbers.add(record);
      }
    }
    return numbers;
  }

  /**
   * Returns the error for looking up {@code name}, which several records share. It cites the input
   * files of the first two.
   */
  IllegalArgumentException refusal(String name) {
    long first = next(name, 0);
    Origins.Origin second = origins.of(next(name, first + 1));
    return first >= second.firstRecord()
        ? repeatedIn(second.name(), name)
        : Message.of(
                "several records have the name '"
                    + name
                    + "', in "
                    + origins.of(first).name()
                    + " and "
                    + second.name(),
                Message.advice("; ", Setting.PREFIX_NAMES, " tells them apart"))
            .as(IllegalArgumentException::new);
  }

  /** Returns the error for looking up a {@code name} that several records of {@code file} have. */
  static IllegalArgumentException repeatedIn(String file, String name) {
    return new IllegalArgumentException(
        "several records of " + file + " have the name '" + name + "'");
  }

  /**
   * Returns the first record from number {@code from} on that has this {@code name}. There must be
   * one.
   */
  private long next(String name, long from) {
    long record = from;
    while (!sections.records().name(record).equals(name)) {
      record++;
    }
    return record;
  }

  /**
   * Returns 24 bits of a hash of {@code name}, in the top bits of a long whose other bits are 0.
   */
  private static long keyOf(String name) {
    return (name.hashCode() * 0x9E3779B97F4A7C15L) >>> RECORD_BITS << RECORD_BITS;
  }

  private synchronized long[] table() {
    if (table == null) {
      Records records = sections.records();
      LongStream.Builder entries = LongStream.builder();
      for (long record = 0; record < records.count(); record++) {
        String name = records.name(record);
        if (sections.names().find(name) == Names.AMBIGUOUS) {
          entries.add(keyOf(name) | record);
        }
      }
      table = entries.build().toArray();
      Arrays.sort(table);
    }
    return table;
  }
}
