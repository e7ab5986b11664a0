package io.parikh.internal.work;

import org.jspecify.annotations.Nullable;

/**
 * Passes on an exception that was caught earlier or on another thread. It may be a checked one that
 * no signature declares, since a callback written in Kotlin or Scala can throw any.
 */
final class Rethrow {
  private Rethrow() {}

  /** Throws {@code failure} itself, unwrapped, even if it is checked. Does nothing for null. */
  @SuppressWarnings("unchecked")
  static <E extends Throwable> void ifAny(@Nullable Throwable failure) throws E {
    if (failure != null) {
      throw (E) failure;
    }
  }
}
