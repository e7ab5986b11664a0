package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Letters;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.model.NotAnIndexException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises files that were given as sequences but are something else, such as a server's error
 * page saved as {@code genome.fa}, and words what the user should do about them.
 */
final class Lookalikes {
  private static final String DOWNLOAD = "; download the file itself again";
  private static final String SPREADSHEET =
      "FASTA that a spreadsheet has quoted or padded; remove the quotes, commas and semicolons";

  /**
   * Holds the regular expressions, so that they are compiled on first use, which ordinary FASTA
   * never reaches.
   */
  private static final class Patterns {
    static final Pattern MARKUP =
        Pattern.compile("(?i)<(!doctype html|html|head|body|\\?xml|error|h1|pre)\\b");
    static final Pattern JSON = Pattern.compile("\\[?\\s*\\{\\s*\"[^\"\\n]{1,100}\"\\s*:");
    static final Pattern FAILURE =
        Pattern.compile("(?i)error|not found|denied|forbidden|unavailable|too many requests");
    static final Pattern STATUS =
        Pattern.compile(
            "(?is)([45]\\d\\d:? +[a-z]|HTTP/\\d|error ?:|not found\\s*\\z|access denied|https?://\\S+\\s*\\z|ftp://\\S+\\s*\\z).{0,500}");
    static final Pattern QUOTED =
        Pattern.compile("\">[^\\n]*\\n[\\s\",;]*[A-Za-z*-]{4,}+[\",;\\t ]*+(\\n|\\z)");
    static final Pattern BARE =
        Pattern.compile(
            "(?:[^\\s,;]{1,100}[\\t,;])?[ \\d]*(?:[A-Z*-]{10,}+|[acgtun-]{10,}+)[A-Z* \\d]*+");
  }

  private Lookalikes() {}

  /** Whether the file {@code name} has a suffix such as {@code .fa} or {@code .fq.gz}. */
  static boolean isNamedLikeSequences(String name) {
    return Suffixes.alphabetOf(name) != null;
  }

  /**
   * Whether {@code head} is FASTA whose second line a spreadsheet has quoted, or padded with commas
   * or semicolons.
   */
  static boolean isPadded(String head) {
    int start = head.indexOf('\n') + 1;
    int end = head.indexOf('\n', start);
    String line = head.substring(start, end < 0 ? head.length() : end);
    return start > 0
        && head.startsWith(">")
        && (line.indexOf(',') >= 0 || line.indexOf(';') > 0 || line.startsWith("\""))
        && line.matches("\"?[A-Za-z*-]++\"?[,; \\t]*+");
  }

  /**
   * Returns what the file {@code name} seems to be and what the user should do, worded to follow
   * "this looks like". Returns null if it may be an ordinary text.
   *
   * @param text the first characters of the file
   */
  static @Nullable Message of(String text, String name) {
    String kind = kindOf(text, name);
    return kind == null ? null : Message.of(kind);
  }

  private static @Nullable String kindOf(String text, String name) {
    String head = text.stripLeading();
    OtherFormat other = OtherFormat.of(head);
    if (other != null && other.verdict != OtherFormat.Verdict.TEXT) {
      return other.description;
    }
    // HTML, XML or JSON in a file with such a suffix is meant as text, unless it reports a failure.
    boolean wanted =
        name.matches("(?i).*\\.(x?html?|xml|jsonl?)(\\.\\w+)?")
            && !Patterns.FAILURE.matcher(head).region(0, Math.min(300, head.length())).find();
    if (head.startsWith("{\\rtf")) {
      return "RTF from a word processor; save it as plain text";
    } else if (!wanted && Patterns.MARKUP.matcher(head).lookingAt()) {
      return "an HTML or XML page, such as a server's error page" + DOWNLOAD;
    } else if (!wanted && Patterns.JSON.matcher(head).lookingAt()) {
      return "JSON, such as a server's error message" + DOWNLOAD;
    } else if (head.startsWith("version https://git-lfs")
        || head.matches("(\\.\\./)*(\\.git)?/annex/objects/.*\\s*")) {
      return "a Git LFS or git-annex placeholder; fetch its content with 'git lfs pull' or 'git annex get'";
    } else if (Patterns.STATUS.matcher(head).matches()) {
      return "an error message or a link in place of a download" + DOWNLOAD;
    }
    return isPadded(head) || Patterns.QUOTED.matcher(head).lookingAt() ? SPREADSHEET : null;
  }

