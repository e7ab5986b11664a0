package io.parikh.internal.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes to UTF-16 characters. Unless it is given an encoding, it follows a byte-order mark,
 * recognises UTF-16 by its zero bytes, and otherwise reads UTF-8. At a byte that is not valid UTF-8
 * it switches to Windows-1252: for all the rest if the input was pure ASCII so far, and otherwise
 * for the invalid bytes alone.
 */
final class Decoder {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  /** The character for each byte in Windows-1252. Its five unassigned bytes are read as Latin-1. */
  private static final char[] LEGACY_CHARS = new char[256];

  static {
    for (int value = 0; value < 256; value++) {
      char letter = new String(new byte[] {(byte) value}, LEGACY).charAt(0);
      LEGACY_CHARS[value] = letter == 0xFFFD ? (char) value : letter;
    }
  }

  private final ByteSource in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes;
  private final Consumer<String> notices;
  private final boolean guessing;

  /** Whether every byte below 0x80 is an ASCII character in the encoding, unlike in UTF-16. */
  private final boolean asciiSafe;

  private boolean sawUtf8;
  private boolean sawLegacy;
  private boolean ended;

  /**
   * Starts to decode {@code in}, which must not have been read from yet.
   *
   * @param buffer a little-endian buffer on the heap for the undecoded bytes, whose content is
   *     dropped
   * @param given the encoding that the user named, or null to find it from the bytes
   * @param notices is told once if bytes are read as Windows-1252
   */
  Decoder(ByteSource in, ByteBuffer buffer, @Nullable Charset given, Consumer<String> notices)
      throws IOException {
    this.in = in;
    bytes = buffer.limit(0);
    this.notices = notices;
    Charset evident = given != null ? given : evident(in.peek(4096));
    guessing = evident == null;
    decoder = (evident == null ? UTF_8 : evident).newDecoder();
    asciiSafe = List.of(UTF_8, ISO_8859_1, US_ASCII, LEGACY).contains(decoder.charset());
  }

  /**
   * Returns the encoding that a byte-order mark or the zero bytes in {@code head} show, or null.
   */
  private static @Nullable Charset evident(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("f") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return start.startsWith("fffe") ? UTF_16LE : UTF_16BE;
    }
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    return looksLikeUtf16(head, 1) ? UTF_16LE : looksLikeUtf16(head, 0) ? UTF_16BE : null;
  }

  /**
   * Whether {@code head} reads as text in UTF-16: it has no control character, some ASCII, and at
   * least half of its characters below U+0800.
   *
   * @param highByte which byte of each pair is the high one: 0 for big-endian, 1 for little-endian
   */
  private static boolean looksLikeUtf16(byte[] head, int highByte) {
    int ascii = 0;
    int alphabetic = 0;
    for (int i = 0; i + 1 < head.length; i += 2) {
      int high = head[i + highByte] & 0xFF;
      int low = head[i + 1 - highByte] & 0xFF;
      if (high == 0 && low < ' ' && !Character.isWhitespace(low) && low != 0x1A) {
        return false;
      }
      ascii += high == 0 ? 1 : 0;
      alphabetic += high < 8 ? 1 : 0;
    }
    return head.length % 2 == 0 && ascii > 0 && 4 * alphabetic >= head.length;
  }

  String encoding() {
    return decoder.charset().name();
  }

  /**
   * Returns whether no undecoded byte is buffered, and the encoding writes ASCII characters as
   * plain ASCII bytes.
   */
  boolean isDrained() {
    return asciiSafe && !bytes.hasRemaining();
  }

  /**
   * Appends at least one character to {@code out}, which must have room for two. It stops before an
   * invalid byte. Only the next call throws for that byte or reports the switch to Windows-1252, so
   * that the caller has by then counted the lines up to it.
   *
   * @return false at the end of the input
   */
  boolean read(CharBuffer out) throws IOException {
    int start = out.position();
    while (out.position() == start) {
      if (sawLegacy && !sawUtf8) {
        while (bytes.hasRemaining() && out.hasRemaining()) {
          out.put(LEGACY_CHARS[bytes.get() & 0xFF]);
        }
      } else {
        decode(out);
      }
      if (out.position() == start) {
        if (ended) {
          return false;
        }
        refill();
      }
    }
    return true;
  }

  /**
   * Copies as many buffered bytes as fit into [{@code from}, {@code to}) of {@code target}, if all
   * are ASCII and none is a CR. Such bytes need no decoding.
   *
   * @return how many were copied; 0 means that the caller must use {@link #read}
   */
  int readPlain(byte[] target, int from, int to) throws IOException {
    if (!bytes.hasRemaining() && !ended) {
      refill();
    }
    int count = Math.min(bytes.remaining(), to - from);
    if (!asciiSafe || !isPlain(bytes.position(), bytes.position() + count)) {
      return 0;
    }
    bytes.get(target, from, count);
    return count;
  }

  /** Whether the buffer has only ASCII other than CR in [{@code from}, {@code to}). */
  private boolean isPlain(int from, int to) {
    long signs = 0;
    int at = from;
    for (; at <= to - 8; at += 8) {
      // The xor turns a CR into 0, and subtracting 1 from that sets its sign bit.
      long eight = bytes.getLong(at);
      signs |= eight | ((eight ^ 0x0D0D0D0D0D0D0D0DL) - 0x0101010101010101L);
    }
    for (; at < to; at++) {
      signs |= bytes.get(at) | ((bytes.get(at) ^ '\r') - 1);
    }
    return (signs & 0x8080808080808080L) == 0;
  }

  /**
   * Decodes buffered bytes into {@code out}. If the very first is invalid and the encoding was
   * guessed, it reads that byte as Windows-1252.
   */
  private void decode(CharBuffer out) throws CharacterCodingException {
    int firstByte = bytes.position();
    int firstChar = out.position();
    CoderResult result = decoder.decode(bytes, out, ended);
    sawUtf8 |= bytes.position() - firstByte > out.position() - firstChar;
    if (!result.isError() || out.position() > firstChar) {
      return;
    }
    if (!guessing) {
      result.throwException();
    }
    if (!sawLegacy) {
      notices.accept(
          sawUtf8
              ? "mixed encodings: bytes that are not UTF-8 are read as Windows-1252"
              : "not UTF-8, so it is read as Windows-1252 (Latin-1)");
    }
    sawLegacy = true;
    out.put(LEGACY_CHARS[bytes.get() & 0xFF]);
  }

  private void refill() throws IOException {
    bytes.compact();
    int read = in.read(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.position(bytes.position() + Math.max(0, read)).flip();
  }
}
