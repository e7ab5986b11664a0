package io.parikh.internal.message;

import java.util.function.Consumer;

/**
 * Receives warnings as {@link Message}s, so that it can name the options in them its own way. The
 * API's listeners take strings. One that also implements this interface, as those of the command
 * line do, gets each {@code Message} instead.
 */
@FunctionalInterface
public interface Warnings extends Consumer<String> {
  void warn(Message message);

  /** Receives a warning that is plain {@code text}, with no {@link Setting} in it to be renamed. */
  @Override
  default void accept(String text) {
    warn(Message.of(text));
  }

  /**
   * Returns {@code listener} itself if it implements this interface, or else an adapter that passes
   * it the {@link Message#toString} of each warning.
   */
  static Warnings to(Consumer<String> listener) {
    return listener instanceof Warnings own ? own : message -> listener.accept(message.toString());
  }
}
