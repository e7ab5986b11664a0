package io.parikh.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the residues out of ProForma and the notations of the usual search engines. */
final class PeptideNotation {
  private static final int LONGEST = 10_000;

  /** Stands in for a bracket with its content while a peptide is taken apart. */
  private static final char TAG = '\0';

  /**
   * Holds the patterns in a class of their own, so that they are compiled only when a peptide is
   * more than plain letters.
   */
  private static final class Patterns {
    static final Pattern CHARGE = Pattern.compile("(/[-+]?\\d{1,2}\0?|(?<![\\d+-])[._]\\d|\\++)$");
    static final Pattern FLANKED = Pattern.compile("[A-Z*_\0-]\\.(.+)\\.[A-Z*_\0-]");
    static final Pattern START =
        Pattern.compile("^[._]?(NH2-|H2N-|Ac-|ace-|pyro-|n(?=\0)|(?:\0(?:\\^\\d+)?)++[?-]|\0)*+");
    static final Pattern END = Pattern.compile("(-COOH|-NH2|(?<=[A-Z\0])c\0|[-.]\0++)?[._]?$");
    static final Pattern MARK = Pattern.compile("\0|[-+]\\d++(\\.\\d++)?|(?<=[A-Z])[*#@^~$]");
    static final Pattern LOWER_CASE = Pattern.compile("[a-z]+");

    /**
     * Matches a precursor as DIA-NN writes it: residues, perhaps with modifications, and then the
     * charge as a digit with no sign before it.
     */
    static final Pattern BARE_CHARGE = Pattern.compile("(?:[A-Z]{5,}+|[A-Z]*+\0[A-Z\0]*+)[1-9]");
  }

  private PeptideNotation() {}

  /**
   * Returns the residues of the peptide {@code text}, without its modifications, flanks and charge.
   * Returns null if it has only letters already, or is in no known notation.
   *
   * @throws InvalidQueryException if it ends in a digit that seems to be a charge
   */
  static @Nullable String bare(String text) {
    String rest =
        isLetters(text) || text.length() > LONGEST || text.indexOf(TAG) >= 0 ? null : tagged(text);
    if (rest == null) {
      return null;
    }
    if (Patterns.BARE_CHARGE.matcher(rest).matches()) {
      String digit = text.substring(text.length() - 1);
      throw new InvalidQueryException(
          text,
          "the trailing "
              + digit
              + " looks like a charge; write it as /"
              + digit
              + ", or take the peptide without it");
    }
    // MaxQuant puts a peptide between underscores, and writes a phosphorylated serine as pS.
    boolean lowerCaseModifies =
        rest.startsWith("_") && !rest.startsWith("_.") && rest.lastIndexOf('_') > 0;
    rest = withoutEnds(Patterns.CHARGE.matcher(rest).replaceFirst(""));
    rest = Patterns.MARK.matcher(rest).replaceAll("");
    String capitals = lowerCaseModifies ? Patterns.LOWER_CASE.matcher(rest).replaceAll("") : "";
    rest = capitals.isEmpty() ? rest : capitals;
    return !rest.isEmpty() && isLetters(rest) ? rest : null;
  }

  /**
   * Removes the flanking residues and the terminal groups of {@code peptide}, in which each bracket
   * has been replaced by {@link #TAG}.
   */
  private static String withoutEnds(String peptide) {
    String rest = peptide;
    Matcher flanked = Patterns.FLANKED.matcher(rest);
    rest =
        flanked.matches()
            ? flanked.group(1)
            : rest.matches("(H|Ac)-.*-(OH|NH2)")
                ? rest.substring(rest.indexOf('-') + 1, rest.lastIndexOf('-'))
                : rest;
    return Patterns.END.matcher(Patterns.START.matcher(rest).replaceFirst("")).replaceFirst("");
  }

  private static boolean isLetters(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ((text.charAt(i) | 0x20) < 'a' || (text.charAt(i) | 0x20) > 'z') {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns {@code text} with a {@link #TAG} for each bracket, or null if one is not closed. The
   * residues that ProForma puts in parentheses, as in A(CD)[+19]K and (?CD)K, are kept.
   */
  private static @Nullable String tagged(String text) {
    StringBuilder rest = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      int kind = "[({<".indexOf(text.charAt(at));
      if (kind < 0) {
        rest.append(text.charAt(at));
        continue;
      }
      int open = at;
      for (int depth = 1; depth > 0; ) {
        if (++at == text.length()) {
          return null;
        }
        depth +=
            text.charAt(at) == text.charAt(open)
                ? 1
                : text.charAt(at) == "])}>".charAt(kind) ? -1 : 0;
      }
      String inside = text.substring(open + 1, at);
      boolean unordered = kind == 1 && inside.startsWith("?");
      String residues =
          (unordered || (kind == 1 && text.startsWith("[", at + 1))) && inside.indexOf('(') < 0
              ? tagged(inside.substring(unordered ? 1 : 0))
              : null;
      rest.append(
          residues != null && residues.matches("[A-Z\0]+") ? residues : String.valueOf(TAG));
    }
    return rest.toString();
  }
}
