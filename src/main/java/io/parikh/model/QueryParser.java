package io.parikh.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the text of a {@link Query}. Every error gives the column at which it was found. */
final class QueryParser {
  record Parsed(long length, boolean exact, List<Query.Term> terms) {}

  /** The greatest count or length in a query. It leaves room to add counts in 64 bits. */
  private static final long MAX_COUNT = 1L << 60;

  private static final BigDecimal ALL = BigDecimal.valueOf(100);
  static final int MAX_TERMS = 65_536;
  private static final int MAX_DIGITS = 40;
  private static final String COMPARISONS = "<>\u2264\u2265";
  private static final String DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2026";

  private final String text;
  private int at;
  private long length;

  /**
   * Whether comparison signs and dashes have their usual meaning, and are not letters or errors.
   */
  private final boolean lenient;

  /**
   * Starts to read {@code text} as a pattern, or as a query in which comparison signs and dashes
   * are ordinary letters.
   */
  QueryParser(String text) {
    this(text, false);
  }

  QueryParser(String text, boolean lenient) {
    this.text = text;
    this.lenient = lenient;
  }

  /**
   * Parses the query {@code text}. It is first read with comparison signs and dashes as ordinary
   * letters, and only if that fails with their usual meaning, as in {@code 200:GC>60%}.
   */
  static Parsed parse(String text) {
    try {
      return new QueryParser(text).query();
    } catch (InvalidQueryException e) {
      if (text.chars().noneMatch(c -> (COMPARISONS + DASHES).indexOf(c) >= 0)) {
        throw e;
      }
      return new QueryParser(text, true).query();
    }
  }

  /**
   * Reads the rest of the text as letters, and returns them with their backslash escapes resolved.
   */
  String pattern() {
    StringBuilder letters = new StringBuilder();
    while (at < text.length()) {
      letters.append(letter());
    }
    return letters.toString();
  }

  private Parsed query() {
    skipSpaces();
    if (at == text.length()) {
      throw error(at, "the query is empty");
    }
    boolean exact = !lengthPrefix();
    List<Query.Term> terms = new ArrayList<>();
    Set<Integer> named = new HashSet<>();
    long sum = 0;
    do {
      skipSpaces();
      int start = at;
      if (terms.size() == MAX_TERMS) {
        throw error(start, "a query is limited to " + MAX_TERMS + " terms");
      }
      String letters = group();
      Query.Term term = exact ? exactTerm(letters) : rangeTerm(letters);
      if (exact) {
        claim(letters, named, start);
        sum += term.min();
        if (sum > MAX_COUNT) {
          throw error(start, "the counts add up to more than " + MAX_COUNT);
        }
      }
      terms.add(term);
      skipSpaces();
    } while (accept(","));
    if (at < text.length()) {
      throw error(at, "expected ',' or the end of the query");
    }
    if (exact && sum == 0) {
      throw error(0, "the counts add up to zero; a query needs a length of at least 1");
    }
    return new Parsed(exact ? sum : length, exact, Collections.unmodifiableList(terms));
  }

  /**
   * Reads the length before a query's terms, as in {@code 200:}, and returns whether there was one.
   * Digits can be letters too, so they are a length only when a colon follows.
   */
  boolean lengthPrefix() {
    int start = at;
    // A comma separates no terms before the colon, so there it may mark thousands.
    do {
      skipNumber();
    } while (at > start && isDigit(at + 1) && accept(","));
    int end = at;
    skipSpaces();
    if (end == start || !accept(":")) {
      at = start;
      return false;
    }
    length = count(start, end);
    if (length == 0) {
      throw error(start, "the length is zero; a query needs a length of at least 1");
    }
    return true;
  }

  /**
   * Reads and returns the letters of a term, and passes over the {@code =} after them. A comparison
   * sign in its place is left unread.
   */
  String group() {
    StringBuilder letters = new StringBuilder();
    while (at < text.length() && ",=: \t".indexOf(text.charAt(at)) < 0 && !atComparison()) {
      letters.append(letter());
    }
    if (letters.length() == 0) {
      throw error(at, "expected the letters of a term, as in A=3");
    }
    skipSpaces();
    if (!atComparison() && !accept("=")) {
      throw error(
          at,
          text.startsWith(":", at)
              ? "':' may only follow a length at the start, as in 200:GC=60%.."
              : "expected '=' and a count after the letters");
    }
    skipSpaces();
    return letters.toString();
  }

