package io.parikh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sequence files that must not be misread, and the honest ones that are nearest to each. */
class SequenceFormsTest extends CommandFixture {
  private String letters(String record) {
    return output("extract", path("index.pkx"), record).replaceFirst(".*\n", "").replace("\n", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ">c\\nACGTxxxxxxxxACGTACGTxxxx|dna|",
        ">c\\nACRYGTKMACSWGTRY|dna|",
        ">c\\nACRYGT|protein|too short",
        ">c\\nMACGTCAGTGCATAGCEFILPQK|protein|",
        ">c\\nGAGAGSGAGSGYGAGSGYGAGVGYGSGS|protein|too plain",
        "ACGTACGTAC \\nGGCCRTTAAC|dna|",
        "ACGTACGTAC GGCCATTAAC|dna|",
        "        1 acgtacgtac ggccattaac\\n       21 ac\\n//|dna|",
        "a cat at a tag|text|",
        "a cat and a rat act as a tag|text|",
        "{\\rtf1\\ansi ACGT}|text|RTF",
        "<!DOCTYPE html><h1>404</h1>|text|HTML",
        "{\"error\": \"gone\"}|text|JSON",
        "MKTAYIAKQRQISFVKSHFSRQ\\nMSDLAYKTGGEFILPQ|text|without '>' headers",
        "\">c one\"\\n\"ACGT\"|text|spreadsheet",
        ">c,,\\nACGT,,|text|spreadsheet",
        "version https://git-lfs.github.com/spec/v1\\noid sha256:0|text|placeholder",
        "404: Not Found|text|error message"
      })
  void theAlphabetIsWhatWasMeantOrThereIsAWarning(String content, String alphabet, String warning)
      throws IOException {
    String text = content.replace("\\n", "\n");
    Result built = build(text, "--quiet");
    assertEquals(warning == null ? 0 : 1, built.err().lines().count(), built.err());
    assertMentions(built.err(), Objects.toString(warning, ""));
    assertMentions(
        output("info", path("index.pkx"), "--json"), "\"alphabet\": \"" + alphabet + "\"");
    if (alphabet.equals("text") && warning != null) {
      assertFails(1, run("build", file("genome.fa", text), "-o", path("g.pkx")), warning);
      output("build", path("genome.fa"), "-o", path("g.pkx"), "--format", "text", "--quiet");
    }
  }

  @Test
  void whatExportsAndAlignmentsWrite() throws IOException {
    Result built =
        build(
            ">a\nSequence unavailable\n  >b\nAC?GT\n>c\nNo UTR is annotated for this transcript\n>d\nACGT ACGT\n",
            "--quiet");
    assertEquals(1, built.err().lines().count());
    assertMentions(built.err(), "2 records with a message");
    assertEquals(
        List.of("", "AC?GT", "", "ACGTACGT"),
        Stream.of("a", "b", "c", "d").map(this::letters).toList());
    assertEquals("CG 2\n", find("-p", "CG", "--count"));
    index("# PEFF 1.0\n# //\n# DbName=x\n# //\n>sp:P1 \\PName=a\nMKLVEF\n");
    assertEquals("MKLVEF", letters("sp:P1"));
    assertFails(1, build(">a\nACGT\0\0\n"), "line 2", "damaged");
    assertFails(1, build(">a\nAC\u2014GT\n"), "line 2", "word processor");
  }

  /** Two records, stored in the reverse of the index's order: TCnnagGGa, and A. */
  private static ByteBuffer twoBit(ByteOrder order, int version) {
    ByteBuffer file = ByteBuffer.allocate(80 + 8 * version).order(order);
    file.putInt(0x1A412743).putInt(version).putInt(2).putInt(0);
    for (int record = 0; record < 2; record++) {
      int offset = 28 + 8 * version + (record == 0 ? 17 : 0);
      file.put((byte) 1).put((byte) ('a' + record));
      if (version == 0) {
        file.putInt(offset);
      } else {
        file.putLong(offset);
      }
    }
    file.putInt(1).putInt(0).putInt(0).putInt(0).put((byte) 0x80);
    file.putInt(9).putInt(1).putInt(2).putInt(2).putInt(1).putInt(3).putInt(3).putInt(0);
    return file.put(new byte[] {0x10, (byte) 0xBF, (byte) 0x80});
  }

  @Test
  void twoBitInEitherOrderAndVersion() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (int version = 0; version < 2; version++) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
          out.write(twoBit(order, version).array());
        }
        stdin = new ByteArrayInputStream(packed.toByteArray());
        output("build", "-", "-o", path("index.pkx"), "--force", "--quiet");
        assertEquals(List.of("TCNnagGGA", "A"), List.of(letters("a"), letters("b")));
      }
    }
  }

  @Test
  void aDamagedTwoBitIsRefused() throws IOException {
    byte[] sound = twoBit(ByteOrder.LITTLE_ENDIAN, 0).array();
    for (int length = 4; length < sound.length; length++) {
      assertFails(1, build(Arrays.copyOf(sound, length)), "truncated or damaged");
    }
    for (int count : List.of(8, 18, 45, 49, 57, 61)) {
      assertFails(
          1,
          build(twoBit(ByteOrder.LITTLE_ENDIAN, 0).putInt(count, Integer.MAX_VALUE).array()),
          "truncated or damaged");
    }
  }

  @Test
  void skippableAndLegacyFramesOfLz4() throws IOException {
    byte[] skippable = HexFormat.of().parseHex("532a4d18020000007878");
    byte[] block = LZ4Factory.safeInstance().fastCompressor().compress("GG".getBytes(UTF_8));
    byte[] legacy =
        ByteBuffer.allocate(8 + block.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0x184C2102)
            .putInt(block.length)
            .put(block)
            .array();
    byte[] standard = InputFormsTest.packed(InputFormsTest.codecs().get("LZ4"), ">r\nAC");
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(skippable, skippable, standard, legacy, skippable, legacy, skippable)
        .forEach(all::writeBytes);
    assertEquals(new Result(0, "", ""), build(all.toByteArray(), "--quiet"));
    assertEquals("ACGGGG", letters("r"));
    assertFails(1, build(Arrays.copyOf(legacy, legacy.length - 1)), "truncated or damaged");
  }
}
