package io.parikh.bench.jobs;

import io.parikh.IndexBuilder;
import io.parikh.bench.Corpus;
import io.parikh.bench.HeapText;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Jobs on many small shards, each beside the same job on one index of their records, as whole
 * processes. A shard is a genome of ten contigs, which are cut from chromosome X. There are 1,000,
 * or as many as the environment variable PARIKH_SHARDS says.
 */
public final class ShardSuite {
  private static final int CONTIGS = 10;
  private static final int CONTIG_LENGTH = 5000;
  private static final int RANGES_OF_A_CONTIG = 20;

  private final int shards =
      Integer.parseInt(System.getenv().getOrDefault("PARIKH_SHARDS", "1000"));
  private final Path folder = Corpus.folder().resolve("small-shards-" + shards);
  private final Path whole = Corpus.folder().resolve("scratch.pkx");
  private final Random random = new Random(1);
  private final Table table = Table.ofPairs(String.format(Locale.ROOT, "%,d small shards", shards));

  private ShardSuite() {}

  public static void run() throws IOException {
    ShardSuite suite = new ShardSuite();
    HeapText text = HeapText.of(Corpus.CHR_X.index());
    suite.build(text);
    suite.compare("profile", "profile");
    String exclude = " --exclude " + Requests.file("shard-ranges.bed", suite.ranges());
    String ranges = String.format(Locale.ROOT, ", %,d ranges excluded", suite.ranges().count());
    suite.compare("find --count" + ranges, "find -q 200:GC=60%.. --count" + exclude);
    suite.compare("profile --total" + ranges, "profile --total" + exclude);
    suite.compare("spectrum --length 1..200", "spectrum --length 1..200");
    Stream<String> patterns =
        Stream.generate(() -> text.cut(suite.random, suite.random.nextInt(20, 31))).limit(1000);
    suite.compare(
        "find --count, 1,000 queries of 20 to 30 bases",
        "find --count -f " + Requests.file("shard-patterns.txt", patterns));
  }

  /** Writes the shards, and one index of the same records, from random places of {@code text}. */
  private void build(HeapText text) throws IOException {
    Files.createDirectories(folder);
    IndexBuilder all = IndexBuilder.create();
    for (int shard = 0; shard < shards; shard++) {
      IndexBuilder one = IndexBuilder.create().threads(1);
      for (int contig = shard * CONTIGS; contig < (shard + 1) * CONTIGS; contig++) {
        String letters = text.cut(random, CONTIG_LENGTH);
        one.addRecord("contig" + contig, letters);
        all.addRecord("contig" + contig, letters);
      }
      one.writeTo(folder.resolve(String.format(Locale.ROOT, "shard-%05d.pkx", shard)));
    }
    all.writeTo(whole);
  }

  /** Returns the rows of a BED file with ranges of 20 bases, evenly spaced in every contig. */
  private Stream<String> ranges() {
    return IntStream.range(0, shards * CONTIGS * RANGES_OF_A_CONTIG)
        .mapToObj(
            range -> {
              int start = range % RANGES_OF_A_CONTIG * (CONTIG_LENGTH / RANGES_OF_A_CONTIG);
              return "contig" + range / RANGES_OF_A_CONTIG + "\t" + start + "\t" + (start + 20);
            });
  }

  /** Checks that {@code command} prints the same for the shards and the one index, and times it. */
  private void compare(String job, String command) throws IOException {
    String start = "JAVA_OPTS=-Xmx256m bin/parikh " + command + " ";
    String onShards = start + Shell.quoted(folder);
    String onWhole = start + Shell.quoted(whole);
    Turns.agree(Shell.run(onWhole), Shell.run(onShards));
    table.beside(job, 5, onShards, "one index of them", onWhole);
  }
}
