package io.parikh.bench.jobs;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import io.parikh.model.Region;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Whole processes beside the tools that people use for the same jobs. They need seqtk, bedtools,
 * py2bit and Biostrings.
 */
public final class PeerSuites {
  private static final String PARIKH = "bin/parikh ";

  /**
   * Debian's Python, which has py2bit. The program takes a 2bit file, a BED file, and widths around
   * each row's start.
   */
  private static final String PY2BIT =
      """
      /usr/bin/python3 -c 'import sys, py2bit
      genome = py2bit.open(sys.argv[1]); size = genome.chroms("X"); widths = [int(w) for w in sys.argv[3:]]
      for row in open(sys.argv[2]):
        name, start, end = row.split(); start = int(start)
        ranges = [(max(0, start - w // 2), min(size, start - w // 2 + w)) for w in widths] or [(start, int(end))]
        print(name, start, *[n for a, b in ranges for n in genome.bases(name, a, b, False).values()])'\s""";

  private PeerSuites() {}

  /** The first question, from the sequence file, and the same with an index. */
  public static void first() throws IOException {
    String one = Shell.quoted(Genomes.masked());
    String ten = Shell.quoted(Genomes.ten());
    String gzip = Shell.quoted(Corpus.folder().resolve("masked.fa.gz"));
    String scratch = Shell.quoted(Corpus.folder().resolve("scratch.pkx"));
    String index = Shell.quoted(Genomes.maskedIndex());
    String tenIndex =
        Shell.quoted(
            Corpus.built(
                "masked-ten.pkx",
                () -> IndexBuilder.create().add(Corpus.folder().resolve("masked-ten.fa"))));
    List<Region> tiles;
    try (ParikhIndex open = ParikhIndex.open(Genomes.maskedIndex())) {
      tiles = Requests.tiles(open, 100);
    }
    String bed = Requests.bed("sorted.bed", tiles);
    String tenBed = Shell.quoted(Corpus.folder().resolve("sorted-ten.bed"));
    Shell.run(
        "[ -f "
            + gzip
            + " ] || gzip -k "
            + one
            + "; for i in {0..9}; do sed \"s/^X/X$i/\" "
            + bed
            + "; done >"
            + tenBed
            + "; sync");
    String build = "JAVA_OPTS=-Xmx256m " + PARIKH + "build --quiet -o " + scratch + " ";
    String profile = "JAVA_OPTS=-Xmx256m " + PARIKH + "profile --quiet ";

    Table pairs = Table.ofPairs("The first answer");
    pairs.beside("profile of 700 Mb of FASTA", 3, profile + ten, "seqtk comp", "seqtk comp " + ten);
    pairs.beside(
        "find one range in gzip",
        7,
        PARIKH + "find " + gzip + " --merge -q '200:GC=70%..'",
        "gzip -dc",
        "gzip -dc " + gzip);
    pairs.beside(
        "profile of 7 million regions, indexed",
        3,
        profile + tenIndex + " --regions " + tenBed,
        "seqtk comp -r",
        "seqtk comp -r " + tenBed + " " + ten);
    double[] built = Turns.ofCommands(5, "rm -f " + scratch, build + gzip, "gzip -dc " + gzip);
    pairs.row("build from gzip", built[1], "gzip -dc", built[2], built[1] / built[2]);

    Map<String, String> tools = new LinkedHashMap<>();
    tools.put("parikh profile, indexed", profile + index + " --regions " + bed);
    tools.put("parikh profile of the FASTA", profile + one + " --regions " + bed);
    tools.put("rm", "rm -f " + scratch);
    tools.put(
        "parikh build, then profile",
        build + one + " && " + profile + scratch + " --regions " + bed);
    tools.put("seqtk comp -r", "seqtk comp -r " + bed + " " + one);
    tools.put("bedtools nuc, with its .fai", "bedtools nuc -fi " + one + " -bed " + bed + " 2>&1");
    tools.put("py2bit, with its 2bit file", PY2BIT + Shell.quoted(Genomes.twoBit()) + " " + bed);
    double[] seconds = Turns.ofCommands(5, tools.values().toArray(String[]::new));
    Table table = new Table("700,000 regions of 100 bases", "Tool", "s");
    List<String> names = List.copyOf(tools.keySet());
    IntStream.range(0, seconds.length)
        .filter(i -> !names.get(i).equals("rm"))
        .forEach(i -> table.row(names.get(i), seconds[i]));
  }

  /** k-mers, totals and wide tables, with the index built. */
  public static void words() throws IOException {
    String profile = PARIKH + "profile " + Shell.quoted(Genomes.maskedIndex());
    Table table = Table.ofPairs("k-mers and wide tables");
    table.beside(
        "--kmers 3 --total",
        7,
        profile + " --kmers 3 --total",
        "gzip -dc",
        "gzip -dc " + Shell.quoted(Corpus.CHR_X.source()));
    try (ParikhIndex index = ParikhIndex.open(Genomes.maskedIndex())) {
      String bed = Requests.bed("exons.bed", Requests.regions(index, 200_000, 150, 150));
      table.beside(
          "--kmers 3 of 200,000 regions",
          3,
          profile + " --kmers 3 --regions " + bed,
          "Biostrings",
          "Rscript -e 'suppressMessages(library(Biostrings)); a <- commandArgs(TRUE); b <- read.delim(a[2], header = FALSE);"
              + " write.table(cbind(b, trinucleotideFrequency(Views(readDNAStringSet(a[1])[[1]], b$V2 + 1, b$V3))), quote = FALSE)' "
              + Shell.quoted(Genomes.masked())
              + " "
              + bed);
      List<Region> snps =
          Requests.regions(index, 1_000_000, 1, 1).stream()
              .sorted(Comparator.comparingLong(Region::start))
              .toList();
      String widths =
          "25 50 100 200 500 1000 2000 5000 10000 20000 50000 100000 200000 500000 1000000";
      String sample =
          Requests.bed(
              "some-snps.bed", IntStream.range(0, 1000).mapToObj(i -> snps.get(1000 * i)).toList());
      double[] seconds =
          Turns.ofCommands(
              1,
              "JAVA_OPTS=-Xmx64m "
                  + profile
                  + " --wide --around "
                  + widths.replace(' ', ',')
                  + " --regions "
                  + Requests.bed("snps.bed", snps),
              PY2BIT + Shell.quoted(Genomes.twoBit()) + " " + sample + " " + widths);
      table.row(
          "--wide, 1 million SNPs in 15 widths, under -Xmx64m",
          seconds[0],
          "py2bit, scaled up from 1,000",
          1000 * seconds[1],
          seconds[0] / (1000 * seconds[1]));
    }
  }
}
