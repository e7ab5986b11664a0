package io.parikh.internal.search.run;

import io.parikh.model.Match;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives matches one at a time. */
interface MatchSource {
  /** Returns null after the last match. */
  @Nullable Match next();

  /** The matches of several sources in turn, each made when its time comes. */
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
