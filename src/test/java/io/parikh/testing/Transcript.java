package io.parikh.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.input.RandomBytes;
import io.parikh.internal.io.sequence.InputReader;
import io.parikh.internal.io.sequence.LetterBlock;
import io.parikh.internal.io.sequence.RecordSink;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.model.ProgressListener;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes down all that the reading of a sequence file gives: records, warnings and the error. */
public final class Transcript implements RecordSink {
  public final List<String> names = new ArrayList<>();
  public final List<String> descriptions = new ArrayList<>();
  public final List<StringBuilder> letters = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public String error = "";

  /** The pieces that came parsed from another thread. */
  public int pieces;

  public static Parallelism parallelism(int threads, int pieceBytes) {
    return new Parallelism(threads, pieceBytes, new Meter(ProgressListener.NONE, "build"));
  }

  public static Transcript of(byte[] file, int threads, int pieceBytes) throws IOException {
    Transcript transcript = new Transcript();
    try {
      new InputReader(
              Alphabet.AUTO,
              InputFormat.AUTO,
              null,
              LineMode.KEEP,
              false,
              warning -> transcript.warnings.add(warning.toString()),
              parallelism(threads, pieceBytes))
          .read(new ByteArrayInputStream(file), "input", "record", transcript);
    } catch (InvalidInputException e) {
      transcript.error = e.getMessage();
    }
    return transcript;
  }

  /** Returns the error if there was one, and else all records and warnings. */
  public List<String> outcome() {
    if (!error.isEmpty()) {
      return List.of(error);
    }
    List<String> lines = new ArrayList<>(warnings);
    for (int i = 0; i < names.size(); i++) {
      lines.add(names.get(i) + "|" + descriptions.get(i) + "|" + letters.get(i));
    }
    return lines;
  }

  @Override
  public RandomBytes hold(InputStream stream) throws IOException {
    byte[] bytes = stream.readAllBytes();
    return new RandomBytes() {
      @Override
      public long length() {
        return bytes.length;
      }

      @Override
      public void get(long offset, byte[] target, int count) {
        System.arraycopy(bytes, Math.toIntExact(offset), target, 0, count);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public long records() {
    return names.size();
  }

  @Override
  public void begin(String name, String description) {
    assertFalse(name.isEmpty());
    names.add(name);
    descriptions.add(description);
    letters.add(new StringBuilder());
  }

  @Override
  public void letter(int letter) {
    assertTrue(records() > 0 && Character.isValidCodePoint(letter));
    letters.get(letters.size() - 1).appendCodePoint(letter);
  }

  @Override
  public void add(LetterBlock block, byte[] source, int[] headers, int count) {
    pieces++;
    int header = 0;
    int base = 0;
    int last = 0;
    for (int at = 0; at < block.scriptLength(); at += block.script()[at] < 0 ? 3 : 1) {
      int value =
          block.script()[at] < 0 ? LetterBlock.valueAt(block.script(), at) : block.script()[at];
      if (value >= LetterBlock.REPEATS) {
        for (int i = LetterBlock.REPEATS; i < value; i++) {
          letter(last);
        }
      } else if (value >= LetterBlock.BASES) {
        for (int i = LetterBlock.BASES; i < value; i++, base++) {
          int code = (int) (block.bases().codes()[base / 32] >>> (2 * base)) & 3;
          int lower = (int) (block.bases().lowerCase()[base / 32] >>> (2 * base)) & 1;
          letter("ACGTacgt".charAt(4 * lower + code));
        }
      } else if (value >= LetterBlock.URACIL) {
        letter(value - LetterBlock.URACIL);
        base++;
      } else if (value == LetterBlock.RECORD) {
        begin(text(source, headers, header), text(source, headers, header + 2));
        header += 4;
      } else {
        letter(value);
        last = value;
      }
    }
  }

  private static String text(byte[] source, int[] bounds, int at) {
    return new String(source, bounds[at], bounds[at + 1] - bounds[at], US_ASCII);
  }
}
