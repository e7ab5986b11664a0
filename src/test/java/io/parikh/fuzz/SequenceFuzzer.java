package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.io.sequence.AlphabetGuess;
import io.parikh.internal.io.sequence.InputReader;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.internal.io.sequence.RecordSink;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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
            warning -> {});
    try {
      CheckingSink sink = new CheckingSink();
      Reading reading =
          reader.read(stream, options % 2 == 0 ? "input" : "input: .fa", "record", sink);
      assertNotEquals(Alphabet.AUTO, AlphabetGuess.of("input", reading, sink.census).alphabet());
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
  }

  private static <T> T pick(T[] choices, int number) {
    return choices[number % choices.length];
  }

  private static final class CheckingSink implements RecordSink {
    final Map<Integer, Long> census = new HashMap<>();
    private long records;

    @Override
    public Held hold(InputStream stream) throws IOException {
      byte[] bytes = stream.readAllBytes();
      return new Held() {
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
      return records;
    }

    @Override
    public void begin(String name, String description) {
      assertFalse(name.isEmpty());
      records++;
    }

    @Override
    public void letter(int letter) {
      assertTrue(records > 0 && Character.isValidCodePoint(letter));
      census.merge(letter, 1L, Long::sum);
    }
  }
}
