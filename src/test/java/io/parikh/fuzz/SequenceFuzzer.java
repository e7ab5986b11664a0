package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.sequence.AlphabetGuess;
import io.parikh.internal.io.sequence.InputReader;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.testing.Transcript;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Reads any bytes as the input of a build. The first byte picks the options. */
public final class SequenceFuzzer {
  private SequenceFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ByteArrayInputStream stream = new ByteArrayInputStream(input);
    int options = stream.read() & 0xFF;
    InputReader reader =
        new InputReader(
            pick(Alphabet.values(), options),
            pick(InputFormat.values(), options / 5),
            options >= 240 ? UTF_16LE : null,
            pick(LineMode.values(), options / 20),
            false,
            warning -> {},
            Transcript.parallelism(1, Parallelism.PIECE_BYTES));
    try {
      Transcript sink = new Transcript();
      Reading reading =
          reader.read(stream, options % 2 == 0 ? "input" : "input: .fa", "record", sink);
      Map<Integer, Long> census = new HashMap<>();
      sink.letters.forEach(
          letters -> letters.codePoints().forEach(c -> census.merge(c, 1L, Long::sum)));
      assertNotEquals(Alphabet.AUTO, AlphabetGuess.of("input", reading, census).alphabet());
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
    readInPieces(input, options);
  }

  private static <T> T pick(T[] choices, int number) {
    return choices[number % choices.length];
  }

  /**
   * Only what follows the first 32,768 characters is parsed in pieces, so the input is put there.
   */
  private static void readInPieces(byte[] input, int options) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    String letters = "A".repeat(options % 2 == 0 ? 1 << 15 : 1 << 14);
    file.write(
        (options % 2 == 0 ? ">a\n" + letters + "\n" : "@a\n" + letters + "\n+\n" + letters + "\n")
            .getBytes(US_ASCII));
    file.write(input);
    assertEquals(
        Transcript.of(file.toByteArray(), 1, Parallelism.PIECE_BYTES).outcome(),
        Transcript.of(file.toByteArray(), 1, 1 << (options / 2 % 8)).outcome());
  }
}
