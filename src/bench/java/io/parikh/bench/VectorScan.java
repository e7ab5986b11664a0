package io.parikh.bench;

import io.parikh.model.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** The baseline without an index: src/bench/c/scan.c, which needs gcc and AVX2. */
final class VectorScan {
  private static final int PATTERNS = 40;

  private final HeapText text;
  private final String program = Shell.quoted(Corpus.folder().resolve("scan"));
  private final Path symbols = Corpus.folder().resolve("scan.symbols");

  VectorScan(HeapText text) throws IOException {
    this.text = text;
    Shell.run("gcc -O3 -march=native -o " + program + " src/bench/c/scan.c");
    Files.write(symbols, text.symbols());
  }

  /**
   * The seconds of its quicker method for one pattern cut from the text. Its counts must be the
   * tuned window's.
   */
  double seconds(int length, Random random) throws IOException {
    byte[] patterns = new byte[PATTERNS * length];
    long expected = 0;
    for (int i = 0; i < PATTERNS; i++) {
      String pattern = text.cut(random, length);
      expected += new TunedWindow(text, Query.anagramOf(pattern)).count(TunedWindow.Form.HALVES);
      for (int at = 0; at < length; at++) {
        patterns[i * length + at] = (byte) text.letters().indexOf(pattern.charAt(at));
      }
    }
    Path file = Files.write(Corpus.folder().resolve("scan.patterns"), patterns);
    double least = Double.MAX_VALUE;
    for (String line :
        Shell.run(program + " " + Shell.quoted(symbols) + " " + Shell.quoted(file) + " " + length)
            .split("\n", -1)) {
      Turns.agree(expected, Long.valueOf(line.substring(0, line.indexOf(' '))));
      least = Math.min(least, Double.parseDouble(line.substring(line.indexOf(' '))));
    }
    return least;
  }
}
