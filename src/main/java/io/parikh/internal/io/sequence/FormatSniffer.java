package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import java.util.regex.Pattern;

/** Tells FASTA, FASTQ and plain text apart by the first lines of an input. */
final class FormatSniffer {
  /**
   * The most characters of a line that can be taken for a server's message in place of a sequence,
   * such as "Sequence unavailable".
   */
  static final int LONGEST_MESSAGE = 200;

  /**
   * Holds the regular expressions, so that they are compiled on first use, which ordinary FASTA
   * never reaches.
   */
  private static final class Patterns {
    static final Pattern FASTQ =
        Pattern.compile(
            "\\A@.*\\n(\\n*[A-Z]{8,}\\s*(\\n|\\z)|[A-Za-z.*\\- \\t\\n]*(?<=\\n)\\+|\\s*[ACGTUNacgtun]++\\s*\\z)",
            Pattern.UNIX_LINES);

    /**
     * A FASTQ record whose bases fill all of the characters that are examined, so that its '+' line
     * is not among them.
     */
    static final Pattern LONG_READ =
        Pattern.compile("\\A@.*\\n[A-Za-z\\n]+\\z", Pattern.UNIX_LINES);

    static final Pattern EXPORT_MESSAGE =
        Pattern.compile(
            "(?i)\\W*(sequence (is )?(unavailable|not (available|found))|no (\\S+ ){0,3}(sequence|utr|cds|peptide|translation)s?\\b.*|error ?:.*|failed to .*|(data )?not (available|found))\\W*");
  }

  private FormatSniffer() {}

  /**
   * Whether {@code line} is what BioMart, Entrez and their like write in place of a sequence, such
   * as "Sequence unavailable".
   */
  static boolean isExportMessage(String line) {
    return !line.isEmpty() && Patterns.EXPORT_MESSAGE.matcher(line).matches();
  }

  /** Whether a file that starts with {@code head} is PEFF: FASTA under a block of '#' lines. */
  static boolean isPeff(String head) {
    String text = head.stripLeading();
    return text.startsWith("#") && text.matches("(?s)# ?PEFF\\b.*");
  }

  /**
   * Whether {@code head}, the start of a file, has too many control characters for text: more than
   * 8 plus a twentieth of its length.
   */
  static boolean isBinary(String head) {
    int controls = 0;
    for (int i = 0; i < head.length(); i++) {
      char c = head.charAt(i);
      controls += c < ' ' && c != 0x1B && !Character.isWhitespace(c) ? 1 : 0;
    }
    return controls > 8 + head.length() / 20;
  }

  /**
   * Returns the format of {@code in}, which must not have been read from yet, and consumes nothing.
   *
   * @param refuseAnnotated whether to throw for a GenBank or EMBL record, which otherwise counts as
   *     plain text
   */
  static InputFormat sniff(Characters in, boolean refuseAnnotated) throws InvalidInputException {
    String head = in.head().stripLeading();
    if (isFasta(head, in.headIsWhole())) {
      return InputFormat.FASTA;
    }
    if (Patterns.FASTQ.matcher(head).lookingAt()
        || (!in.headIsWhole() && Patterns.LONG_READ.matcher(head).lookingAt())) {
      return InputFormat.FASTQ;
    }
    OtherFormat other = refuseAnnotated ? OtherFormat.of(head) : null;
    if (other != null && other.verdict == OtherFormat.Verdict.REFUSE) {
      throw in.errorOnLine(
          1,
          Message.of(
              "this looks like " + other.description,
              Message.advice(", or index it as it is with ", Setting.FORMAT_TEXT)));
    }
    return InputFormat.TEXT;
  }

  /**
   * Whether {@code head}, the start of a file, begins with a FASTA header, perhaps below comment
   * lines that start with ';', or is PEFF.
   *
   * @param whole whether {@code head} is all of the input; if not, comments alone are enough
   */
  private static boolean isFasta(String head, boolean whole) {
    if (head.startsWith(";", 3) && OtherFormat.of(head) == OtherFormat.PIR) {
      return false;
    }
    int at = 0;
    while (head.startsWith(";", at) && head.indexOf('\n', at) >= 0) {
      at = head.indexOf('\n', at);
      while (at < head.length() && Character.isWhitespace(head.charAt(at))) {
        at++;
      }
    }
    boolean onlyCommentsSoFar = !whole && (at == head.length() || head.startsWith(";", at));
    return head.startsWith(">", at) || isPeff(head) || (onlyCommentsSoFar && !head.isEmpty());
  }
}
