package io.parikh.testing;

import io.parikh.model.Query;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A query as the oracle takes it, written out for the product by {@link #toQuery}.
 *
 * @param exact whether letters that no term names must be absent
 */
public record Question(
    int length, List<Part> parts, boolean exact, int mismatches, boolean bothStrands) {
  /** Some letters and the range of their count. */
  public record Part(String letters, int min, int max) {}

  public Query toQuery() {
    String terms =
        parts.stream()
            .map(part -> part.letters() + "=" + part.min() + (exact ? "" : ".." + part.max()))
            .collect(Collectors.joining(","));
    return Query.parse((exact ? "" : length + ":") + terms)
        .withMismatches(mismatches)
        .withBothStrands(bothStrands);
  }

  public boolean isVector() {
    return exact
        && mismatches == 0
        && parts.stream().allMatch(part -> part.letters().length() == 1);
  }
}
