package io.parikh.internal.message;

import java.util.function.Consumer;

/**
 * Receives warnings with their settings intact. The API's listeners take strings. One that also
 * implements this interface, as those of the command line do, gets each {@link Message} instead.
 */
@FunctionalInterface
public interface Warnings extends Consumer<String> {
  void warn(Message message);

  /** Receives a warning that names no setting. */
  @Override
  default void accept(String text) {
    warn(Message.of(text));
  }

  /**
   * Returns {@code listener} itself if it takes messages, or else an adapter that gives it each
   * warning in the library's words.
   */
  static Warnings to(Consumer<String> listener) {
    return listener instanceof Warnings own ? own : message -> listener.accept(message.toString());
  }
}
