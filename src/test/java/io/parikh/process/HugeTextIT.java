package io.parikh.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A record of more than 2^32 bases, with matches planted where 32-bit arithmetic would break. */
@Tag("slow")
class HugeTextIT extends ProcessFixture {
  private static final long LENGTH = (1L << 32) + 3_000_000;
  private static final long DISK_NEEDED = 4 * LENGTH;

  /** Random bases never come near this composition, and no shifted window has it. */
  private static final String PLANTED = "G" + "AAAAAAAAAC".repeat(100) + "G";

  private static final List<Long> STARTS =
      List.of(
          (1L << 31) - 5000,
          (1L << 31) - 500,
          (1L << 31) + 5000,
          (1L << 32) - 5000,
          (1L << 32) - 500,
          (1L << 32) + 5000,
          LENGTH - PLANTED.length());

  @Test
  void everyEngineFindsThePlantedMatches() throws Exception {
    assumeTrue(
        Files.getFileStore(folder).getUsableSpace() > DISK_NEEDED,
        "it needs " + DISK_NEEDED + " bytes of free disk");
    long start = System.nanoTime();
    Process build =
        shell("JAVA_OPTS=-Xmx256m exec parikh build - -o huge.pkx --quiet")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream out = build.getOutputStream()) {
      writeText(out);
    }
    assertEquals(0, build.waitFor());
    System.out.printf(
        Locale.ROOT,
        "build: %.0f s, %,d bytes%n",
        (System.nanoTime() - start) / 1e9,
        Files.size(folder.resolve("huge.pkx")));

    String expected =
        STARTS.stream().map(at -> at + "\t" + PLANTED).collect(Collectors.joining("\n"));
    for (String variant :
        List.of("auto", "window", "jump-table", "jump-wavelet", "auto, JDK storage")) {
      start = System.nanoTime();
      String options = variant.contains("JDK") ? "-Dparikh.storage=jdk" : "";
      assertEquals(
          expected,
          output(
              "JAVA_OPTS='-Xmx64m "
                  + options
                  + "' parikh find huge.pkx -q A=900,C=100,G=2 --bed --text --engine "
                  + variant.replaceAll(",.*", "")
                  + " | cut -f 2,7"),
          variant);
      System.out.printf(Locale.ROOT, "%s: %.1f s%n", variant, (System.nanoTime() - start) / 1e9);
    }
    assertEquals(
        "1\t1\t" + LENGTH,
        output("JAVA_OPTS=-Xmx64m parikh spectrum huge.pkx --length 1 --letters ACGT --no-header"));
    assertEquals(
        "8\t8\t" + (LENGTH - 7),
        output(
            "JAVA_OPTS=-Xmx64m parikh spectrum huge.pkx --length 1..8 --letters ACGT --threads 1 | tail -n 1"));
    assertEquals(
        "" + LENGTH,
        output("JAVA_OPTS=-Xmx64m parikh profile huge.pkx --letters ACGT --no-header | cut -f 6"));

    assertEquals(
        expected,
        output(
            "JAVA_OPTS=-Xmx64m parikh nearest huge.pkx -q A=900,C=100,G=2 --length 500..2000 --top 7 --bed --text | cut -f 2,8"));
    assertEquals(
        "1",
        output(
            "parikh nearest huge.pkx -q GC=50% --length 9.. 2>&1 | grep -c 'limited to 1073741824' || true"));

    // This one is too short for the envelopes, so it runs on the lanes.
    start = System.nanoTime();
    List<String> shortOnes =
        output(
                "JAVA_OPTS=-Xmx64m parikh find huge.pkx -p "
                    + PLANTED.substring(0, 41)
                    + " --bed | cut -f 2")
            .lines()
            .toList();
    System.out.printf(Locale.ROOT, "auto, m = 41: %.1f s%n", (System.nanoTime() - start) / 1e9);
    assertEquals(
        STARTS,
        STARTS.stream().filter(planted -> shortOnes.contains(String.valueOf(planted))).toList());
  }

  private static void writeText(OutputStream out) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    out.write(">huge\n".getBytes(US_ASCII));
    long at = 0;
    for (long planted : STARTS) {
      while (at < planted - 1) {
        int count = (int) Math.min(1 << 16, planted - 1 - at);
        out.write(bases(random, count));
        at += count;
      }
      String flanked = "T" + PLANTED + (planted + PLANTED.length() < LENGTH ? "T" : "");
      out.write(flanked.getBytes(US_ASCII));
      at += flanked.length();
    }
  }
}