  /**
   * Returns what the file {@code name} seems to be, where an index or a sequence file was wanted
   * and its first characters, {@code head}, are neither. Returns null for an ordinary text.
   */
  static @Nullable Message inPlaceOfSequences(String head, String name) {
    if (head.isBlank() || FormatSniffer.isBinary(head)) {
      return Message.of(head.isBlank() ? "an empty file" : "other binary data");
    }
    OtherFormat other = OtherFormat.of(head);
    return other == null ? of(head, name) : Message.of(other.description);
  }

  /**
   * Returns the error for the file {@code name}, where an index or a sequence file was wanted.
   *
   * @param kind what it looks like, with advice; or null for a text, of which an index can be built
   */
  static NotAnIndexException notSequences(String name, @Nullable Message kind) {
    return Message.of(
            name + ": not a Parikh index, nor FASTA, FASTQ or 2bit",
            kind == null
                ? Message.of("; make one with ", Setting.BUILD)
                : Message.of(": it looks like ", kind))
        .as(NotAnIndexException::new);
  }

  /**
   * Returns a description with advice, as {@link #of} does, if the first lines in {@code head} are
   * sequences without FASTA headers, each perhaps after a name. Returns null otherwise.
   */
  static @Nullable Message ofBare(String head) {
    List<String> lines = head.lines().filter(line -> !line.isBlank()).limit(20).toList();
    long bare = lines.stream().filter(line -> Patterns.BARE.matcher(line).matches()).count();
    boolean varied =
        head.chars().limit(2000).filter(Letters::isAsciiLetter).distinct().count() >= 4;
    return varied
            && bare > 0
            && lines.stream().filter(line -> !line.matches("[A-Z* \\d]+")).count()
                <= bare + (bare > 1 ? 1 : 0)
            && 2 * bare >= lines.size()
        ? Message.of(
            "sequences without '>' headers; add those",
            Message.advice(
                ", or name the ",
                Setting.ALPHABET,
                Message.advice(", with ", Setting.SPLIT_LINES, " for one sequence a line")))
        : null;
  }

  /**
   * Returns the message that refuses a file which looks like {@code kind}, and names the option
   * that indexes it anyway.
   */
  static Message refusal(Message kind) {
    return Message.of(
        "this looks like ",
        kind,
        Message.advice(" (", Setting.FORMAT_TEXT, " indexes it as it is)"));
  }

  /** Names binary data and what to do with it, to follow "this looks like". */
  static Message binaryData() {
    return Message.of(
        "binary data",
        Message.advice(
            "; index it with ",
            Setting.ALPHABET_BYTES,
            Message.advice(", or name its ", Setting.SEQUENCE_ENCODING)));
  }

  /**
   * Returns the end of an error message, starting with "; ", that says how the character {@code c}
   * may have got into a sequence and what to do.
   */
  static Message causeOf(int c) {
    if (c == '>') {
      return Message.of(
          "; a header starts its line, so two files may have been joined without a line end");
    } else if (c == 0 || c == 0xFFFD) {
      return Message.of("; the file is probably a damaged or unfinished copy; fetch it again");
    } else if ((c >= 0x2010 && c <= 0x2027) || c == 0x2212 || c == 0xAD) {
      return Message.of(
          "; a word processor has probably put it there; write '-' for each gap, and save the file as plain text");
    } else if (c == ',' || c == ';' || c == '"') {
      return Message.of(
          "; a spreadsheet may have put it there, so remove it",
          Message.advice("; or to index plain text, use ", Setting.ALPHABET_TEXT));
    }
    return Message.advice("; to index plain text, use ", Setting.ALPHABET_TEXT);
  }
}
