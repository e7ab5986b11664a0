package io.parikh.internal.index.builder;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.internal.work.Meter;
import io.parikh.model.BuildListener;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Passes the progress and the warnings of a build to its listener, one call at a time. */
final class BuildReporter implements Warnings {
  final Meter meter;
  private final BuildListener listener;

  /**
   * The warnings given so far, which are kept so that none is repeated if its input is read again.
   */
  private final Set<String> given = ConcurrentHashMap.newKeySet();

  BuildReporter(BuildListener listener) {
    this.listener = listener;
    meter = new Meter(listener::progress, "build");
  }

  @Override
  public void warn(Message message) {
    if (!given.add(message.toString())) {
      return;
    }
    meter.callListener(
        () -> {
          if (listener instanceof Warnings own) {
            own.warn(message);
          } else {
            listener.warning(message.toString());
          }
        });
  }

  void inputRead(String name, long records) {
    meter.callListener(() -> listener.inputRead(name, records));
  }

  void notice(String message) {
    meter.callListener(() -> listener.notice(message));
  }

  /** Wraps {@code stream} so that each byte read from it advances the build's progress. */
  InputStream counting(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] target, int from, int count) throws IOException {
        int read = super.read(target, from, count);
        try {
          meter.advance(Math.max(0, read));
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
        return read;
      }
    };
  }
}