  /** Returns the index in the text of the next character to read. */
  int position() {
    return at;
  }

  /** Returns the length before the colon, or 0 if none has been read. */
  long length() {
    return length;
  }

  /** Returns whether a sign of a range or of a comparison comes next. */
  boolean atRange() {
    return text.startsWith("..", at) || isAny(COMPARISONS + DASHES);
  }

  private boolean atComparison() {
    return lenient && isAny(COMPARISONS);
  }

  private boolean isAny(String signs) {
    return at < text.length() && signs.indexOf(text.charAt(at)) >= 0;
  }

  /**
   * Adds {@code letters}, whose term begins at the index {@code start} of the text, to the set
   * {@code named}, and throws if an earlier term has one of them.
   */
  private void claim(String letters, Set<Integer> named, int start) {
    for (int i = 0; i < letters.length(); i = letters.offsetByCodePoints(i, 1)) {
      int letter = letters.codePointAt(i);
      if (!named.add(letter) && letters.indexOf(letter) == i) {
        throw error(
            start,
            "the letter '"
                + Character.toString(letter)
                + "' is in two terms; terms may overlap only after a length, as in 10:GC=6,G=2");
      }
    }
  }

  private char letter() {
    int start = at;
    char letter = text.charAt(at++);
    if (letter != '\\') {
      return letter;
    }
    char escaped = at < text.length() ? text.charAt(at++) : 0;
    int known = ",=: \\#>ntr".indexOf(escaped);
    if (known >= 0) {
      return ",=: \\#>\n\t\r".charAt(known);
    }
    if (escaped == 'x'
        && at + 2 <= text.length()
        && HexFormat.isHexDigit(text.charAt(at))
        && HexFormat.isHexDigit(text.charAt(at + 1))) {
      at += 2;
      return (char) HexFormat.fromHexDigits(text, at - 2, at);
    }
    throw error(start, "unknown escape; write \\\\ for a backslash");
  }

  private Query.Term exactTerm(String letters) {
    int start = at;
    Amount amount = amount(false);
    if (text.startsWith("..", at)
        || atComparison()
        || (amount != null && lenient && isAny(DASHES))
        || (amount != null && amount.percent)) {
      throw error(start, "a range or a percentage needs a length, as in 200:GC=60%..70%");
    }
    if (amount == null) {
      throw error(start, "expected a count");
    }
    return new Query.Term(letters, amount.number.longValue(), amount.number.longValue());
  }

  private Query.Term rangeTerm(String letters) {
    if (atComparison()) {
      return comparison(letters);
    }
    int start = at;
    Amount low = amount(true);
    Amount high = low;
    if (accept("..")) {
      skipSpaces();
      high = amount(false);
    } else if (low != null && lenient && isAny(DASHES)) {
      at++;
      skipSpaces();
      high = amount(false);
      if (high == null) {
        throw error(at, "expected the high end of the range; leave it open with '..'");
      }
    }
    // In 60..70% the one percent sign applies to both ends, unless the numbers cannot mean that.
    if (low != null
        && high != null
        && low.percent != high.percent
        && low.number.compareTo(high.number) <= 0
        && high.number.compareTo(ALL) <= 0
        && (high.percent || low.isAbove(high))) {
      low = new Amount(low.number, true);
      high = new Amount(high.number, true);
    }
    if (low != null && !low.percent && low.number.scale() > 0) {
      throw fraction(start);
    }
    if (low == null && high == null) {
      throw error(start, "expected a count, a percentage or a range");
    }
    if (low != null && high != null && low.isAbove(high)) {
      throw error(start, "the low end of the range is above its high end");
    }
    long min = low == null ? 0 : low.rounded(RoundingMode.CEILING);
    if (min > length) {
      throw error(start, "the count " + min + " is above the window's length, " + length);
    }
    return new Query.Term(
        letters, min, high == null ? length : Math.min(length, high.rounded(RoundingMode.FLOOR)));
  }

