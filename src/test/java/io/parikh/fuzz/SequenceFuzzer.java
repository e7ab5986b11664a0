package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.io.directory.Misfit;
import io.parikh.internal.io.directory.SequenceFile;
import io.parikh.internal.io.input.Parallelism;
import io.parikh.internal.io.sequence.AlphabetGuess;
import io.parikh.internal.io.sequence.InputReader;
import io.parikh.internal.io.sequence.Reading;
import io.parikh.model.Alphabet;
import io.parikh.model.InputFormat;
import io.parikh.model.InvalidInputException;
import io.parikh.model.LineMode;
import io.parikh.testing.Scratch;
import io.parikh.testing.Transcript;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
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
    readInParts(input, options);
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

  /**
   * Reads all records through a directory: that of a skim, of a 2bit file, or of a .fai, which is
   * what follows the first NUL. If it yields every letter, the parser must agree.
   */
  private static void readInParts(byte[] input, int options) throws IOException {
    String[] files = new String(input, ISO_8859_1).split("\0", options % 3 == 0 ? 2 : 1);
    byte[] content = (options % 3 == 1 ? files[0] : ">" + files[0]).getBytes(ISO_8859_1);
    try (Scratch scratch = new Scratch()) {
      Path path = Files.write(scratch.folder().resolve("input"), content);
      if (files.length > 1) {
        Files.writeString(scratch.folder().resolve("input.fai"), files[1], ISO_8859_1);
      }
      List<String> records = new ArrayList<>();
      try (SequenceFile file =
          SequenceFile.open(path, Transcript.parallelism(1, 2048), notice -> {})) {
        for (int record = 0; file != null && record < file.records(); record++) {
          StringBuilder text =
              new StringBuilder(file.name(record) + "|" + file.description(record) + "|");
          file.read(
              record,
              0,
              file.length(record),
              (bytes, from, to) -> text.append(new String(bytes, from, to - from, US_ASCII)));
          records.add(text.toString());
        }
      } catch (Misfit | InvalidInputException leftToTheParser) {
        return;
      }
      Transcript parsed = Transcript.of(content, 1, Parallelism.PIECE_BYTES);
      if (!records.isEmpty()
          && parsed.error.isEmpty()
          && parsed.warnings.isEmpty()
          && !parsed.names.equals(List.of("record"))) {
        assertEquals(parsed.outcome(), records);
      }
    }
  }
}
