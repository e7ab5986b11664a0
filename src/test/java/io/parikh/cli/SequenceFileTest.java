package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.IndexBuilder;
import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.store.Disk;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceFileTest extends CommandFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        ">a\nAC!GT\n",
        "@a\nACGTACGTAC\n+\nII\n",
        "<html>Not found</html>\n",
        "title\n>a\nACGTACGTACGT\n",
        ""
      })
  void aBadFileGetsTheMessageOfBuild(String content) throws IOException {
    String source = file("bad.fa", content);
    Result built = run("build", source, "-o", path("bad.pkx"));
    assertEquals(1, built.status());
    // The advice after the cause depends on the flags that the command has.
    assertFails(1, run("profile", source), built.err().split("[;\n]", -1)[0]);
  }

  @Test
  void anyOtherFileIsNotAnIndex() throws IOException {
    assertFails(
        1, run("profile", file("words.txt", "some words\n")), "not a Parikh index", "parikh build");
    assertFails(1, run("profile", file("bare.fa", "ACGTACGTACGT\n")), "not a Parikh index");
    assertFails(1, run("verify", file("good.fa", FASTA)), "not a Parikh index");
    stdin = new ByteArrayInputStream(Files.readAllBytes(Path.of(index(FASTA))));
    assertFails(1, run("profile", "-"), "pipe");
    assertFails(2, run("profile", "-", "--regions", "-"), "only once");
  }

  /** The bad letter would stop any command that read the whole file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "profile --regions BED",
        "profile --regions BED --exclude GAPS --tiles 70 --bedgraph",
        "profile --regions BED --around 10,900 --wide",
        "profile --region a:101-900 --kmers 3 --total",
        "profile --regions BED --nuc",
        "extract a:11-50 --regions BED --stranded",
        "find --regions BED --exclude GAPS -p GATTACA --text --both-strands",
        "find --region b -q 20:GC=70%.. --merge --trim GC",
        "spectrum --regions BED --length 5..9",
        "spectrum --regions BED --length 3 --vectors"
      })
  void aCommandThatIsLimitedToRegionsReadsNothingElse(String call) throws IOException {
    Random random = new Random(1);
    StringBuilder fasta = new StringBuilder(">a\n");
    for (int at = 1; at <= 1_000_000; at++) {
      fasta
          .append("ACGTacgtN".charAt(random.nextInt(at % 50 == 0 ? 9 : 8)))
          .append(at % 60 == 0 ? "\n" : "");
    }
    String sound = fasta + "\n>b\n" + fasta.substring(3, 900) + "\n";
    String[] words =
        call.replace(
                "BED",
                file("some.bed", "a\t900\t2000\tx\t0\t-\nb\t0\t70\ty\t0\t+\na\t5\t99\tz\t0\t+\n"))
            .replace("GAPS", file("gaps.bed", "a\t1000\t1100\n"))
            .split(" ", -1);
    String[] flags = Arrays.copyOfRange(words, 1, words.length);
    String expected = output(join(flags, words[0], index(sound)));
    String damaged =
        file("genome.fa", sound.substring(0, 800_000) + "_" + sound.substring(800_001));
    assertFails(1, run("profile", damaged), "'_' cannot be part of a sequence");
    assertEquals(expected, output(join(flags, words[0], damaged)));
  }

  /** Skipping the zeros would shift every later position. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4096})
  void zerosInPlaceOfLettersAreRefusedInAFileWithoutAFai(int zeros) throws IOException {
    String sound = ">a\n" + "ACGTTGCAAC\n".repeat(100_000);
    String damaged =
        file(
            "genome.fa",
            sound.substring(0, 409_600) + "\0".repeat(zeros) + sound.substring(409_600 + zeros));
    assertFails(1, run("extract", damaged, "a:900001-900010"), "U+0000", "damaged");
  }

  /** The byte stands in place of a letter, in a block of the file that holds no header. */
  @Test
  void aSkimSkipsOnlyTheControlsThatTheParserSkips() throws IOException {
    String lines = "ACGTTGCAAC\n".repeat(10_000);
    for (char control = 0; control < ' '; control++) {
      String source = file("genome.fa", ">a\n" + lines + control + lines.substring(1));
      Result skimmed = run("extract", source, "a:190001-190010");
      if (Character.isWhitespace(control) || control == 0x1A) {
        assertEquals(">a:190001-190010\nCGTTGCAACA\n", skimmed.out());
      } else {
        assertFails(1, skimmed, String.format(Locale.ROOT, "U+%04X", (int) control));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(chars = {'@', '[', '\\', ']', '^', '_', '`', '{', '|', '}', 0x7F})
  void aSignInPlaceOfALetterShiftsNothingAndIsRefusedWhereItIsRead(char sign) throws IOException {
    String lines = "ACGTTGCAAC\n".repeat(10_000);
    String source = file("genome.fa", ">a\n" + lines + lines + sign + lines.substring(1));
    assertEquals(">a:290001-290010\nACGTTGCAAC\n", output("extract", source, "a:290001-290010"));
    Result met = run("extract", source, "a:199991-200010");
    assertEquals(1, met.status());
    assertTrue(met.err().contains("cannot be part of a sequence"), met.err());
    assertFails(1, run("info", source), "cannot be part of a sequence");
  }

  @ParameterizedTest
  @CsvSource({
    "a.FA.gz.XZ, a",
    "a.txt.fa, a.txt",
    "a.gz.seq, a.gz",
    "a.bed.gz, a.bed",
    "a., a.",
    "fa, fa",
    ".fa, .fa",
    ".fa.gz, .fa",
    ".gz.gz, .gz",
    "..fa, .",
    "'', ''"
  })
  void aPrefixLacksOneSuffixOfAFormatAndKeepsALeadingDot(String name, String prefix) {
    assertEquals(prefix, IndexBuilder.prefixOf(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bgz", "rz", "xz", "bz2", "zst", "lz4"})
  void aPrefixLacksTheSuffixOfEveryCompression(String suffix) {
    assertEquals("genome", IndexBuilder.prefixOf("genome.fa." + suffix));
  }

  @Test
  void aGenomeInOneFileForEachChromosomeIsNotReadWholeEither() throws IOException {
    String lines = "ACGTTGCAAC\n".repeat(200_000);
    String first = file("a.fa", ">a\n" + lines + "AC_T\n" + lines.substring(77_000) + lines);
    String second = file("b.fa", ">b\nGGCC\n" + lines + lines);
    String small = file("m.fa", ">m\nTTTA\n");
    assertEquals(
        "a\t0\t3\t0.666667\nb\t0\t4\t1.000000\nm\t0\t4\t0.000000\n",
        output(
            "profile",
            first,
            second,
            small,
            "--bedgraph",
            "--region",
            "a:1-3",
            "--region",
            "b:1-4",
            "--region",
            "m"));
  }

  @Test
  void aFullTemporaryFolderIsNamedAndHoldsNothingAtAnyStep() throws IOException {
    for (int room = 0; ; room++) {
      AtomicInteger writes = new AtomicInteger(room);
      BuildSettings settings = new Text("ACGT", true, List.of("GATTACA".repeat(2000))).settings();
      settings.disk =
          new Disk() {
            @Override
            public Path temporaryFolder() {
              return folder;
            }

            @Override
            public void write(FileChannel channel, ByteBuffer bytes) throws IOException {
              if (writes.decrementAndGet() < 0) {
                throw new IOException("No space left on device");
              }
              super.write(channel, bytes);
            }
          };
      try (OpenIndex index = Build.temporary(settings)) {
        assertEquals(
            13_994,
            new Search(
                    List.of(index), List.of(Query.anagramOf("GATTACA")), SearchOptions.defaults())
                .count()[0]);
        assertEquals(List.of(), Scratch.names(folder));
        assertTrue(room > 5);
        return;
      } catch (IOException | UncheckedIOException e) {
        assertMentions(e.getMessage(), folder.toString(), "TMPDIR", "No space left");
        assertEquals(List.of(), Scratch.names(folder));
      }
    }
  }
}
