package io.parikh.bench;

import io.parikh.internal.index.reader.Locator;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.RankedMatch;
import io.parikh.model.Strand;
import io.parikh.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The baseline of {@code nearest}: one sliding count for each length over symbols on the heap, with
 * the distance updated from the two letters that change. It keeps the best window of each record,
 * or of the whole text, which is less work than keeping the best ten that do not overlap.
 */
final class SlidingNearest implements AutoCloseable {
  /** The symbols whose counts share one word, at 16 bits each. */
  private static final int FIELDS = 4;

  /** The steps after which such a word is packed anew, so that no field overflows. */
  private static final int STEPS = 8192;

  private static final long ONES = 0x0001000100010001L;

  private final OpenIndex index;
  private final HeapText text;
  private final int[] stretchStarts;
  private final int[] stretchRecords;
  private final int records;

  // The target: the class of each symbol, and each class's share out of the denominator.
  private final int[] classOf = new int[256];
  private final long[] units = new long[256];
  private long[] weights = new long[0];
  private long denominator;

  /**
   * Whether the text has at most two classes: that of symbol 0, and {@link #otherClass} or none.
   */
  private boolean twoClasses;

  private int otherClass;

  // The best window so far of each record. Its distance is surplus / (denominator * length).
  private long[] surpluses = new long[0];
  private int[] lengths = new int[0];
  private int[] starts = new int[0];

  /** For each class, its count in the first window of the stretch. */
  private int[] counts = new int[0];

  /** For each class, its count times the denominator less its weight times the length. */
  private long[] deviations = new long[0];

  SlidingNearest(Path file) throws IOException {
    text = HeapText.of(file);
    index = OpenIndex.open(file, Storage.preferred());
    Stretches stretches = index.sections().stretches();
    records = (int) index.sections().records().count();
    stretchStarts = new int[(int) stretches.count() + 1];
    stretchRecords = new int[(int) stretches.count()];
    Arrays.setAll(stretchStarts, i -> (int) stretches.start(i));
    Arrays.setAll(stretchRecords, i -> (int) stretches.record(i));
  }

  @Override
  public void close() {
    index.close();
  }

  HeapText text() {
    return text;
  }

  /**
   * Searches all lengths from {@code shortest} to {@code longest}, and returns the least distance.
   */
  double search(Target target, int shortest, int longest, boolean perRecord) {
    compile(target);
    surpluses = new long[perRecord ? records : 1];
    lengths = new int[surpluses.length];
    starts = new int[surpluses.length];
    for (int stretch = 0; stretch < stretchRecords.length; stretch++) {
      int from = stretchStarts[stretch];
      int to = stretchStarts[stretch + 1];
      if (to - from >= shortest) {
        searchStretch(from, to, shortest, longest, perRecord ? stretchRecords[stretch] : 0);
      }
    }
    return rows().mapToDouble(RankedMatch::distance).min().orElse(1);
  }

  /** Returns the best windows with their records' names, as {@code nearest} does. */
  private Stream<RankedMatch> rows() {
    Locator locator = new Locator(index.sections(), 0);
    return IntStream.range(0, lengths.length)
        .filter(i -> lengths[i] > 0)
        .mapToObj(
            i ->
                new RankedMatch(
                    locator.match(0, Strand.FORWARD, starts[i], lengths[i]),
                    surpluses[i] / ((double) denominator * lengths[i])));
  }

  /** Class 0 holds the letters that are not named. */
  private void compile(Target target) {
    denominator = target.denominator();
    weights = new long[target.shares().size() + 1];
    weights[0] = denominator;
    Arrays.fill(classOf, 0);
    for (int i = 1; i < weights.length; i++) {
      Target.Share share = target.shares().get(i - 1);
      weights[i] = share.weight();
      weights[0] -= share.weight();
      for (int symbol = 0; symbol < text.letters().length(); symbol++) {
        classOf[symbol] =
            share.letters().contains(text.letters().substring(symbol, symbol + 1))
                ? i
                : classOf[symbol];
      }
    }
    Arrays.setAll(units, symbol -> classOf[symbol] == classOf[0] ? denominator : 0);
    counts = new int[weights.length];
    deviations = new long[weights.length];
    twoClasses = Arrays.stream(classOf, 0, text.letters().length()).distinct().count() <= 2;
    otherClass =
        Arrays.stream(classOf, 0, text.letters().length())
            .filter(i -> i != classOf[0])
            .findFirst()
            .orElse(-1);
  }

