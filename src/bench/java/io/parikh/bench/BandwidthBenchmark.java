package io.parikh.bench;

import io.parikh.internal.mapping.Slice;
import io.parikh.internal.mapping.Storage;
import io.parikh.internal.store.Disk;
import io.parikh.internal.store.Workspace;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One operation reads a mapped file that is far larger than the caches, and does nothing else. */
@State(Scope.Benchmark)
public class BandwidthBenchmark {
  static final int BYTES = 256_000_000;

  private final byte[] buffer = new byte[4000];
  private Workspace workspace;
  private Slice file;

  @Setup
  public void prepare() throws IOException {
    workspace = Workspace.in(Corpus.folder(), new Disk(), Storage.preferred());
    file = workspace.newZeros(BYTES / 8).map();
  }

  @Benchmark
  public byte[] read() {
    for (int at = 0; at < BYTES; at += buffer.length) {
      file.getBytes(at, buffer, 0, buffer.length);
    }
    return buffer;
  }

  @TearDown
  public void remove() throws IOException {
    workspace.close();
  }
}
