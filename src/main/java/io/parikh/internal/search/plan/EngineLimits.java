package io.parikh.internal.search.plan;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.search.query.CompiledQuery;
import io.parikh.internal.search.query.QueryCompiler;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Engine;
import io.parikh.model.InvalidQueryException;
import io.parikh.model.Query;
import io.parikh.model.Strand;
import java.util.Arrays;

/** Refuses a query if the caller has chosen an {@link Engine} that cannot serve it. */
public final class EngineLimits {
  private EngineLimits() {}

  /**
   * Throws {@link InvalidQueryException} if {@code engine} cannot serve {@code query} on {@code
   * index}.
   *
   * @param forward the query's forward strand, as {@link QueryCompiler#check} returned it
   * @param compiler a compiler for the alphabet of {@code index}
   */
  public static void check(
      OpenIndex index, Query query, CompiledQuery forward, QueryCompiler compiler, Engine engine) {
    if (engine != Engine.JUMP_TABLE && engine != Engine.JUMP_WAVELET) {
      return;
    }
    // Letters that the text lacks are left out of a group, so it may be a single symbol on one
    // strand
    // and several on the other.
    if (!query.isExact()
        || query.mismatches() > 0
        || hasGroup(forward)
        || (query.bothStrands() && hasGroup(compiler.compile(query, Strand.REVERSE)))) {
      throw new InvalidQueryException(
          query.toString(),
          "the jump engines need an exact count for each letter, and serve no groups, ranges or mismatches; use the engine auto or window");
    }
    if (engine == Engine.JUMP_TABLE
        && index.sections().inverted() == null
        && !index.offers(SectionType.INVERTED)) {
      throw Message.of(
              "the engine jump-table needs the inverted table, which ",
              index.name(),
              " lacks; rebuild it without ",
              Setting.BUILD_COMPACT)
          .as(cause -> new InvalidQueryException(query.toString(), cause));
    }
  }

  /** Returns whether {@code query} has a condition on the joint count of several symbols. */
  private static boolean hasGroup(CompiledQuery query) {
    return Arrays.stream(query.terms).anyMatch(term -> term.symbols().length > 1);
  }
}
