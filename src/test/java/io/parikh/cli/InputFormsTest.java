package io.parikh.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.github.luben.zstd.ZstdOutputStream;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Files as people have them, each of which must give the result of the clean file. */
class InputFormsTest extends CommandFixture {
  private static final String QUERIES = "first\tA=2,C=1\nGATTACA\n";
  private static final String BED = "one\t0\t4\tpeak\ntwo\t1\t3\tother\n";

  interface Form {
    byte[] of(String text) throws IOException;
  }

  interface Codec {
    OutputStream wrap(OutputStream out) throws IOException;
  }

  static Map<String, Codec> codecs() {
    return new TreeMap<>(
        Map.of(
            "gzip",
            GZIPOutputStream::new,
            "BGZF",
            out -> new BlockCompressedOutputStream(out, (Path) null),
            "xz",
            out -> new XZOutputStream(out, new LZMA2Options(0)),
            "bzip2",
            BZip2CompressorOutputStream::new,
            "zstd",
            out -> new ZstdOutputStream(out).setChecksum(true),
            "LZ4",
            out ->
                new LZ4FrameOutputStream(
                    out,
                    LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                    LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                    LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM)));
  }

  static byte[] packed(Codec codec, String... members) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = codec.wrap(all)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return all.toByteArray();
  }

  /** The forms that any kind of file may take. */
  static Stream<Arguments> forms() {
    Map<String, Form> forms = new LinkedHashMap<>();
    forms.put("CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8));
    forms.put("lone CR", text -> text.replace("\n", "\r").getBytes(UTF_8));
    forms.put(
        "mixed line ends",
        text -> text.replaceFirst("\n", "\r").replaceFirst("\n", "\r\n").getBytes(UTF_8));
    forms.put("no final newline", text -> text.stripTrailing().getBytes(UTF_8));
    forms.put("UTF-8 with a mark", text -> ("\uFEFF" + text).getBytes(UTF_8));
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
      forms.put(
          charset + " with a mark",
          text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(charset));
      forms.put(charset + " without a mark", text -> text.getBytes(charset));
    }
    codecs()
        .forEach(
            (name, codec) -> {
              forms.put(name, text -> packed(codec, text));
              forms.put(
                  name + " in two members",
                  text -> packed(codec, text.substring(0, 9), text.substring(9)));
            });
    return forms.entrySet().stream().map(form -> Arguments.of(form.getKey(), form.getValue()));
  }

  private String rows(byte[] input, String... flags) throws IOException {
    Result built = build(input, flags);
    assertEquals(0, built.status(), built.err());
    return rows();
  }

  private String rows() {
    return find("-q", "1:A=0..", "-p", "TAC", "--text");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void everyKindOfFile(String name, Form form) throws IOException {
    String text = "A first line\nand then\n\nthe end\n";
    assertEquals(rows(text.getBytes(UTF_8)), rows(form.of(text)));
    assertEquals(rows(FASTA.getBytes(UTF_8)), rows(form.of(FASTA)));
    assertEquals(find("-f", file("clean", QUERIES)), find("-f", file("saved", form.of(QUERIES))));
    assertEquals(sample(BED.getBytes(UTF_8)), sample(form.of(BED)));
  }

  private String sample(byte[] bed) throws IOException {
    return output("sample", path("index.pkx"), "--like", file("regions", bed));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void standardInputThatTrickles(String name, Form form) throws IOException {
    String clean = rows(FASTA.getBytes(UTF_8));
    stdin =
        new ByteArrayInputStream(form.of(FASTA)) {
          @Override
          public synchronized int read(byte[] target, int from, int count) {
            return super.read(target, from, Math.min(1, count));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    Files.delete(folder.resolve("index.pkx"));
    output("build", "-", "-o", path("index.pkx"), "--quiet");
    assertEquals(clean, rows());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n \n>one\n\nACGTACGTNNGATTACA\n\nGGCCAT\n\n>two\nTTTTACAGAT\n\n",
        ">one\nA\nCGTACGTNNGATTACAGGC\nCAT\n>two\nTTTT\nACAGAT\n",
        ">one\n  ACGTAC GTNN\tGATTACA \nGGCCAT\t\n>two\nTTTTACAGAT\n",
        ">one\n        1 ACGTACGTNN GATTACAGGC\n       21 CAT\n//\n>two\n1 TTTTACAGAT\n",
        "; a comment with >this\n>one\n;>not a record\nACGTACGTNNGATTACAGGCCAT\n>two\nTTTTACAGAT\n",
        ">  one a>b\nACGTACGTNNGATTACAGGCCAT\n>two\t>c\nTTTTACAGAT\n",
        "@one x\nACGTACGTNNGA\nTTACAGGCCAT\n+\n@IIIIIIIIIII\n+IIIIIIIIII\n@two\nTTTTACAGAT\n+two\n@IIIIIIIII\n"
      })
  void layoutsOfSequences(String input) throws IOException {
    assertEquals(rows(FASTA.getBytes(UTF_8)), rows(input.getBytes(UTF_8)));
  }

  @Test
  void caseAndUracilAreFoldedButPrintedAsInTheFile() throws IOException {
    index(">r\ngaUuACa\n");
    assertEquals("GATTACA r 1 7 + gaUuACa\n", find("-p", "GATTACA", "--text"));
  }

  @Test
  void aLegacyEncodingGetsANoticeAndCanBeNamed() throws IOException {
    byte[] text = "café €".getBytes(Charset.forName("windows-1252"));
    assertMentions(build(text).err(), "Windows-1252", "--encoding");
    assertEquals("éf 1\n€ 1\n", find("-p", "éf", "-p", "€", "--count"));
    assertFalse(build(text, "--encoding", "KOI8-R").err().contains("warning"));
    assertEquals("И 1\n", find("-p", "И", "--count"));
    assertMentions(build(">é\nAC\n".getBytes(ISO_8859_1)).err(), "Windows-1252");
    assertEquals("AC é 1 2 +\n", find("-p", "AC"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "track name=x\nbrowser position one:1-2\n# note\none\t0\t4\tpeak\ntwo\t1\t3\tother\n",
        "one\t0\t4\tpeak\t9\t-\textra\n\ntwo\t1\t3\tother\t\t\n",
        "one 0  4 peak\n two 1 3 other 0 +\n"
      })
  void layoutsOfBed(String bed) throws IOException {
    index(FASTA);
    assertEquals(sample(BED.getBytes(UTF_8)), sample(bed.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# note\n\n first \t A=2, C=1 \n\n  GATTACA \n",
        "first\t\"A=2,C=1\"\nGATTACA\t\n",
        ">first x\nAA\nC\n\n>GATTACA\nGATTACA\n"
      })
  void layoutsOfQueries(String queries) throws IOException {
    index(FASTA);
    assertEquals(find("-f", file("clean", QUERIES)), find("-f", file("saved", queries)));
  }

  @Test
  void aBadQueryLineStopsEverythingUnlessSkipped() throws IOException {
    String index = index(FASTA);
    String list = file("list.txt", "TTTT\n\nACN\n");
    assertFails(1, run("find", index, "-f", list), "list.txt: line 3", "barrier");
    Result skipped = run("find", index, "-f", list, "--skip-invalid", "--count");
    assertEquals("query\tcount\nTTTT\t1\n", skipped.out());
    assertMentions(skipped.err(), "warning", "line 3");
  }

  @Test
  void lineModesOfPlainText() throws IOException {
    index("ab\r\nba\n");
    assertEquals(
        "b\\\\nb input.txt 2 4 +\n\\\\n=1,a=1 0\n",
        find("-p", "b\\nb") + find("-q", "\\n=1,a=1", "--count"));
    index("ab\nba\n", "--join-lines");
    assertEquals("bb input.txt 2 3 +\n", find("-p", "bb"));
    index("ab\nba\n", "--lines");
    assertEquals("ab input.txt:1 1 2 +\nab input.txt:2 1 2 +\n", find("-p", "ab"));
    assertMentions(build("ACGT\nacgn\n").err(), "dna");
    assertEquals("TA 1\n", find("-p", "TA", "--count"));
  }
}
