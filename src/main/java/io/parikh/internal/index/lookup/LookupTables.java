package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.SymbolTable;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.succinct.Bits;
import io.parikh.internal.storage.succinct.PostingLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The lookup section: which tier serves each length, and the posting lists of the tiers. */
public final class LookupTables {
  public static final int LONGEST = 10_000;
  public static final int MOST_LENGTHS = 256;

  private static final int LENGTH_WORDS = 4;
  private static final int TIER_WORDS = 5;

  /**
   * How one length is served. The two estimates only steer the planner.
   *
   * @param tier the number of its tier
   * @param lookups the keys that a typical query looks up
   * @param candidates the cores that it finds under them
   */
  public record Service(int length, int tier, long lookups, long candidates) {}

  /** A tier, ready to be searched. */
  public record Table(Tier tier, long[] weights, PostingLists lists) {}

  /** All that the section holds but its lists. */
  public record Plan(List<Service> services, List<Tier> tiers) {
    /** The first word of a tier's lists. The number of tiers gives the section's size. */
    long startOf(int tier, SymbolTable table) {
      long words = 2L + (long) LENGTH_WORDS * services.size() + (long) TIER_WORDS * tiers.size();
      for (Tier earlier : tiers.subList(0, tier)) {
        words += earlier.shape(table).words();
      }
      return words;
    }

    void write(Slice target) {
      LongStream.Builder words = LongStream.builder().add(services.size()).add(tiers.size());
      services.forEach(
          each ->
              words.add(each.length()).add(each.tier()).add(each.lookups()).add(each.candidates()));
      tiers.forEach(
          each ->
              words
                  .add(each.coreLength())
                  .add(each.stride())
                  .add(each.keyBits())
                  .add(each.tagBits())
                  .add(each.cores()));
      Slice.onHeap(words.build().toArray()).copyTo(target);
    }
  }

  private final Plan plan;
  private final int[] lengths;
  private final List<Table> tables = new ArrayList<>();

  public LookupTables(Slice slice, SymbolTable table) {
    lengths = new int[(int) slice.get(0, 1, MOST_LENGTHS, "the number of lengths")];
    long tiers = slice.get(1, 1, lengths.length, "the number of tiers");
    plan = new Plan(new ArrayList<>(), new ArrayList<>());
    for (long tier = 0; tier < tiers; tier++) {
      plan.tiers()
          .add(
              readTier(
                  slice.from(2 + (long) LENGTH_WORDS * lengths.length + TIER_WORDS * tier), table));
    }
    for (int i = 0; i < lengths.length; i++) {
      Slice row = slice.from(2 + (long) LENGTH_WORDS * i);
      int number = (int) row.get(1, 0, tiers - 1, "the tier of a length");
      Tier tier = plan.tiers().get(number);
      lengths[i] =
          (int)
              row.get(
                  0,
                  Math.max(i == 0 ? 1 : lengths[i - 1] + 1, tier.coreLength() + tier.stride() - 1),
                  tier.coreLength() + (tier.isRanked() ? 0 : Tier.MOST_SPARE),
                  "a length");
      plan.services().add(new Service(lengths[i], number, row.get(2), row.get(3)));
    }
    slice.expectWords(plan.startOf((int) tiers, table));
    long[] hashing = Tier.weights(table.size(), false);
    long at = plan.startOf(0, table);
    for (Tier tier : plan.tiers()) {
      PostingLists.Shape shape = tier.shape(table);
      tables.add(
          new Table(
              tier,
              tier.isRanked() ? Tier.weights(table.size(), true) : hashing,
              new PostingLists(slice.from(at), shape)));
      at += shape.words();
    }
  }

  private static Tier readTier(Slice row, SymbolTable table) {
    int coreLength = (int) row.get(0, 1, LONGEST, "the length of a core");
    int stride = (int) row.get(1, 1, Tier.MOST_SPARE + 1, "a stride");
    boolean mayRank =
        stride == 1
            && table.isQuaternary()
            && Tier.vectors(coreLength, table.size()) <= 1L << Tier.MOST_RANGE_BITS;
    int keyBits = (int) row.get(2, mayRank ? 0 : 1, Tier.MOST_KEY_BITS, "the width of a key");
    return new Tier(
        coreLength,
        stride,
        keyBits,
        (int)
            row.get(
                3,
                0,
                Math.min(
                    Tier.MOST_RANGE_BITS,
                    keyBits == 0
                        ? Bits.width(Tier.vectors(coreLength, table.size()) - 1)
                        : keyBits),
                "the width of a tag"),
        row.get(4, 0, (table.length() - 1) / stride + 1, "the number of cores"));
  }

  public Plan plan() {
    return plan;
  }

  /** Returns null for a length that has no table. */
  public @Nullable Service service(long length) {
    int at = Arrays.binarySearch(lengths, (int) Math.min(Integer.MAX_VALUE, length));
    return at < 0 ? null : plan.services().get(at);
  }

  public Table table(Service service) {
    return tables.get(service.tier());
  }
}
