package io.parikh.internal.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.internal.message.Message;
import io.parikh.internal.message.Setting;
import io.parikh.internal.message.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into characters. Without a given encoding it follows a byte-order mark, recognises
 * UTF-16 by its zero bytes, and otherwise reads UTF-8 until a byte shows that it is Windows-1252.
 */
final class Decoder {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  /** Windows-1252, with its five unassigned bytes read as Latin-1 does. */
  private static final char[] LEGACY_CHARS = new char[256];

  static {
    for (int value = 0; value < 256; value++) {
      char letter = new String(new byte[] {(byte) value}, LEGACY).charAt(0);
      LEGACY_CHARS[value] = letter == 0xFFFD ? (char) value : letter;
    }
  }

  private final ByteSource in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private final Warnings notices;
  private final boolean guessing;

  /** Whether a byte below 0x80 always stands for that character. */
  private final boolean asciiSafe;

  private boolean sawUtf8;
  private boolean sawLegacy;
  private boolean ended;

  Decoder(ByteSource in, @Nullable Charset given, Warnings notices) throws IOException {
    this.in = in;
    this.notices = notices;
    Charset evident = given != null ? given : evident(in.peek(4096));
    guessing = evident == null;
    decoder = (evident == null ? UTF_8 : evident).newDecoder();
    asciiSafe = List.of(UTF_8, ISO_8859_1, US_ASCII, LEGACY).contains(decoder.charset());
  }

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

  /** No control characters, and enough zero high bytes for at least the spaces between words. */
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
   * Adds characters to a buffer with room for at least two. It stops before a fault, and throws or
   * gives its notice only when that comes first, so the caller knows the place.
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
   * Copies the bytes at hand without decoding them, if all are ASCII and none is a CR.
   *
   * @return their number, or 0 if {@link #read} must take them
   */
  int readPlain(byte[] target, int from) throws IOException {
    if (!bytes.hasRemaining() && !ended) {
      refill();
    }
    int count = Math.min(bytes.remaining(), target.length - from);
    if (!asciiSafe || !isPlain(bytes.position(), bytes.position() + count)) {
      return 0;
    }
    bytes.get(target, from, count);
    return count;
  }

  private boolean isPlain(int from, int to) {
    long signs = 0;
    int at = from;
    for (; at <= to - 8; at += 8) {
      // Of the ASCII bytes, only a CR becomes zero here, and so borrows its sign bit.
      long eight = bytes.getLong(at);
      signs |= eight | ((eight ^ 0x0D0D0D0D0D0D0D0DL) - 0x0101010101010101L);
    }
    for (; at < to; at++) {
      signs |= bytes.get(at) | ((bytes.get(at) ^ '\r') - 1);
    }
    return (signs & 0x8080808080808080L) == 0;
  }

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
      notices.warn(
          Message.of(
              sawUtf8
                  ? "mixed encodings: bytes that are not UTF-8 are read as Windows-1252"
                  : "not UTF-8, so it is read as Windows-1252 (Latin-1)",
              Message.advice("; ", Setting.ENCODING, " overrides this")));
    }
    sawLegacy = true;
    out.put(LEGACY_CHARS[bytes.get() & 0xFF]);
  }

  private void refill() throws IOException {
    bytes.compact();
    int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.position(bytes.position() + Math.max(0, read)).flip();
  }
}
