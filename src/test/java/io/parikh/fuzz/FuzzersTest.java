package io.parikh.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs the fuzz targets on seeded input, without a fuzzer. */
class FuzzersTest {
  @Test
  void aHostileIndexCausesOnlyDocumentedExceptions() {
    Random random = new Random(1);
    for (int i = 0; i < 15_000; i++) {
      byte[] input = new byte[7 + random.nextInt(24)];
      random.nextBytes(input);
      assertDoesNotThrow(
          () -> IndexFuzzer.fuzzerTestOneInput(input), HexFormat.of().formatHex(input));
    }
  }

  @Test
  void scrambledTextIsReadOrRefused() {
    List<String> pieces =
        List.of(
            ">", "@", "+", "\n", "\r", "\t", " ", "ACGT", "=", ",", ":", "..", "%", "\\", "\"", "7",
            "12", "c1", "chrom", "start", "end", "peptide", "[", "]", "(", ")", "-", "1e+1", "#",
            ";", "é", "\0", "\uFEFF");
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      byte[] input =
          random
              .ints(random.nextInt(14), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining())
              .getBytes(UTF_8);
      assertDoesNotThrow(
          () -> {
            SequenceFuzzer.fuzzerTestOneInput(input);
            QueryFuzzer.fuzzerTestOneInput(input);
            BedFuzzer.fuzzerTestOneInput(input);
          },
          HexFormat.of().formatHex(input));
    }
  }

  @Test
  void aScrambledFaiIsIgnoredOrRight() {
    String sound = "0 x\nACGT\nAC\n>b\nGGG\nT\n\0" + "0\t6\t5\t4\t5\nb\t4\t16\t3\t4\n";
    Random random = new Random(3);
    for (int i = 0; i < 1000; i++) {
      byte[] input = sound.getBytes(UTF_8);
      for (int changes = i % 3; changes > 0; changes--) {
        input[random.nextInt(1, input.length)] =
            (byte) "01239-\t\n\r>Ab".charAt(random.nextInt(12));
      }
      assertDoesNotThrow(
          () -> SequenceFuzzer.fuzzerTestOneInput(input), HexFormat.of().formatHex(input));
    }
  }
}
