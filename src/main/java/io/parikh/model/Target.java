package io.parikh.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A composition that windows are ranked against: some groups of letters, each with an exact share.
 * Like a {@link Query}, it is independent of any index. Each {@code with} method returns a changed
 * copy.
 *
 * <table>
 *   <caption>Syntax</caption>
 *   <tr><td>{@code A=3,C=1,G=2}<td>the shares of these counts, and none for other letters
 *   <tr><td>{@code Q=30%,NS=25%}<td>these shares; the other letters together hold the rest
 *   <tr><td>{@code 200:GC=60%}, {@code 200:GC=120}<td>the same, with a default length of 200
 * </table>
 *
 * <p>Letters, escapes and numbers are written as in a query. The shares must have a common
 * denominator of at most 2^32, which allows a percentage seven decimals.
 */
public final class Target {
  /**
   * A group of letters that count together, and their share.
   *
   * @param letters the letters of the group
   * @param weight the share times {@link Target#denominator}
   */
  public record Share(String letters, long weight) {}

  private final String text;
  private final @Nullable String pattern;
  private final TargetParser.Parsed parsed;
  private final String name;
  private final boolean bothStrands;

  private Target(
      String text,
      @Nullable String pattern,
      TargetParser.Parsed parsed,
      String name,
      boolean bothStrands) {
    this.text = text;
    this.pattern = pattern;
    this.parsed = parsed;
    this.name = name;
    this.bothStrands = bothStrands;
  }

  /**
   * Parses a target written as counts or percentages.
   *
   * @throws InvalidQueryException if it is malformed, has a range, names a letter in two groups, or
   *     has shares that add up to over 100%
   */
  public static Target parse(String text) {
    return new Target(text, null, TargetParser.parse(text), text, false);
  }

  /**
   * Returns the target with the composition of {@code query}, such as one from {@link
   * Query#anagramOf}. It keeps the query's name and strands, and ignores its mismatches.
   *
   * @throws InvalidQueryException if the query is no target, as for {@link #parse}
   */
  public static Target of(Query query) {
    String text = query.toString();
    if (query.pattern().isEmpty()) {
      return new Target(text, null, TargetParser.parse(text), query.name(), query.bothStrands());
    }
    List<Share> shares = new ArrayList<>();
    for (Query.Term term : query.terms()) {
      shares.add(new Share(term.letters(), term.min()));
    }
    TargetParser.Parsed parsed =
        new TargetParser.Parsed(List.copyOf(shares), query.length(), query.length());
    return new Target(text, query.pattern().get(), parsed, query.name(), query.bothStrands());
  }

  /** Returns this target under another name. */
  public Target withName(String name) {
    return new Target(text, pattern, parsed, Objects.requireNonNull(name), bothStrands);
  }

  /** Returns a target that does, or does not, also rank reverse complements in a DNA index. */
  public Target withBothStrands(boolean bothStrands) {
    return new Target(text, pattern, parsed, name, bothStrands);
  }

  /** Returns the name given to the target, or else the target as written. */
  public String name() {
    return name;
  }

  /** Returns whether reverse complements are ranked too. */
  public boolean bothStrands() {
    return bothStrands;
  }

  /**
   * Returns the default length of the windows: the sum of the counts, or the length before the
   * colon. Percentages alone have none.
   */
  public OptionalLong length() {
    return parsed.length() == 0 ? OptionalLong.empty() : OptionalLong.of(parsed.length());
  }

  /** Returns the letters of the pattern, if the target was made from one. */
  public Optional<String> pattern() {
    return Optional.ofNullable(pattern);
  }

  /** Returns the groups that are named. All other letters together have the remaining weight. */
  public List<Share> shares() {
    return parsed.shares();
  }

  /** Returns the weight that stands for 100%. */
  public long denominator() {
    return parsed.denominator();
  }

  /** Returns whether the other target is written alike and has the same name and strands. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Target that
        && text.equals(that.text)
        && parsed.equals(that.parsed)
        && name.equals(that.name)
        && bothStrands == that.bothStrands;
  }

  @Override
  public int hashCode() {
    return Objects.hash(text, name, bothStrands);
  }

  /** Returns the target as written. */
  @Override
  public String toString() {
    return text;
  }
}
