package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.sequence.InputReader;
import io.parikh.internal.sequence.RecordSink;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;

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
            warning -> {});
    try {
      reader.read(stream, "input", "record", new CheckingSink());
    } catch (InvalidInputException e) {
      assertTrue(e.getMessage().startsWith("input: "), e.getMessage());
    }
  }

  private static <T> T pick(T[] choices, int number) {
    return choices[number % choices.length];
  }

  private static final class CheckingSink implements RecordSink {
    private long records;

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
    }
  }
}
