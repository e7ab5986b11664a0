package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Records;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tells which input file each record of one index came from. A build fills it, and it is safe
 * across threads from then on.
 */
public final class Origins {
  /**
   * The character between an input file's prefix and a record's own name, as in {@code
   * sample1#contig_1}.
   */
  public static final char PREFIX_END = '#';

  /**
   * One input file, which has the records from number {@code firstRecord} up to the first of the
   * next input.
   *
   * @param name what messages call the input, such as its path
   * @param label what results call the input: the prefix of its records' names, or else {@code
   *     name}
   */
  public record Origin(long firstRecord, String name, String label) {}

  private final TreeMap<Long, Origin> byFirstRecord = new TreeMap<>();

  /**
   * Infers the inputs of the index file {@code name}, which does not store them, from the names of
   * its {@code records}. If each name has a prefix, and the records of each prefix stand together,
   * then each prefix is an input. Otherwise the whole index counts as one.
   */
  static Origins fromPrefixes(String name, Records records) {
    Origins origins = new Origins();
    Set<String> seen = new HashSet<>();
    String prefix = "";
    for (long record = 0; record < records.count(); record++) {
      String own = records.name(record);
      if (record == 0 || !own.startsWith(prefix)) {
        prefix = own.substring(0, own.indexOf(PREFIX_END) + 1);
        if (prefix.length() < 2 || !seen.add(prefix)) {
          return single(name, "");
        }
        origins.add(record, name, prefix);
      }
    }
    return origins;
  }

  /**
   * Returns the origins of an index whose records all came from the input {@code name}.
   *
   * @param prefix what goes before the records' names, with {@link #PREFIX_END}; or the empty
   *     string
   */
  public static Origins single(String name, String prefix) {
    Origins origins = new Origins();
    origins.add(0, name, prefix);
    return origins;
  }

  /**
   * Notes that the input file {@code name} starts at record number {@code firstRecord}. If the
   * input before it had no record, that input is forgotten.
   *
   * @param prefix what goes before the names of the input's records, with {@link #PREFIX_END}; or
   *     the empty string
   */
  public void add(long firstRecord, String name, String prefix) {
    String label = prefix.isEmpty() ? name : prefix.substring(0, prefix.length() - 1);
    byFirstRecord.put(firstRecord, new Origin(firstRecord, name, label));
  }

  /** Returns the input file from which record number {@code record} came. */
  public Origin of(long record) {
    return Objects.requireNonNull(byFirstRecord.floorEntry(record)).getValue();
  }
}
