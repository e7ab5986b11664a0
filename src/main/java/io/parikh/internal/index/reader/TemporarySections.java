package io.parikh.internal.index.reader;

import io.parikh.internal.index.structure.Lanes;
import io.parikh.internal.index.text.SectionWriter;
import io.parikh.internal.storage.mapping.Slice;
import io.parikh.internal.storage.store.SectionSource;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.internal.storage.store.Workspace;
import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The sections of a temporary index, which is built to answer questions about a sequence file and
 * is never saved. Each lies in a temporary file that has no name in any folder. Those that only
 * some calls read are built when the first such call comes. Safe across threads: a call waits for
 * another's build only if it needs an unbuilt section itself.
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

  /** How often a call that waits for another's build reports progress, in milliseconds. */
  private static final long REPORT_MILLIS = 50;

  private final Workspace workspace;
  private final int threads;
  private final Map<SectionType, Slice> built = new ConcurrentHashMap<>();

  /**
   * The writers of the sections that are put off until first needed, and that {@link #readers}
   * cannot read yet.
   */
  private final Map<SectionType, SectionWriter> waiting = new ConcurrentHashMap<>();

  /** Held by the one thread that builds sections on demand. */
  private final ReentrantLock building = new ReentrantLock();

  /**
   * For each section, how many symbols of the text its writer has processed so far. Threads that
   * wait for the build report this as their progress.
   */
  private final Map<SectionType, AtomicLong> passed = new ConcurrentHashMap<>();

  private long chunkLength = Sections.CHUNK_WITHOUT_LANES;
  private volatile @Nullable Sections readers;

  /**
   * Starts without sections, and will build them in {@code workspace} on up to {@code threads}
   * threads. The {@link OpenIndex} that is opened on these sections closes the workspace.
   */
  public TemporarySections(Workspace workspace, int threads) {
    this.workspace = workspace;
    this.threads = threads;
  }

  /** Returns the sections that are built so far. */
  public SectionSource source() {
    return new SectionSource(built);
  }

  /**
   * Builds the sections of {@code writers} now, except for the search structures in {@link
   * #ON_DEMAND}, whose writers are kept until {@link #build} asks for them. Call it only before the
   * index is opened.
   */
  public void add(List<SectionWriter> writers, Meter meter) throws IOException {
    List<SectionWriter> now = new ArrayList<>();
    for (SectionWriter writer : writers) {
      if (writer instanceof Lanes.Writer lanes) {
        chunkLength = (long) Lanes.COUNT * lanes.rows();
      }
      if (ON_DEMAND.contains(writer.type())) {
        waiting.put(writer.type(), writer);
      } else {
        now.add(writer);
      }
    }
    write(now, meter);
  }

  /** Returns whether the section {@code type} is built, or would be on demand. */
  boolean offers(SectionType type) {
    return waiting.containsKey(type) || built.containsKey(type);
  }

  /** Returns whether the section {@code type} is unbuilt, and would be built on demand. */
  boolean isWaiting(SectionType type) {
    return waiting.containsKey(type);
  }

  /**
   * Returns the readers of the sections that are built so far. The first call comes while the index
   * is being opened, before other threads can use it.
   */
  Sections readers() {
    Sections known = readers;
    return known == null ? readAgain() : known;
  }

  private Sections readAgain() {
    Sections fresh = Sections.read(source(), chunkLength);
    readers = fresh;
    return fresh;
  }

  /**
   * Builds those of the section {@code types} that were put off and are still unbuilt, unless
   * another thread does so first.
   *
   * @param meter advances by the length of the text for each section, and cancels the build or the
   *     wait for it
   */
  void build(Set<SectionType> types, Meter meter) {
    awaitTurn(types, meter);
    try {
      List<SectionWriter> wanted = new ArrayList<>();
      for (SectionType type : types) {
        SectionWriter writer = waiting.get(type);
        if (writer != null && !built.containsKey(type)) {
          wanted.add(writer);
        }
      }
      write(wanted, meter);
      readAgain();
      waiting.keySet().removeAll(types);
    } catch (ClosedByInterruptException e) {
      throw meter.interruption();
    } catch (IOException e) {
      meter.rethrowListenerFailure();
      throw new UncheckedIOException(workspace.explain(e));
    } finally {
      building.unlock();
    }
  }

  /**
   * Takes the lock {@link #building}. While another thread holds it, reports to {@code meter} how
   * many symbols that thread's writers of the sections {@code types} have processed.
   */
  private void awaitTurn(Set<SectionType> types, Meter meter) {
    long reported = 0;
    try {
      while (!building.tryLock(REPORT_MILLIS, TimeUnit.MILLISECONDS)) {
        long done = 0;
        for (SectionType type : types) {
          AtomicLong symbols = passed.get(type);
          done += symbols == null ? 0 : symbols.get();
        }
        meter.advance(Math.max(0, done - reported));
        reported = Math.max(reported, done);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw meter.interruption();
    }
  }

  private void write(List<SectionWriter> writers, Meter meter) throws IOException {
    List<OrderedWork.Action> jobs = new ArrayList<>();
    for (SectionWriter writer : writers) {
      jobs.add(() -> built.put(writer.type(), contentOf(writer, meter)));
    }
    OrderedWork.runAll(jobs, threads, meter);
  }

  private Slice contentOf(SectionWriter writer, Meter meter) throws IOException {
    Slice content = writer.finished();
    if (content == null) {
      AtomicLong done = new AtomicLong();
      passed.put(writer.type(), done);
      content = workspace.newZeros(writer.words()).map();
      writer.write(
          content,
          symbols -> {
            done.addAndGet(symbols);
            meter.advance(symbols);
          });
    }
    return content;
  }

  /** Returns the workspace that holds the sections' files. Closing it frees them all. */
  Workspace workspace() {
    return workspace;
  }
}
