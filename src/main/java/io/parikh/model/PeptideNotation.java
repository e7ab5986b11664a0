package io.parikh.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the residues out of ProForma and the notations of the usual search engines. */
final class PeptideNotation {
  private static final int LONGEST = 10_000;

  /** Stands for a bracket and its content. */
  private static final char TAG = '\0';

  /** Apart, so that bare peptides do not pay for compiling them. */
  private static final class Patterns {
    static final Pattern CHARGE = Pattern.compile("(/[-+]?\\d{1,2}\0?|(?<![\\d+-])[._]\\d|\\++)$");
    static final Pattern FLANKED = Pattern.compile("[A-Z*_\0-]\\.(.+)\\.[A-Z*_\0-]");
    static final Pattern START =
        Pattern.compile("^[._]?(NH2-|H2N-|Ac-|ace-|pyro-|n(?=\0)|(?:\0(?:\\^\\d+)?)++[?-]|\0)*+");
    static final Pattern END = Pattern.compile("(-COOH|-NH2|(?<=[A-Z\0])c\0|[-.]\0++)?[._]?$");
    static final Pattern MARK = Pattern.compile("\0|[-+]\\d++(\\.\\d++)?|(?<=[A-Z])[*#@^~$]");
  }

  private PeptideNotation() {}

  /** Returns null if the text is bare already, or is no such peptide. */
  static @Nullable String bare(String text) {
    String rest =
        isLetters(text) || text.length() > LONGEST || text.indexOf(TAG) >= 0 ? null : tagged(text);
    if (rest == null) {
      return null;
    }
    rest = Patterns.CHARGE.matcher(rest).replaceFirst("");
    Matcher flanked = Patterns.FLANKED.matcher(rest);
    rest =
        flanked.matches()
            ? flanked.group(1)
            : rest.matches("(H|Ac)-.*-(OH|NH2)")
                ? rest.substring(rest.indexOf('-') + 1, rest.lastIndexOf('-'))
                : rest;
    rest = Patterns.END.matcher(Patterns.START.matcher(rest).replaceFirst("")).replaceFirst("");
    rest = Patterns.MARK.matcher(rest).replaceAll("");
    return !rest.isEmpty() && isLetters(rest) ? rest : null;
  }

  private static boolean isLetters(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ((text.charAt(i) | 0x20) < 'a' || (text.charAt(i) | 0x20) > 'z') {
        return false;
      }
    }
    return true;
  }

  /** Replaces each bracket by a tag, but keeps the residues that ProForma puts in parentheses. */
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
