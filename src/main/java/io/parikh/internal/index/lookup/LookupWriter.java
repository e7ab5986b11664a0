package io.parikh.internal.index.lookup;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.index.text.Stretches;
import io.parikh.internal.index.text.Symbols;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.ScratchFile;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/**
 * Writes the section of lookup tables that {@code plan} describes. Each thread fills one table at a
 * time. It uses up to {@code threads} threads, and fewer if the heap is small.
 */
public record LookupWriter(
    LookupTables.Plan plan, Symbols symbols, Stretches stretches, Workspace workspace, int threads)
    implements SectionWriter {
  /** The bytes of heap to allow for each thread that writes a lookup table. */
  private static final long TIER_BYTES = 96 << 20;

  @Override
  public SectionType type() {
    return SectionType.LOOKUP;
  }

  @Override
  public long words() {
    return plan.startOf(plan.tiers().size(), symbols.table());
  }

  private int workers() {
    return (int)
        Math.max(
            1,
            Math.min(
                Math.min(threads, plan.tiers().size()),
                Runtime.getRuntime().maxMemory() / TIER_BYTES));
  }

  /**
   * Returns the longs of temporary file that one thread needs: one for each listed window of the
   * largest table that is sorted on disk.
   */
  private long scratchWordsOfAWorker() {
    return plan.tiers().stream()
        .filter(TierWriter::needsScratch)
        .mapToLong(Tier::cores)
        .max()
        .orElse(0);
  }

  @Override
  public long scratchWords() {
    return workers() * scratchWordsOfAWorker();
  }

  @Override
  public void write(Slice target, LongConsumer progress) throws IOException {
    plan.write(target);
    Meter meter = new Meter(ProgressListener.NONE, "build");
    AtomicInteger next = new AtomicInteger();
    int tiers = plan.tiers().size();
    LongConsumer share =
        done -> {
          meter.advance(0);
          progress.accept(done / tiers);
        };
    OrderedWork.Action worker =
        () -> {
          try (ScratchFile file = workspace.newZeros(scratchWordsOfAWorker())) {
            Slice scratch = file.map();
            for (int tier = next.getAndIncrement(); tier < tiers; tier = next.getAndIncrement()) {
              new TierWriter(
                      plan.tiers().get(tier),
                      symbols,
                      stretches,
                      target.from(plan.startOf(tier, symbols.table())),
                      share)
                  .write(scratch);
            }
          }
        };
    OrderedWork.runAll(Collections.nCopies(workers(), worker), workers(), meter);
  }
}