  private void searchStretch(int from, int to, int shortest, int longest, int record) {
    byte[] symbols = text.symbols();
    Arrays.fill(counts, 0);
    for (int at = from; at < from + shortest - 1; at++) {
      counts[classOf[symbols[at] & 0xFF]]++;
    }
    for (int length = shortest; length <= Math.min(longest, to - from); length++) {
      counts[classOf[symbols[from + length - 1] & 0xFF]]++;
      long surplus = 0;
      for (int i = 0; i < counts.length; i++) {
        deviations[i] = counts[i] * denominator - weights[i] * length;
        surplus += positive(deviations[i]);
      }
      long allowed =
          lengths[record] == 0
              ? denominator * length
              : Math.floorDiv(
                  surpluses[record] * length - (length > lengths[record] ? 0 : 1), lengths[record]);
      if (surplus <= allowed) {
        allowed = keep(record, from, length, surplus);
      }
      if (twoClasses) {
        slideTwo(from, to, length, allowed, record);
      } else if (text.letters().length() <= FIELDS && to - from - length > STEPS / 8) {
        slideFour(from, to, length, allowed, record);
      } else {
        slideMany(from, to, length, surplus, allowed, record);
      }
    }
  }

  /** Notes a new best window, and returns the greatest surplus that beats it at that length. */
  private long keep(int record, int start, int length, long surplus) {
    surpluses[record] = surplus;
    lengths[record] = length;
    starts[record] = start;
    return surplus - 1;
  }

  private void slideMany(int from, int to, int length, long firstSurplus, long first, int record) {
    byte[] symbols = text.symbols();
    long[] values = deviations;
    long unit = denominator;
    long surplus = firstSurplus;
    long allowed = first;
    for (int at = from; at < to - length; at++) {
      int out = classOf[symbols[at] & 0xFF];
      int in = classOf[symbols[at + length] & 0xFF];
      long fell = values[out];
      values[out] = fell - unit;
      long rose = values[in];
      values[in] = rose + unit;
      surplus += positive(fell - unit) - positive(fell) + positive(rose + unit) - positive(rose);
      if (surplus <= allowed) {
        allowed = keep(record, at + 1, length, surplus);
      }
    }
  }

  /**
   * With at most four symbols, the counts slide in one register, each less the target's count
   * rounded up. The sum of the positive fields is at most the surplus, so only a window that passes
   * that test is judged exactly.
   */
  private void slideFour(int from, int to, int length, long first, int record) {
    byte[] symbols = text.symbols();
    int[] classes = Arrays.stream(classOf, 0, text.letters().length()).distinct().toArray();
    long[] steps = new long[256];
    long[] start = new long[classes.length];
    for (int field = 0; field < classes.length; field++) {
      for (int symbol = 0; symbol < text.letters().length(); symbol++) {
        steps[symbol] += classOf[symbol] == classes[field] ? 1L << (16 * field) : 0;
      }
      start[field] = deviations[classes[field]];
    }
    long allowed = first;
    for (int at = from; at < to - length; ) {
      long packed = 0;
      for (int field = 0; field < start.length; field++) {
        long whole = Math.floorDiv(start[field], denominator);
        packed += (0x8000 + Math.max(-STEPS - 1, Math.min(STEPS + 1, whole))) << (16 * field);
      }
      long begun = packed;
      long most = Math.floorDiv(allowed, denominator) - beyondTheFields(start);
      for (int end = Math.min(to - length, at + STEPS); at < end; at++) {
        packed += steps[symbols[at + length] & 0xFF] - steps[symbols[at] & 0xFF];
        long tops = packed & (ONES << 15);
        if (((packed & (tops - (tops >>> 15))) * ONES) >>> 48 <= most) {
          long surplus = 0;
          for (int field = 0; field < start.length; field++) {
            surplus += positive(start[field] + denominator * change(begun, packed, field));
          }
          if (surplus <= allowed) {
            allowed = keep(record, at + 1, length, surplus);
            most = Math.floorDiv(allowed, denominator) - beyondTheFields(start);
          }
        }
      }
      for (int field = 0; field < start.length; field++) {
        start[field] += denominator * change(begun, packed, field);
      }
    }
  }

  /** Returns the symbols of surplus that were cut off {@code values} to fit their fields. */
  private long beyondTheFields(long[] values) {
    long sum = 0;
    for (long value : values) {
      sum += positive(Math.floorDiv(value, denominator) - STEPS - 1);
    }
    return sum;
  }

  private static long change(long before, long after, int field) {
    return (after >>> (16 * field) & 0xFFFF) - (before >>> (16 * field) & 0xFFFF);
  }

  /** With two classes in the text, one count in a register decides. */
  private void slideTwo(int from, int to, int length, long first, int record) {
    byte[] symbols = text.symbols();
    long value = deviations[classOf[0]];
    long sum = value + (otherClass < 0 ? 0 : deviations[otherClass]);
    long allowed = first;
    for (int at = from; at < to - length; at++) {
      value += units[symbols[at + length] & 0xFF] - units[symbols[at] & 0xFF];
      if (((allowed - value) | (allowed - sum + value) | (allowed - sum)) >= 0) {
        allowed = keep(record, at + 1, length, positive(value) + positive(sum - value));
      }
    }
  }

  private static long positive(long value) {
    return value & ~(value >> 63);
  }
}
