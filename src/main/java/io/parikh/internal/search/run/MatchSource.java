package io.parikh.internal.search.run;

import io.parikh.model.Match;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A sequence of matches that are searched for as they are asked for. */
interface MatchSource {

  /** Returns the next match, or null after the last. */
  @Nullable Match next();

  /**
   * Returns the matches of {@code count} sources one after another. {@code sources} makes each from
   * its number, only once the one before is used up.
   */
  static MatchSource concat(int count, IntFunction<MatchSource> sources) {
    return new MatchSource() {
      private int made;
      private @Nullable MatchSource current;

      @Override
      public @Nullable Match next() {
        Match match = current == null ? null : current.next();
        while (match == null && made < count) {
          current = sources.apply(made++);
          match = current.next();
        }
        return match;
      }
    };
  }
}
