package io.parikh.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Parses the text of a {@link Target}, and has {@link QueryParser} read its letters and numbers.
 */
final class TargetParser {
  /**
   * The shares of a target, with weights out of {@code denominator}.
   *
   * @param length the default length of the windows, or 0 if there is none
   */
  record Parsed(List<Target.Share> shares, long denominator, long length) {}

  /**
   * The upper limit on the common denominator of a target's shares. A share's weight times a
   * window's length, at most 2^30, must fit 62 bits.
   */
  private static final long MOST_DENOMINATOR = 1L << 32;

  private final String text;
  private final QueryParser words;
  private final List<String> groups = new ArrayList<>();
  private final List<BigDecimal> amounts = new ArrayList<>();
  private final Set<Integer> named = new HashSet<>();
  private BigDecimal sum = BigDecimal.ZERO;
  private boolean percentages;

  private TargetParser(String text, boolean signsCompare) {
    this.text = text;
    words = new QueryParser(text, signsCompare);
  }

  static Parsed parse(String text) {
    try {
      return new TargetParser(text, false).target();
    } catch (InvalidQueryException e) {
      // Parse it again with < and > as comparisons. For a text such as GC>60% that throws the
      // better message, which says that a target has no range.
      new TargetParser(text, true).target();
      throw e;
    }
  }

  private Parsed target() {
    words.skipSpaces();
    if (words.position() == text.length()) {
      throw words.error(words.position(), "the query is empty");
    }
    words.lengthPrefix();
    do {
      words.skipSpaces();
      term();
    } while (words.accept(","));
    if (words.position() < text.length()) {
      throw words.error(words.position(), "expected ',' or the end of the query");
    }
    boolean counts = words.length() == 0 && !percentages;
    BigDecimal whole = counts ? sum : BigDecimal.valueOf(words.length() > 0 ? words.length() : 100);
    if (whole.signum() == 0) {
      throw new InvalidQueryException(text, "the counts add up to zero, so they have no shares");
    }
    if (sum.compareTo(whole) > 0) {
      throw new InvalidQueryException(text, "the shares add up to over 100%");
    }
    long length = counts ? sum.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue() : words.length();
    return inLowestTerms(whole, length);
  }

  private void term() {
    int start = words.position();
    if (groups.size() == QueryParser.MAX_TERMS) {
      throw words.error(start, "a query is limited to " + QueryParser.MAX_TERMS + " terms");
    }
    String letters = words.group();
    claim(letters, start);
    int number = words.position();
    QueryParser.Amount amount = words.amount(true);
    words.skipSpaces();
    if (words.atRange()) {
      throw words.error(
          number, "a target has one share for each group, as in GC=60%, and no range");
    }
    if (amount == null || (!amount.percent && amount.number.scale() > 0)) {
      throw words.error(number, "expected a whole count, or a percentage that ends in '%'");
    }
    if (words.length() == 0 && !groups.isEmpty() && amount.percent != percentages) {
      throw words.error(
          number, "counts and percentages mix only after a length, as in 200:A=9,GC=60%");
    }
    percentages = amount.percent;
    BigDecimal value = words.length() == 0 ? amount.number : amount.value();
    groups.add(letters);
    amounts.add(value);
    sum = sum.add(value);
  }

  /** Throws if an earlier group has one of {@code letters}, whose term begins at {@code start}. */
  private void claim(String letters, int start) {
    int[] codePoints = letters.codePoints().toArray();
    for (int letter : codePoints) {
      if (named.contains(letter)) {
        throw words.error(
            start,
            "the letter '"
                + Character.toString(letter)
                + "' is in two groups, so it would count twice");
      }
    }
    for (int letter : codePoints) {
      named.add(letter);
    }
  }

  /**
   * Returns the target that was read, with each group's amount turned into a whole weight over the
   * least common denominator.
   *
   * @param whole the amount that stands for 100%
   * @param length the default length of the windows, or 0 if there is none
   */
  private Parsed inLowestTerms(BigDecimal whole, long length) {
    int scale = sum.scale();
    BigInteger denominator = whole.movePointRight(scale).toBigIntegerExact();
    BigInteger divisor = denominator;
    for (BigDecimal amount : amounts) {
      divisor = divisor.gcd(amount.movePointRight(scale).toBigIntegerExact());
    }
    denominator = denominator.divide(divisor);
    if (denominator.compareTo(BigInteger.valueOf(MOST_DENOMINATOR)) > 0) {
      throw new InvalidQueryException(
          text,
          "the shares are too fine: their common denominator is limited to "
              + MOST_DENOMINATOR
              + "; write percentages with at most 7 decimals");
    }
    List<Target.Share> shares = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      BigInteger weight = amounts.get(i).movePointRight(scale).toBigIntegerExact().divide(divisor);
      shares.add(new Target.Share(groups.get(i), weight.longValueExact()));
    }
    return new Parsed(List.copyOf(shares), denominator.longValueExact(), length);
  }
}
