package io.parikh.internal.builder;

import io.parikh.model.BuildListener;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;

/** Passes news to the listener one call at a time, and is where a cancelled build stops. */
final class Progress {
  private final BuildListener listener;
  private final Thread caller = Thread.currentThread();
  private volatile boolean cancelled;
  private String stage = "";
  private long done;
  private long total;

  Progress(BuildListener listener) {
    this.listener = listener;
  }

  synchronized void begin(String stage, long total) {
    this.stage = stage;
    this.total = total;
    done = 0;
    advance(0);
  }

  synchronized void advance(long work) {
    if (cancelled || caller.isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("the build was interrupted"));
    }
    done += work;
    listener.progress(stage, total > 0 ? Math.min(done, total) : done, total);
  }

  synchronized void warn(String message) {
    listener.warning(message);
  }

  void cancel() {
    cancelled = true;
  }

  /** A stream whose bytes count as work. */
  InputStream counting(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] target, int from, int count) throws IOException {
        int read = super.read(target, from, count);
        try {
          advance(Math.max(0, read));
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
        return read;
      }
    };
  }
}