  private Query.Term comparison(String letters) {
    int start = at;
    char sign = text.charAt(at++);
    boolean inclusive = sign > '>' || (start > 0 && text.charAt(start - 1) == '=') || accept("=");
    skipSpaces();
    Amount bound = amount(false);
    if (bound == null) {
      throw error(at, "expected a count or a percentage");
    }
    boolean above = sign == '>' || sign == '\u2265';
    long edge =
        bound.rounded(above == inclusive ? RoundingMode.CEILING : RoundingMode.FLOOR)
            + (inclusive ? 0 : above ? 1 : -1);
    if (above ? edge > length : edge < 0) {
      throw error(start, "no count from 0 to the window's length, " + length + ", meets this");
    }
    return above
        ? new Query.Term(letters, edge, length)
        : new Query.Term(letters, 0, Math.min(length, edge));
  }

  /** A count, or a percentage of the length. */
  final class Amount {
    final BigDecimal number;
    final boolean percent;

    Amount(BigDecimal number, boolean percent) {
      this.number = number;
      this.percent = percent;
    }

    BigDecimal value() {
      return percent ? number.multiply(BigDecimal.valueOf(length)).movePointLeft(2) : number;
    }

    long rounded(RoundingMode mode) {
      return value().setScale(0, mode).longValueExact();
    }

    boolean isAbove(Amount other) {
      return value().compareTo(other.value()) > 0;
    }
  }

  /**
   * Reads a count or a percentage, and returns null if none follows.
   *
   * @param lowEnd whether it opens a range, so that a percent sign at the other end may make it a
   *     percentage too
   */
  @Nullable Amount amount(boolean lowEnd) {
    int start = at;
    boolean scaled = skipNumber();
    if (at == start) {
      return null;
    }
    int end = at;
    boolean fraction = !scaled && text.substring(start, end).contains(".");
    skipSpaces();
    boolean percent = !scaled && accept("%");
    if (!percent && !fraction) {
      return new Amount(BigDecimal.valueOf(count(start, end)), false);
    }
    if (!percent && !lowEnd) {
      throw fraction(start);
    }
    skipSpaces();
    if (end - start - (fraction ? 1 : 0) > MAX_DIGITS) {
      throw error(start, "a percentage is limited to " + MAX_DIGITS + " digits");
    }
    BigDecimal number = new BigDecimal(text.substring(start, end));
    if (percent && number.compareTo(ALL) > 0) {
      throw error(start, "the percentage " + number + "% is over 100");
    }
    return new Amount(number, percent);
  }

  private InvalidQueryException fraction(int start) {
    return error(start, "a count is a whole number; a percentage ends in '%'");
  }

  /** Returns the whole number that is written at [{@code start}, {@code end}) of the text. */
  private long count(int start, int end) {
    String written = text.substring(start, end);
    boolean digits = true;
    for (int i = start; i < end; i++) {
      digits &= isDigit(i);
    }
    try {
      // Lengths.parse takes at most 18 digits, but a count in plain digits may have 19.
      long count = digits ? Long.parseLong(written) : Lengths.parse(written);
      if (count <= MAX_COUNT) {
        return count;
      }
    } catch (NumberFormatException e) {
      if (!digits) {
        throw error(start, String.valueOf(e.getMessage()));
      }
    }
    throw error(start, "the count is too large; the limit is " + MAX_COUNT);
  }

  /** Passes over a number, and returns whether it has an exponent or a unit, as 1e3 and 1kb do. */
  private boolean skipNumber() {
    if (!isDigit(at)) {
      return false;
    }
    skipDigits();
    if (isDigit(at + 1) && accept(".")) {
      skipDigits();
    }
    int plainEnd = at;
    int exponent = text.startsWith("+", at + 1) ? at + 2 : at + 1;
    if (isAny("eE") && isDigit(exponent)) {
      at = exponent;
      skipDigits();
    }
    at += isAny("kKmMgG") ? 1 : 0;
    if (isAny("bB")) {
      at++;
      at += isAny("pP") ? 1 : 0;
    }
    return at > plainEnd;
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private void skipDigits() {
    while (isDigit(at)) {
      at++;
    }
  }

  void skipSpaces() {
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
  }

  boolean accept(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  InvalidQueryException error(int index, String cause) {
    return new InvalidQueryException(
        text, "column " + (text.codePointCount(0, index) + 1) + ": " + cause);
  }
}
