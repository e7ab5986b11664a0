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

/**
 * Reads the lookup tables ({@code LOOK} in format-spec.md), which list the positions of short
 * windows by their composition. It says which table, or {@link Tier}, serves each query length, and
 * gives access to that table's lists.
 */
public final class LookupTables {
  /** The longest query, in symbols, for which a lookup table can be built. */
  public static final int LONGEST = 10_000;

  /** The most distinct query lengths for which one index can have lookup tables. */
  public static final int MOST_LENGTHS = 256;

  private static final int LENGTH_WORDS = 4;
  private static final int TIER_WORDS = 5;

  /**
   * Says which lookup table serves the queries of one {@code length}, with two estimates of their
   * work. The estimates steer the planner, and never change an answer.
   *
   * @param tier the index of that table in {@link Plan#tiers}
   * @param lookups how many keys a typical query looks up
   * @param candidates how many positions it finds under those keys in all
   */
  public record LengthEntry(int length, int tier, long lookups, long candidates) {}

  /**
   * One lookup table, opened for searching.
   *
   * @param tier its parameters
   * @param weights a number for each symbol; {@link Tier#key} turns their sum over a window into
   *     that window's key
   * @param lists for each key, the starts of the listed windows, divided by the table's stride (the
   *     distance between listed starts)
   */
  public record Table(Tier tier, long[] weights, PostingLists lists) {}

  /**
   * The header of the lookup tables' section, which fixes its layout.
   *
   * @param entries for each query length that is served, in increasing order, which table serves it
   * @param tiers the parameters of each table
   */
  public record Plan(List<LengthEntry> entries, List<Tier> tiers) {
    /**
     * Returns the offset in the section, in longs, of the lists of the table numbered {@code tier}.
     * With {@code tier} equal to the number of tables, returns the size of the section.
     */
    long startOf(int tier, SymbolTable table) {
      long words = 2L + (long) LENGTH_WORDS * entries.size() + (long) TIER_WORDS * tiers.size();
      for (Tier earlier : tiers.subList(0, tier)) {
        words += earlier.shape(table).words();
      }
      return words;
    }

    void write(Slice target) {
      LongStream.Builder words = LongStream.builder().add(entries.size()).add(tiers.size());
      entries.forEach(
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
      plan.entries().add(new LengthEntry(lengths[i], number, row.get(2), row.get(3)));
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

  /** Returns which lookup table serves queries of {@code length} symbols, or null if none does. */
  public @Nullable LengthEntry entryFor(long length) {
    int at = Arrays.binarySearch(lengths, (int) Math.min(Integer.MAX_VALUE, length));
    return at < 0 ? null : plan.entries().get(at);
  }

  public Table table(LengthEntry entry) {
    return tables.get(entry.tier());
  }
}
