package io.parikh.cli.profile;

import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Counts and formats rows a batch at a time, on several threads, and writes them in order. */
final class Batches implements AutoCloseable {
  /** A batch ends at about this many bytes of rows. */
  private static final int BYTES = 1 << 18;

  private static final int MOST_WAITING = 16;

  /** Until the code is compiled, more threads only keep the compiler from its work. */
  private static final int BATCHES_ALONE = 40;

  private record Done(List<Part> parts, byte[] rows, double[] values) {}

  private final Profile profile;
  private final Output out;
  private final ObjDoubleConsumer<Part> plot;
  private final int threads;
  private final Queue<CompletableFuture<Done>> waiting = new ArrayDeque<>();
  private final List<String> empty = new ArrayList<>();
  private @Nullable ExecutorService pool;
  private List<Part> parts = new ArrayList<>();
  private long size;
  private long submitted;
  private long emptyCount;
  private boolean headerIsDue;

  Batches(Profile profile, Output out, boolean header, ObjDoubleConsumer<Part> plot, int threads)
      throws IOException {
    this.profile = profile;
    this.out = out;
    this.plot = plot;
    this.threads = Math.min(threads, MOST_WAITING / 2);
    headerIsDue = header && profile.form() == Form.NUC;
    if (header) {
      new RowWriter(profile, out).header();
    }
  }

  void add(Part part) throws IOException {
    Region range = part.range();
    if (headerIsDue) {
      new RowWriter(profile, out).nucHeader(part);
      headerIsDue = false;
    }
    if (profile.form() == Form.NUC && range.length() == 0) {
      if (emptyCount++ < 3) {
        empty.add(part.row() == null ? range.recordName() : "line " + part.row().line());
      }
      return;
    }
    parts.add(part);
    size += 8L * profile.columns().size() + range.name().length() + range.recordName().length();
    if (size >= BYTES) {
      submit();
    }
  }

  private List<Part> take() {
    List<Part> taken = parts;
    parts = new ArrayList<>();
    size = 0;
    return taken;
  }

  private void submit() throws IOException {
    boolean huge = size > 2 * BYTES;
    List<Part> batch = take();
    if (threads == 1 || submitted++ < BATCHES_ALONE || huge) {
      while (!waiting.isEmpty()) {
        writeOldest();
      }
      write(count(batch));
      return;
    }
    pool = pool == null ? Executors.newFixedThreadPool(threads) : pool;
    waiting.add(CompletableFuture.supplyAsync(() -> count(batch), pool));
    while (waiting.size() > 2 * threads) {
      writeOldest();
    }
  }

  private Done count(List<Part> batch) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.min(BYTES, 128 * batch.size()));
    Output rows = new Output(bytes);
    RowWriter writer = new RowWriter(profile, rows);
    double[] values = new double[batch.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = countOne(batch.get(i), writer);
      }
      rows.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Done(batch, bytes.toByteArray(), values);
  }

  private double countOne(Part part, RowWriter writer) throws IOException {
    Composition forward =
        profile.index().composition(part.record(), part.range().start(), part.range().end());
    Composition composition = part.reverse() ? forward.reverseComplement() : forward;
    Column valued = profile.value();
    double value = valued == null ? Double.NaN : valued.value(composition);
    writer.write(part, composition, value);
    return value;
  }

  private void writeOldest() throws IOException {
    try {
      write(waiting.remove().join());
    } catch (CompletionException e) {
      waiting.clear();
      parts.clear();
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void write(Done done) throws IOException {
    out.raw(done.rows());
    for (int i = 0; profile.value() != null && i < done.values().length; i++) {
      plot.accept(done.parts().get(i), done.values()[i]);
    }
  }

  /** Writes every row that was added. */
  void finish(Terminal terminal) throws IOException {
    while (!waiting.isEmpty()) {
      writeOldest();
    }
    write(count(take()));
    if (emptyCount > 0) {
      terminal.warn(
          "skipped "
              + emptyCount
              + " empty "
              + (emptyCount == 1 ? "region" : "regions")
              + " ("
              + RegionOptions.firstFew(empty, emptyCount)
              + ")");
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
