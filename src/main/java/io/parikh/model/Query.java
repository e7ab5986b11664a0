package io.parikh.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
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
 * {@code \xHH} name those characters. A length or a count may be written as {@code 1k} or {@code
 * 1e3}, and a length as {@code 1,000}. A range may also be written {@code 60..70%}, {@code 60%-70%}
 * or {@code GC>60%}. In {@code GC>=60%} the {@code >} is a letter of the group, except on DNA and
 * protein, which have no such letter.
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

  /**
   * A pattern of more than this many letters keeps its terms, so that a search does not count its
   * letters again.
   */
  private static final int SHORT_PATTERN = 200;

  /**
   * The query as written. Most terms are worked out on demand, so that a million queries cost
   * little more than their text.
   */
  private record Form(
      String text,
      @Nullable String pattern,
      long length,
      boolean exact,
      @Nullable List<Term> terms) {}

  private final Form form;
  private final String name;
  private final long mismatches;
  private final boolean bothStrands;

  private Query(Form form, String name, long mismatches, boolean bothStrands) {
    this.form = form;
    this.name = name;
    this.mismatches = mismatches;
    this.bothStrands = bothStrands;
  }

  /**
   * Parses a query written as terms.
   *
   * @throws InvalidQueryException if it is malformed or impossible; the message gives the column
   */
  public static Query parse(String text) {
    QueryParser.Parsed parsed = QueryParser.parse(text);
    return new Query(new Form(text, null, parsed.length(), parsed.exact(), null), text, 0, false);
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
   * Returns the query for every rearrangement of these bytes, for an index of {@link
   * Alphabet#BYTES}. It is named as the bytes read in UTF-8.
   *
   * @throws InvalidQueryException if there are none
   */
  public static Query anagramOf(byte[] bytes) {
    return anagramOf(new String(bytes, ISO_8859_1)).withName(new String(bytes, UTF_8));
  }

  /**
   * Returns the query for every rearrangement of a pattern that may hold backslash escapes.
   *
   * @throws InvalidQueryException if it is empty or an escape is malformed
   */
  public static Query parsePattern(String text) {
    return ofPattern(text, text.indexOf('\\') < 0 ? text : new QueryParser(text).pattern());
  }

  /**
   * Returns the query for every rearrangement of a peptide as search engines write it, with
   * modifications, flanking residues or a charge: {@code K.AC[+57]DK.R/2} asks for {@code ACDK}.
   * Between underscores, as MaxQuant writes it, lower case is a modification. The query is named as
   * it was written. Any other text is read by {@link #parsePattern}.
   *
   * @throws InvalidQueryException as that does, or if a charge follows the residues with no sign
   *     before it
   */
  public static Query parsePeptide(String text) {
    String bare = PeptideNotation.bare(text);
    return bare == null ? parsePattern(text) : ofPattern(text, bare);
  }

  private static Query ofPattern(String text, String letters) {
    if (letters.isEmpty()) {
      throw new InvalidQueryException(
          text, "the pattern is empty; a query needs a length of at least 1");
    }
    int length = letters.codePointCount(0, letters.length());
    return new Query(
        new Form(text, letters, length, true, length > SHORT_PATTERN ? termsOf(letters) : null),
        text,
        0,
        false);
  }

  /** Returns this query under another name. */
  public Query withName(String name) {
    return new Query(form, Objects.requireNonNull(name), mismatches, bothStrands);
  }

  /**
   * Returns a query for the windows that at most {@code mismatches} substitutions turn into a
   * match.
   *
   * @throws InvalidQueryException if the number is negative, or positive and the query not exact
   */
  public Query withMismatches(long mismatches) {
    if (mismatches < 0) {
      throw new InvalidQueryException(form.text, "the number of mismatches must not be negative");
    }
    if (mismatches > 0 && !form.exact) {
      throw new InvalidQueryException(
          form.text, "mismatches apply to exact queries only; widen the ranges instead");
    }
    return new Query(form, name, mismatches, bothStrands);
  }

  /** Returns a query that does, or does not, also match reverse complements in a DNA index. */
  public Query withBothStrands(boolean bothStrands) {
    return new Query(form, name, mismatches, bothStrands);
  }

  /** Returns the name given to the query, or else the query as written. */
  public String name() {
    return name;
  }

  /** Returns the length of the windows that match, at least 1. */
  public long length() {
    return form.length;
  }

  /**
   * Returns whether the query fixes every count: it was made from a pattern, or its terms have no
   * length before them, unlike {@code 200:GC=120}.
   */
  public boolean isExact() {
    return form.exact;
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
    return Optional.ofNullable(form.pattern);
  }

  /**
   * Returns the terms, with percentages and open ends resolved to counts. A pattern has one for
   * each distinct letter. Takes time linear in the query as written.
   */
  public List<Term> terms() {
    if (form.terms != null) {
      return form.terms;
    }
    return form.pattern == null ? QueryParser.parse(form.text).terms() : termsOf(form.pattern);
  }

  private static List<Term> termsOf(String pattern) {
    int[] ascii = new int[128];
    // One bit for each ASCII letter that occurs, so that the others need not be visited.
    long[] present = new long[2];
    Map<Integer, Integer> others = new TreeMap<>();
    for (int at = 0; at < pattern.length(); ) {
      int letter = pattern.codePointAt(at);
      at += Character.charCount(letter);
      if (letter < ascii.length) {
        ascii[letter]++;
        present[letter >>> 6] |= 1L << letter;
      } else {
        others.merge(letter, 1, Integer::sum);
      }
    }
    List<Term> terms =
        new ArrayList<>(Long.bitCount(present[0]) + Long.bitCount(present[1]) + others.size());
    for (int word = 0; word < present.length; word++) {
      for (long rest = present[word]; rest != 0; rest &= rest - 1) {
        int letter = 64 * word + Long.numberOfTrailingZeros(rest);
        terms.add(new Term(String.valueOf((char) letter), ascii[letter], ascii[letter]));
      }
    }
    others.forEach(
        (letter, count) -> terms.add(new Term(Character.toString(letter), count, count)));
    return Collections.unmodifiableList(terms);
  }

  /** Returns whether the other query is written alike and has the same name and settings. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that
        && form.equals(that.form)
        && name.equals(that.name)
        && mismatches == that.mismatches
        && bothStrands == that.bothStrands;
  }

  @Override
  public int hashCode() {
    return Objects.hash(form.text, name, mismatches, bothStrands);
  }

  /** Returns the query as written. */
  @Override
  public String toString() {
    return form.text;
  }
}
