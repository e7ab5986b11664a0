package io.parikh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import htsjdk.samtools.util.GZIIndex;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.builder.SequenceShard;
import io.parikh.internal.index.builder.Source;
import io.parikh.model.Alphabet;
import io.parikh.model.BuildListener;
import io.parikh.model.InvalidInputException;
import io.parikh.model.Kmers;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import io.parikh.model.SpectrumOptions;
import io.parikh.testing.Scratch;
import io.parikh.testing.SequenceFiles;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sequence file that is read on demand answers as its built index does. */
class OnDemandProperties {
  private final List<String> warnings = new ArrayList<>();

  private ParikhIndex onDemand(Path file, Random random) throws IOException {
    warnings.clear();
    BuildSettings settings = new BuildSettings();
    settings.sources.add(new Source.OfPath(file));
    settings.threads = 1 + random.nextInt(3);
    settings.pieceBytes = 1 << random.nextInt(10, 18);
    settings.listener =
        new BuildListener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    return new ParikhIndex(SequenceShard.open(settings));
  }

  private static boolean isUnread(ParikhIndex index) {
    return index.shards.shard(0).isUnread();
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  private static void writeBgzf(Path file, byte[] fasta, Random random) throws IOException {
    Files.write(file, SequenceFiles.bgzf(random, fasta));
    GZIIndex.buildIndex(file).writeIndex(beside(file, ".gzi"));
  }

  private static List<Region> regions(ParikhIndex index, Random random, int count) {
    List<Region> regions = new ArrayList<>();
    while (regions.size() < count) {
      RecordInfo record = index.record(random.nextLong(index.recordCount()));
      long size = Math.min(record.length(), random.nextInt(random.nextInt(9) == 0 ? 17_000 : 400));
      long room = record.length() - size;
      long start = random.nextInt(4) == 0 ? room * random.nextInt(2) : random.nextLong(room + 1);
      regions.add(new Region(record.name(), start, start + size, "n"));
    }
    return regions;
  }

  /** Returns the answers to every kind of question that is limited to {@code regions}. */
  private static List<Object> answers(ParikhIndex index, List<Region> regions) {
    List<Object> answers = new ArrayList<>();
    Kmers words = index.kmers(2, Kmers.Pairing.NONE);
    for (Region region : regions) {
      answers.add(index.record(region.recordName()));
      answers.add(index.extract(region));
      answers.add(index.composition(region));
      answers.add(Arrays.toString(words.count(region)));
    }
    RegionSet set = RegionSet.of(regions).without(regions.subList(0, 1));
    answers.add(index.total(set));
    answers.add(
        index
            .find(Query.anagramOf("CAG"), SearchOptions.defaults().withRegions(set))
            .limit(3000)
            .map(match -> match + index.text(match))
            .toList());
    SpectrumOptions options = SpectrumOptions.defaults().withRegions(set).withLetters("GC");
    answers.add(index.spectrum(9, 11, options).toList());
    answers.add(index.parikhSet(2, 2, options).toList());
    return answers;
  }

  /** Compares the two ways to read {@code file}, and returns whether some of it stayed unread. */
  private boolean agrees(Path file, Random random) throws IOException {
    try (ParikhIndex built = IndexBuilder.create().add(file).openTemporary();
        ParikhIndex index = onDemand(file, random)) {
      List<Region> regions = regions(built, random, 1 + random.nextInt(8));
      assertEquals(built.alphabet(), index.alphabet());
      assertEquals(built.symbols(), index.symbols());
      assertEquals(answers(built, regions), answers(index, regions));
      assertEquals(built.recordCount(), index.recordCount());
      return isUnread(index);
    }
  }

  @Property(tries = 60, seed = "1")
  void everyKindOfFileGivesTheAnswersOfItsIndex(@ForAll Trial random) throws IOException {
    String kind = List.of("skim", "ragged", "fai", "bgzf", "2bit").get(random.nextInt(5));
    List<String> records =
        SequenceFiles.records(random, kind.equals("2bit") || random.nextInt(4) > 0, 600_000);
    byte[] fasta = SequenceFiles.fasta(random, records, kind.equals("ragged"));
    try (Scratch scratch = new Scratch()) {
      Path file = Files.write(scratch.folder().resolve("text"), fasta);
      if (kind.equals("fai") || kind.equals("bgzf")) {
        Files.writeString(beside(file, ".fai"), SequenceFiles.fai(fasta));
      }
      if (kind.equals("bgzf")) {
        writeBgzf(file, fasta, random);
      } else if (kind.equals("2bit")) {
        Files.write(
            file,
            SequenceFiles.twoBit(
                records.stream().map(r -> r.replaceAll("[^ACGTacgtn]", "N")).toList()));
      }
      List<String> before = Scratch.names(scratch.folder());
      Statistics.collect(kind, agrees(file, random));
      assertEquals(List.of(), warnings);
      assertEquals(before, Scratch.names(scratch.folder()));
    }
    Statistics.coverage(
        coverage ->
            List.of("skim", "ragged", "fai", "bgzf", "2bit")
                .forEach(each -> coverage.check(each, true).count(count -> count >= 2)));
  }

  /** Returns FASTA in lines of 60 after one of the changes that leave a .fai out of date. */
  private static String changed(String fasta, Random random) {
    int at = fasta.indexOf('\n', random.nextInt(fasta.length() - 100)) + 1;
    at = fasta.charAt(at) == '>' ? fasta.indexOf('\n', at) + 1 : at;
    return switch (random.nextInt(7)) {
      case 0 -> fasta.substring(0, at) + "A" + fasta.substring(at);
      case 1 -> fasta.substring(0, at);
      case 2 -> fasta + ">more\nACGT\n";
      case 3 -> fasta.replace("\n", "\r\n");
      case 4 -> fasta.replace(">r", ">s");
      case 5 -> fasta.replace(">r0\n", ">r0 described\n");
      default -> fasta.replaceAll("(?m)^([^>\n]{59})(.)\n", "$1\n$2");
    };
  }

  @Property(tries = 40, seed = "2")
  void aStaleOrCutCompanionIsIgnoredWithANotice(@ForAll Trial random) throws IOException {
    StringBuilder text = new StringBuilder();
    List<String> records = SequenceFiles.records(random, true, 300_000);
    for (int i = 0; i < records.size(); i++) {
      text.append(
          ">r"
              + i
              + "\n"
              + ("ACGT".repeat(40) + records.get(i)).replaceAll("(.{60})(?=.)", "$1\n")
              + "\n");
    }
    byte[] fasta = text.toString().getBytes(ISO_8859_1);
    try (Scratch scratch = new Scratch()) {
      Path file = Files.write(scratch.folder().resolve("text"), fasta);
      Path stale = Files.writeString(beside(file, ".fai"), SequenceFiles.fai(fasta));
      int fault = random.nextInt(5);
      if (fault >= 3) {
        writeBgzf(file, fasta, random);
        stale = beside(file, ".gzi");
      }
      if (fault < 2) {
        Files.writeString(file, changed(text.toString(), random));
      } else if (fault == 4) {
        Files.write(file, SequenceFiles.bgzf(random, fasta));
      } else {
        byte[] whole = Files.readAllBytes(stale);
        Files.write(stale, Arrays.copyOf(whole, random.nextInt(whole.length - 4)));
      }
      agrees(file, random);
      assertEquals(1, warnings.size(), warnings.toString());
      assertTrue(warnings.get(0).startsWith(stale + " is ignored"), warnings.get(0));
    }
  }

  private static Path genome(Path folder, String line20000) throws IOException {
    String lines = "ACGTTGCAAC".repeat(6) + "\n";
    String fasta = ">a\n" + lines.repeat(19_998) + line20000 + "\n" + lines.repeat(19_000);
    Files.writeString(folder.resolve("genome.fa.fai"), "a\t" + 60 * 38_999 + "\t3\t60\t61\n");
    return Files.writeString(folder.resolve("genome.fa"), fasta);
  }

  @Test
  void aBadLetterIsMetOnlyWhenItIsReadAndGetsTheMessageOfABuild(@TempDir Path folder)
      throws IOException {
    Path file = genome(folder, "AC!" + "T".repeat(57));
    String expected =
        assertThrows(
                InvalidInputException.class, () -> IndexBuilder.create().add(file).openTemporary())
            .getMessage();
    try (ParikhIndex index = IndexBuilder.create().add(file).openOnDemand()) {
      assertEquals(Alphabet.DNA, index.alphabet());
      assertEquals("GTTG", index.extract(0, 2, 6));
      assertEquals(
          expected,
          assertThrows(UncheckedIOException.class, () -> index.composition(0, 1_199_000, 1_200_000))
              .getCause()
              .getMessage());
    }
  }

  @Test
  void wordsAreCountedOnceWhereTheLinesStopFittingWithinARegion(@TempDir Path folder)
      throws IOException {
    Path file = genome(folder, "G".repeat(60));
    Files.writeString(file, Files.readString(file).replace("GG\nA", "G\nGA"));
    Region region = new Region("a", 1_150_000, 1_210_000, "");
    try (ParikhIndex built = IndexBuilder.create().add(file).openTemporary();
        ParikhIndex index = onDemand(file, new Random(1))) {
      assertTrue(isUnread(index));
      assertEquals(
          Arrays.toString(built.kmers(3, Kmers.Pairing.NONE).count(region)),
          Arrays.toString(index.kmers(3, Kmers.Pairing.NONE).count(region)));
      assertTrue(warnings.get(0).contains("the lines of record 'a'"), warnings.get(0));
    }
  }

  @Test
  void regionsThatAddUpToTheTextHaveItReadWhole(@TempDir Path folder) throws IOException {
    ParikhIndex index = onDemand(genome(folder, "C".repeat(60)), new Random(1));
    for (int tile = 0; tile < 2000; tile++) {
      assertEquals(1000, index.composition(0, 1000L * tile, 1000L * tile + 1000).symbols());
      assertTrue(tile > 300 || isUnread(index));
    }
    assertFalse(isUnread(index));
    index.close();
    assertThrows(IllegalStateException.class, () -> index.composition(0, 0, 1));
  }
}
