package io.parikh.internal.index.structure;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.storage.succinct.BitVector;
import io.parikh.internal.storage.succinct.BitWriter;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Writes the {@link BinaryTables}: the least and greatest count of a {@code group} of symbols in
 * the windows of each length. If the work exceeds a budget, the longer lengths are left out. The
 * budget is counted in steps and not in time, so the same input gives the same bytes on any
 * machine.
 *
 * @param budget the steps of {@link MaximumSearch} allowed for the greatest counts, and as many
 *     again for the least
 */
public record BinaryTablesWriter(
    Symbols symbols,
    Stretches stretches,
    boolean[] group,
    long budget,
    Workspace workspace,
    int threads)
    implements SectionWriter {
  /**
   * Returns the steps of work allowed for computing the greatest counts in a text of {@code length}
   * symbols, and again for the least. A step takes a few nanoseconds, and real and random texts
   * need only a fraction of these.
   */
  public static long defaultBudget(long length) {
    return Math.min(1L << 37, (1L << 28) + 128 * length);
  }

  @Override
  public SectionType type() {
    return SectionType.BOUNDS;
  }

  @Override
  public long words() {
    return BinaryTables.words(symbols.table(), stretches.count());
  }

  @Override
  public void write(Slice target, LongConsumer progress) throws IOException {
    for (int symbol = 0; symbol < group.length; symbol++) {
      target.or(symbol >>> 6, group[symbol] ? 1L << symbol : 0);
    }

    long treeWords = MaximumSearch.treeWords(stretches.longest());
    long bitWords = BitVector.words(symbols.length());
    try (ScratchFile file = workspace.newZeros(bitWords + BinaryTables.SIDES * treeWords)) {
      Slice scratch = file.map();
      BitWriter writer = new BitWriter(scratch, 0);
      symbols.forEachPiece(
          done -> progress.accept(0),
          (start, piece, count) -> {
            for (int i = 0; i < count; i++) {
              writer.append(group[piece[i]] ? 1 : 0);
            }
          });
      writer.flush();
      BitVector bits = BitVector.seal(scratch, symbols.length());
      List<OrderedWork.Action> sides = new ArrayList<>();
      for (int side = 0; side < BinaryTables.SIDES; side++) {
        MaximumSearch search =
            new MaximumSearch(
                bits,
                side == 1,
                scratch.slice(bitWords + side * treeWords, treeWords),
                done -> progress.accept(done / BinaryTables.SIDES));
        Slice part = BinaryTables.side(target, symbols.table(), side);
        sides.add(() -> writeSide(search, part));
      }
      OrderedWork.runAll(sides, threads, new Meter(ProgressListener.NONE, "build"));
    }
  }

  /**
   * Runs {@code search} on each barrier-free stretch of the text, and writes its table of greatest
   * counts to {@code part}. A stretch may spend a share of the budget in proportion to its length,
   * plus what earlier ones left unspent.
   */
  private void writeSide(MaximumSearch search, Slice part) {
    Slice steps = part.from(1 + stretches.count());
    long common = stretches.longest();
    for (long stretch = 0; stretch < stretches.count(); stretch++) {
      long start = stretches.start(stretch);
      long end = stretches.end(stretch);
      long allowed = (long) (budget * ((double) end / symbols.length()));
      long reached = search.run(start, end - start, allowed, new BitWriter(steps, start));
      part.set(1 + stretch, reached);
      common = reached < end - start ? Math.min(common, reached) : common;
    }
    part.set(0, common);
    BitVector.seal(steps, symbols.length());
  }
}
