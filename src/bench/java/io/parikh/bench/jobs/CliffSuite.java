package io.parikh.bench.jobs;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.HeapText;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Jobs beside like jobs, which should take about as long, as whole processes. */
public final class CliffSuite {
  private CliffSuite() {}

  private static String patterns(Corpus corpus, int count, int shortest, int longest)
      throws IOException {
    HeapText text = HeapText.of(corpus.index());
    Random random = new Random(1);
    return " -f "
        + Requests.file(
            "patterns-" + count + "-" + shortest + ".txt",
            Stream.generate(() -> text.cut(random, random.nextInt(shortest, longest + 1)))
                .limit(count));
  }

  private static String reads(int count, boolean tables) throws IOException {
    HeapText text = HeapText.of(Corpus.CHR_X.index());
    return Shell.quoted(
        Corpus.built(
            "reads-" + count + "-" + tables + ".pkx",
            () -> {
              Random random = new Random(1);
              IndexBuilder builder =
                  tables ? IndexBuilder.create().binary("GC") : IndexBuilder.create();
              IntStream.range(0, count)
                  .forEach(i -> builder.addRecord("r" + i, text.cut(random, 150)));
              return builder;
            }));
  }

  public static void run() throws IOException {
    Table table = Table.ofPairs("Like jobs");
    String find = "bin/parikh find " + Shell.quoted(Corpus.CHR_X.index()) + " --count";
    String longer = find + patterns(Corpus.CHR_X, 1000, 150, 150);
    table.beside(
        "1,000 DNA queries of 150, --mismatches 1", 3, longer + " --mismatches 1", "exact", longer);
    String shorter = find + " --both-strands" + patterns(Corpus.CHR_X, 1000, 20, 20);
    table.beside(
        "1,000 of 20, --both-strands --merge", 3, shorter + " --merge", "without --merge", shorter);
    Random random = new Random(1);
    String exists =
        " --exists -f "
            + Requests.file(
                "exists.txt",
                Stream.generate(
                        () -> random.nextInt(20, 150) + ":GC=" + random.nextInt(60, 100) + "%..")
                    .limit(1000));
    table.beside(
        "1,000 --exists on 100,000 reads, with --binary",
        3,
        "bin/parikh find " + reads(100_000, true) + exists,
        "without the tables",
        "bin/parikh find " + reads(100_000, false) + exists);
    String million = reads(1_000_000, false);
    table.beside(
        "sample --match gc,cpg --within 0% -n 5, 200 of a million reads",
        1,
        "bin/parikh sample "
            + million
            + " --match gc,cpg --within 0% -n 5 --like "
            + Requests.file(
                "reads.bed", IntStream.range(0, 200).mapToObj(i -> "r" + i + "\t0\t150"))
            + " 2>&1",
        "profile of all",
        "bin/parikh profile " + million);
    try (ParikhIndex index = ParikhIndex.open(Genomes.maskedIndex())) {
      String sample =
          "bin/parikh sample "
              + Shell.quoted(Genomes.maskedIndex())
              + " --like "
              + Requests.bed("peaks.bed", Requests.regions(index, 20_000, 200, 1000));
      table.beside(
          "sample --match gc,masked,cpg, 20,000 regions",
          1,
          sample + " --match gc,masked,cpg 2>&1",
          "--match gc",
          sample + " 2>&1");
    }
    batches();
  }

  private static void batches() throws IOException {
    List<Integer> sizes = List.of(1, 10, 30, 100, 300, 1000, 3000, 10_000);
    List<String> commands = new ArrayList<>();
    for (int size : sizes) {
      commands.add(
          "bin/parikh find "
              + Shell.quoted(Corpus.PROTEINS.index())
              + patterns(Corpus.PROTEINS, size, 7, 30));
    }
    double[] seconds = Turns.ofCommands(5, commands.toArray(String[]::new));
    Table table =
        new Table(
            "Batches of peptides", "Peptides", "s", "Times the quickest batch that is no smaller");
    for (int i = 0; i < seconds.length; i++) {
      table.row(
          sizes.get(i),
          seconds[i],
          seconds[i] / Arrays.stream(seconds).skip(i).min().orElseThrow());
    }
  }
}
