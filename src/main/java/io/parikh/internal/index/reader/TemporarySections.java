package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.ProgressListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sections of an index that is never published. Each lies in a file without a name, and those
 * that only some questions read are built when the first such question comes.
 */
public final class TemporarySections {
  private static final Set<SectionType> ON_DEMAND =
      EnumSet.of(
          SectionType.LANES,
          SectionType.ENVELOPES,
          SectionType.WAVELET,
          SectionType.INVERTED,
          SectionType.CPG,
          SectionType.BASE_COUNTS);

  private final Workspace workspace;
  private final int threads;
  private final Map<SectionType, Slice> built = new ConcurrentHashMap<>();
  private final Map<SectionType, SectionWriter> waiting = new EnumMap<>(SectionType.class);
  private @Nullable Sections readers;

  /** Takes over a workspace, which {@link #close} closes. */
  public TemporarySections(Workspace workspace, int threads) {
    this.workspace = workspace;
    this.threads = threads;
  }

  /** The sections that are built so far. */
  public SectionSource source() {
    return new SectionSource(built);
  }

  /** Builds some sections, except those that can wait. */
  public synchronized void add(List<SectionWriter> writers, Meter meter) throws IOException {
    List<SectionWriter> now = new ArrayList<>();
    for (SectionWriter writer : writers) {
      if (ON_DEMAND.contains(writer.type())) {
        waiting.put(writer.type(), writer);
      } else {
        now.add(writer);
      }
    }
    build(now, meter);
  }

  private void build(List<SectionWriter> writers, Meter meter) throws IOException {
    List<OrderedWork.Action> jobs = new ArrayList<>();
    for (SectionWriter writer : writers) {
      jobs.add(
          () -> {
            Slice content = writer.finished();
            if (content == null) {
              content = workspace.newZeros(writer.words()).map();
              writer.write(content, meter::advance);
            }
            built.put(writer.type(), content);
          });
    }
    OrderedWork.runAll(jobs, threads, meter);
  }

  /** The readers, with those of some further sections if the index is to have them. */
  synchronized Sections including(Set<SectionType> types) {
    List<SectionWriter> wanted =
        waiting.values().stream().filter(writer -> types.contains(writer.type())).toList();
    if (readers == null || !wanted.isEmpty()) {
      Meter meter = new Meter(ProgressListener.NONE, "build");
      try {
        build(wanted, meter);
      } catch (ClosedByInterruptException e) {
        throw meter.interruption();
      } catch (IOException e) {
        throw new UncheckedIOException(workspace.explain(e));
      }
      waiting.keySet().removeAll(types);
      readers = Sections.read(source());
    }
    return readers;
  }

  void close() {
    try {
      workspace.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
