package io.parikh.internal.index.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.succinct.Bits;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * Finds a record's number by its name, in a hash table with linear probing that is stored in the
 * index. See {@code NAME} in format-spec.md.
 */
public final class Names {
  /** The result of {@link #find} for a name that no record has. */
  public static final long UNKNOWN = -1;

  /** The result of {@link #find} for a name that several records have. */
  public static final long AMBIGUOUS = -2;

  /**
   * Selects the low 40 bits of a hash table entry, which hold the number of the first record with
   * the entry's name, plus 1. An unused entry is 0.
   */
  private static final long RECORD_MASK = (1L << 40) - 1;

  /** The bit of a hash table entry that is set if several records have the entry's name. */
  private static final long DUPLICATE = 1L << 40;

  /**
   * The bits of a hash table entry from this one up repeat those of its name's hash, so a lookup
   * rules out most other names without reading them.
   */
  private static final int TAG_SHIFT = 41;

  private final Slice slots;
  private final Records records;

  public Names(Slice slots, Records records) {
    slots.expectWords(capacity(records.count()));
    this.slots = slots;
    this.records = records;
  }

  private static long capacity(long records) {
    return records + records / 2 + 1;
  }

  /**
   * Returns the 64-bit FNV-1a hash of the UTF-8 bytes {@code name}, scrambled once more so that its
   * low bits spread evenly over the hash table.
   */
  private static long hash(byte[] name) {
    long hash = 0xCBF29CE484222325L;
    for (byte value : name) {
      hash = (hash ^ (value & 0xFF)) * 0x100000001B3L;
    }
    return Bits.mix(hash);
  }

  /**
   * Returns the number, from 0, of the record called {@code name}. Returns {@link #UNKNOWN} if
   * there is none, and {@link #AMBIGUOUS} if there are several.
   */
  public long find(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    long entry = slots.get(slotOf(bytes, hash(bytes)));
    return entry == 0 ? UNKNOWN : (entry & DUPLICATE) != 0 ? AMBIGUOUS : (entry & RECORD_MASK) - 1;
  }

  /**
   * Returns the index in the hash table of the entry for {@code name}, whose hash is {@code hash},
   * or else of the unused entry into which it would be inserted.
   */
  private long slotOf(byte[] name, long hash) {
    long slot = (hash & RECORD_MASK) % slots.words();
    for (long probes = 0; probes < slots.words(); probes++) {
      long entry = slots.get(slot);
      if (entry == 0
          || ((entry ^ hash) >>> TAG_SHIFT == 0
              && Arrays.equals(name, records.nameBytes((entry & RECORD_MASK) - 1)))) {
        return slot;
      }
      slot = slot + 1 == slots.words() ? 0 : slot + 1;
    }
    throw slots.damaged("the table has no empty slot");
  }

  /**
   * The names of some consecutive records with their hashes. They are loaded together so that the
   * cache misses on their hash table entries overlap.
   */
  private static final class Batch {
    static final int SIZE = 32;

    final byte[][] names = new byte[SIZE][];
    final long[] hashes = new long[SIZE];

    /**
     * The sum of the hash table entries that {@link #load} reads only to bring them into the
     * processor's cache. Storing it keeps the JIT from removing those reads.
     */
    @SuppressWarnings("unused")
    private long fetched;

    void load(Records records, long first, Slice slots) {
      int size = (int) Math.min(SIZE, records.count() - first);
      for (int i = 0; i < size; i++) {
        names[i] = records.nameBytes(first + i);
        hashes[i] = hash(names[i]);
      }
      long sum = 0;
      for (int i = 0; i < size; i++) {
        sum += slots.get((hashes[i] & RECORD_MASK) % slots.words());
      }
      fetched = sum;
    }
  }

  /**
   * Builds the hash table of record names, and warns once if any names repeat.
   *
   * @param count the number of records
   * @param source gives the records. It is not called before {@link #write}, so their section need
   *     not exist yet when this writer is made.
   * @param origins gives the name of the input file for a record's number, to cite in the warning
   * @param warnings receives the warning
   */
  public record Writer(
      long count, Supplier<Records> source, LongFunction<String> origins, Warnings warnings)
      implements SectionWriter {
    @Override
    public SectionType type() {
      return SectionType.NAMES;
    }

    @Override
    public long words() {
      return capacity(count);
    }

    @Override
    public void write(Slice target, LongConsumer progress) {
      Records records = source.get();
      Names names = new Names(target, records);
      long repeats = 0;
      String example = "";
      boolean acrossInputs = false;
      Batch batch = new Batch();
      for (long record = 0; record < count; record++) {
        int place = (int) (record % Batch.SIZE);
        if (place == 0) {
          batch.load(records, record, target);
        }
        byte[] name = batch.names[place];
        long hash = batch.hashes[place];
        long slot = names.slotOf(name, hash);
        if (target.get(slot) == 0) {
          target.set(slot, hash >>> TAG_SHIFT << TAG_SHIFT | (record + 1));
        } else {
          target.or(slot, DUPLICATE);
          String earlier = acrossInputs ? "" : origins.apply((target.get(slot) & RECORD_MASK) - 1);
          boolean apart = !acrossInputs && !earlier.equals(origins.apply(record));
          if (repeats++ == 0 || apart) {
            example =
                "record "
                    + (record + 1)
                    + " has the duplicate name '"
                    + records.name(record)
                    + "'"
                    + (apart ? ", in " + earlier + " and in " + origins.apply(record) : "");
            acrossInputs = apart;
          }
        }
        if ((record & 0xFFFF) == 0) {
          progress.accept(0);
        }
      }
      if (repeats > 0) {
        warnings.warn(
            Message.of(
                example
                    + (repeats > 1 ? ", and " + (repeats - 1) + " more repeat a name" : "")
                    + "; all are kept, but such a name "
                    + (acrossInputs ? "does not identify one record" : "cannot be looked up"),
                acrossInputs
                    ? Message.advice("; ", Setting.PREFIX_NAMES, " tells the files' records apart")
                    : ""));
      }
    }
  }
}
