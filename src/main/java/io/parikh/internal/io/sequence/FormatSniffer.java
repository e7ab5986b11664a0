package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import java.util.regex.Pattern;

/** Tells the format of an input from its first lines. */
final class FormatSniffer {
  private static final Pattern GENBANK =
      Pattern.compile(
          "(?m)\\ALOCUS {2,}\\S|^LOCUS {7}\\S.* \\d+ (bp|aa)\\b|^ORIGIN *\\n *1 [a-zA-Z]{10}");
  private static final Pattern EMBL = Pattern.compile("\\AID {3}\\S.*(;|\\n(XX|AC|DE|SQ))");
  private static final Pattern FASTQ =
      Pattern.compile(
          "\\A@.*\\n(\\n*[A-Z]{8,}\\s*(\\n|\\z)|[A-Za-z.*\\- \\t\\n]*(?<=\\n)\\+|\\s*[ACGTUNacgtun]++\\s*\\z)",
          Pattern.UNIX_LINES);
  private static final Pattern LONG_READ =
      Pattern.compile("\\A@.*\\n[A-Za-z\\n]+\\z", Pattern.UNIX_LINES);

  static final int LONGEST_MESSAGE = 200;

  /** What BioMart, Entrez and their like write in place of a sequence. */
  private static final Pattern EXPORT_MESSAGE =
      Pattern.compile(
          "(?i)\\W*(sequence (is )?(unavailable|not (available|found))|no (\\S+ ){0,3}(sequence|utr|cds|peptide|translation)s?\\b.*|error ?:.*|failed to .*|(data )?not (available|found))\\W*");

  private FormatSniffer() {}

  static boolean isExportMessage(String line) {
    return !line.isEmpty() && EXPORT_MESSAGE.matcher(line).matches();
  }

  static boolean isPeff(String head) {
    return head.stripLeading().matches("(?s)# ?PEFF\\b.*");
  }

  static InputFormat sniff(Characters in, boolean refuseAnnotated) throws InvalidInputException {
    String head = in.head().stripLeading();
    int at = 0;
    while (head.startsWith(";", at) && head.indexOf('\n', at) >= 0) {
      at = head.indexOf('\n', at);
      while (at < head.length() && Character.isWhitespace(head.charAt(at))) {
        at++;
      }
    }
    boolean onlyCommentsSoFar =
        !in.headIsWhole() && (at == head.length() || head.startsWith(";", at));
    if (head.startsWith(">", at) || isPeff(head) || (onlyCommentsSoFar && !head.isEmpty())) {
      return InputFormat.FASTA;
    }
    if (FASTQ.matcher(head).lookingAt()
        || (!in.headIsWhole() && LONG_READ.matcher(head).lookingAt())) {
      return InputFormat.FASTQ;
    }
    String annotated =
        GENBANK.matcher(head).find()
            ? "a GenBank"
            : EMBL.matcher(head).lookingAt() ? "an EMBL" : null;
    if (annotated != null && refuseAnnotated) {
      throw in.errorOnLine(
          1,
          Message.of(
              "this looks like " + annotated + " record; convert it to FASTA",
              Message.advice(", or index it as it is with ", Setting.FORMAT_TEXT)));
    }
    return InputFormat.TEXT;
  }
}
