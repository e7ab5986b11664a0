package io.parikh.internal.io.directory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.io.sequence.Header;
import org.jspecify.annotations.Nullable;

/**
 * Parses one FASTA header line from raw bytes, which may include the line ends before and after it.
 */
final class HeaderLine {
  /**
   * The most bytes of a header with the line ends around it. A file with a longer one is parsed
   * from start to end instead of being read in parts.
   */
  static final int LONGEST = 1 << 16;

  private HeaderLine() {}

  static boolean isLineEnd(int value) {
    return value == '\n' || value == '\r';
  }

  /**
   * Returns the header that {@code bytes} hold between any line ends, or null if they hold
   * something else.
   *
   * @throws Misfit if the header is not UTF-8, so that its encoding depends on the rest of the file
   */
  static @Nullable Header parse(byte[] bytes) throws Misfit {
    int from = 0;
    while (from < bytes.length && isLineEnd(bytes[from])) {
      from++;
    }
    int to = from;
    boolean ascii = true;
    for (; to < bytes.length && !isLineEnd(bytes[to]); to++) {
      ascii &= bytes[to] >= 0;
    }
    for (int at = to; at < bytes.length; at++) {
      if (!isLineEnd(bytes[at])) {
        return null;
      }
    }
    if (from == to || bytes[from] != '>') {
      return null;
    }
    String text = new String(bytes, from + 1, to - from - 1, ascii ? ISO_8859_1 : UTF_8);
    if (text.indexOf(0xFFFD) >= 0) {
      throw new Misfit("a header is not UTF-8");
    }
    return Header.of(text.stripLeading());
  }
}
