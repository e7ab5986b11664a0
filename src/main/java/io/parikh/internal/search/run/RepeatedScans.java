package io.parikh.internal.search.run;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.kernel.KernelChoice;
import io.parikh.internal.search.plan.Planner;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Engine;
import io.parikh.model.ProgressListener;
import java.util.Set;

/**
 * Serves a caller that scans one index again and again, and does not know in advance how often. If
 * the index is temporary, a section that speeds up scans is built once the scans announced to
 * {@link #expect} would repay the time to build it.
 */
public final class RepeatedScans {
  private final ProgressListener listener;
  private Planner planner;
  private double windows;

  /**
   * Prepares for scans of {@code index}, with the sections that it has now. {@code listener} hears
   * the progress of building any others.
   */
  public RepeatedScans(OpenIndex index, ProgressListener listener) {
    this.listener = listener;
    planner = new Planner(index, Engine.AUTO, KernelChoice.shared());
  }

  /**
   * Returns whether {@link #expect} could still build an index section that speeds up scans for
   * windows of {@code length} symbols. If not, it need not be called.
   */
  public boolean mayBuild(long length) {
    return !planner.index().unbuilt(Planner.sectionsForScans(Double.MAX_VALUE, length)).isEmpty();
  }

  /**
   * Announces scans of {@code more} further windows of {@code length} symbols, and builds the index
   * sections that all scans announced so far would repay. Call it while no scan is running.
   */
  public void expect(long more, long length) {
    windows += (double) more;
    OpenIndex index = planner.index();
    Set<SectionType> sections = Planner.sectionsForScans(windows / index.spans().size(), length);
    planner = new Planner(index.including(sections, listener), Engine.AUTO, planner.kernels());
  }

  /**
   * Returns a new search for {@code query}, planned for about {@code count} windows. Any thread may
   * call it.
   */
  public ScanRunner runner(CompiledQuery query, long count) {
    return ScanRunner.ofChunks(planner, query, count);
  }
}
