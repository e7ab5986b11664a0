package io.parikh.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A condition on the letter counts of a window. A query is independent of any index: its letters
 * are folded as the text was when it is run. Each {@code with} method returns a changed copy.
 *
 * <table>
 *   <caption>Syntax</caption>
 *   <tr><td>{@code A=3,C=1,G=2}<td>exactly these counts, and no other letter
 *   <tr><td>{@code GC=6,AT=4}<td>the letters of a group count together
 *   <tr><td>{@code 200:GC=60%..70%}<td>length 200; letters not named are free
 *   <tr><td>{@code 20:QN=10..,P=..1}<td>open ranges; both ends are inclusive
 * </table>
 *
 * <p>A backslash escapes {@code , = :}, space and itself. {@code \n}, {@code \t}, {@code \r} and
 * {@code \xHH} name those characters.
 */
public final class Query {
  /**
   * One condition: the letters together occur between {@code min} and {@code max} times.
   *
   * @param letters the letters of the group
   * @param min the least count
   * @param max the greatest count, inclusive
   */
  public record Term(String letters, long min, long max) {}

  // Terms are parsed again on demand, so that a million queries cost little more than their text.
  private final String text;
  private final @Nullable String pattern;
  private final String name;
  private final long length;
  private final boolean exact;
  private final long mismatches;
  private final boolean bothStrands;

  private Query(
      String text,
      @Nullable String pattern,
      String name,
      long length,
      boolean exact,
      long mismatches,
      boolean bothStrands) {
    this.text = text;
    this.pattern = pattern;
    this.name = name;
    this.length = length;
    this.exact = exact;
    this.mismatches = mismatches;
    this.bothStrands = bothStrands;
  }

  /**
   * Parses a query written as terms.
   *
   * @throws InvalidQueryException if it is malformed or impossible; the message gives the column
   */
  public static Query parse(String text) {
    QueryParser.Parsed parsed = new QueryParser(text).query();
    return new Query(text, null, text, parsed.length(), parsed.exact(), 0, false);
  }

  /**
   * Returns the query for every rearrangement of these letters, which are taken literally.
   *
   * @throws InvalidQueryException if there are none
   */
  public static Query anagramOf(String letters) {
    return ofPattern(letters, letters);
  }

  /**
   * Returns the query for every rearrangement of a pattern that may hold backslash escapes.
   *
   * @throws InvalidQueryException if it is empty or an escape is malformed
   */
  public static Query parsePattern(String text) {
    return ofPattern(text, text.indexOf('\\') < 0 ? text : new QueryParser(text).pattern());
  }

  private static Query ofPattern(String text, String letters) {
    if (letters.isEmpty()) {
      throw new InvalidQueryException(
          text, "the pattern is empty; a query needs a length of at least 1");
    }
    return new Query(
        text, letters, text, letters.codePointCount(0, letters.length()), true, 0, false);
  }

  /** Returns this query under another name. */
  public Query withName(String name) {
    return new Query(
        text, pattern, Objects.requireNonNull(name), length, exact, mismatches, bothStrands);
  }

  /**
   * Returns a query for the windows that at most this many substitutions turn into a match.
   *
   * @throws InvalidQueryException if the number is negative, or positive and the query not exact
   */
  public Query withMismatches(long mismatches) {
    if (mismatches < 0) {
      throw new InvalidQueryException(text, "the number of mismatches must not be negative");
    }
    if (mismatches > 0 && !exact) {
      throw new InvalidQueryException(
          text, "mismatches apply to exact queries only; widen the ranges instead");
    }
    return new Query(text, pattern, name, length, exact, mismatches, bothStrands);
  }

  /** Returns a query that does, or does not, also match reverse complements in a DNA index. */
  public Query withBothStrands(boolean bothStrands) {
    return new Query(text, pattern, name, length, exact, mismatches, bothStrands);
  }

  /** Returns the name given to the query, or else the query as written. */
  public String name() {
    return name;
  }

  /** Returns the length of the windows that match, at least 1. */
  public long length() {
    return length;
  }

  /** Returns whether the query fixes every count: it is a pattern, or has no length before it. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the number of substitutions allowed. */
  public long mismatches() {
    return mismatches;
  }

  /** Returns whether reverse complements match too. */
  public boolean bothStrands() {
    return bothStrands;
  }

  /** Returns the letters of the pattern, if the query was made from one. */
  public Optional<String> pattern() {
    return Optional.ofNullable(pattern);
  }

  /**
   * Returns the terms, with percentages and open ends resolved to counts. A pattern has one for
   * each distinct letter. Takes time linear in the query as written.
   */
  public List<Term> terms() {
    if (pattern == null) {
      return new QueryParser(text).query().terms();
    }
    int[] letters = pattern.codePoints().toArray();
    Arrays.sort(letters);
    List<Term> terms = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= letters.length; i++) {
      if (i == letters.length || letters[i] != letters[first]) {
        terms.add(new Term(Character.toString(letters[first]), i - first, i - first));
        first = i;
      }
    }
    return Collections.unmodifiableList(terms);
  }

  /** Returns whether the other query is written alike and has the same name and settings. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that
        && text.equals(that.text)
        && Objects.equals(pattern, that.pattern)
        && name.equals(that.name)
        && mismatches == that.mismatches
        && bothStrands == that.bothStrands;
  }

  @Override
  public int hashCode() {
    return Objects.hash(text, pattern, name, mismatches, bothStrands);
  }

  /** Returns the query as written. */
  @Override
  public String toString() {
    return text;
  }
}
