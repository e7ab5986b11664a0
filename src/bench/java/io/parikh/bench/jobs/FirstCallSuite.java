package io.parikh.bench.jobs;

import io.parikh.bench.Corpus;
import io.parikh.bench.Genomes;
import io.parikh.bench.Release;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A user's first calls on a genome of human size, with no index, beside the fastest tool for each.
 * It needs bedtools, samtools, bgzip, seqtk and seqkit, and 20 GB of disk.
 */
public final class FirstCallSuite {
  private static final int PEAKS = 50_000;

  private final String parikh;
  private final String genome;

  /** The same file under a name that has no .fai beside it. */
  private final String bare = file("bare.fa");

  private final String peaks;

  private FirstCallSuite() throws IOException {
    parikh = ReleaseSuite.installed() + " ";
    genome = Shell.quoted(Genomes.humanInOne());
    Shell.run("ln -f " + genome + " " + bare);
    make(genome + ".fai", "samtools faidx " + genome + " -o -");
    Random random = new Random(1);
    peaks =
        Requests.file(
            "first-peaks.bed",
            Stream.generate(
                    () -> {
                      long start = random.nextLong(Genomes.recordLength() - 1000);
                      return "chr"
                          + random.nextInt(1, Genomes.RECORDS + 1)
                          + "\t"
                          + start
                          + "\t"
                          + (start + random.nextInt(200, 1001));
                    })
                .limit(PEAKS));
  }

  /** Returns a file of the data folder as a word of a command. */
  private static String file(String name) {
    return Shell.quoted(Corpus.folder().resolve(name));
  }

  /** Writes the output of {@code command} to {@code file}, unless that exists. */
  private static String make(String file, String command) throws IOException {
    Shell.run(
        String.format(
            "[ -f %1$s ] || { { %2$s; } >%1$s.part && mv %1$s.part %1$s; }", file, command));
    return file;
  }

  /** The jobs that are limited to regions. */
  public static void regions() throws IOException {
    new FirstCallSuite().timeRegions();
  }

  /** The jobs that read all of a file. */
  public static void whole() throws IOException {
    new FirstCallSuite().timeWhole();
  }

  /**
   * The start and the peaks of the archive with its own runtime, whose folder PARIKH_RUNTIME names.
   */
  public static void runtime() throws IOException {
    String folder = System.getenv("PARIKH_RUNTIME");
    if (folder != null) {
      new FirstCallSuite().timeRuntime(Shell.quoted(Path.of(folder, "bin", "parikh")) + " ");
    }
  }

  private void timeRegions() throws IOException {
    String ours = parikh + "profile " + genome + " --regions " + peaks;
    String skimmed = parikh + "profile " + bare + " --regions " + peaks;
    String bedtools = "bedtools nuc -fi " + genome + " -bed " + peaks;
    Turns.agree(Shell.run(bedtools + " | md5sum"), Shell.run(ours + " --nuc | md5sum"));
    Turns.agree(Shell.run(ours + " | md5sum"), Shell.run(skimmed + " | md5sum"));
    String bgzf = compressed(file("genome.fa.gz"), genome);
    String tiny = make(file("tiny.fa"), "head -n 20 " + genome);
    Table table = Table.ofPairs("Regions of " + Genomes.humanSize());
    table.beside("profile of 50,000 peaks, with a .fai", 21, ours, "bedtools nuc", bedtools);
    table.beside(
        "The same without a .fai",
        5,
        skimmed,
        "seqtk comp -r",
        "seqtk comp -r " + peaks + " " + bare);
    String small = parikh + "extract " + tiny + " chr1:101-200";
    String region = " chr7:5000001-5000100";
    String samtools = "samtools faidx " + genome + region;
    for (String[] form :
        new String[][] {
          {"with a .fai", genome},
          {"from BGZF", bgzf},
          {"from 2bit", Shell.quoted(Genomes.humanTwoBit())}
        }) {
      String extract = parikh + "extract " + form[1] + region;
      Turns.agree(Shell.run(samtools), Shell.run(extract));
      table.beside(
          "extract of one region " + form[0], 15, extract, "the same on a tiny file", small);
    }
    table.beside(
        "extract of one region with a .fai",
        15,
        parikh + "extract " + genome + region,
        "samtools faidx",
        samtools);
    table.beside(
        "find in the peaks, with a .fai",
        7,
        parikh + "find " + genome + " -q '200:GC=70%..' --merge --regions " + peaks,
        "profile of them",
        ours);
  }

  /**
   * Returns {@code target}, having made it the BGZF form of {@code source} with its .fai and .gzi.
   */
  private static String compressed(String target, String source) throws IOException {
    make(target, "bgzip -@2 -l 2 -c " + source);
    Shell.run("[ -f " + target + ".gzi ] || samtools faidx " + target);
    return target;
  }

  private void timeWhole() throws IOException {
    String profile = parikh + "profile ";
    String seqkit = "seqkit fx2tab -n -g -l ";
    String reads =
        make(
            file("reads.fq"),
            "seqkit sliding -W 150 -s 20 "
                + Shell.quoted(Corpus.CHR_X.source())
                + " | seqtk seq -N -F I | awk 'NR <= 12000000'");
    String bgzf = make(file("masked-ten.fa.gz"), "bgzip -@2 -c " + Shell.quoted(Genomes.ten()));
    Table table = Table.ofPairs("Whole files");
    table.beside(
        "profile of each record of the genome", 5, profile + bare, "seqkit fx2tab", seqkit + bare);
    table.beside(
        "profile of 3 million reads in FASTQ", 5, profile + reads, "seqkit fx2tab", seqkit + reads);
    table.beside(
        "profile of 700 Mb as BGZF", 5, profile + bgzf, "bgzip -@2 -dc", "bgzip -@2 -dc " + bgzf);
    table.beside(
        "find the GC-rich regions of the genome",
        3,
        parikh + "find " + bare + " -q '200:GC=70%..' --merge --bed",
        "seqtk gc",
        "seqtk gc -f 0.7 -l 200 " + bare);
    if (Release.isWanted()) {
      String index = file("scratch.pkx");
      String build = " build --quiet " + bare + " -o " + index;
      String heap = "JAVA_OPTS=-Xmx256m ";
      String remove = "rm -f " + index + "; sync";
      double[] seconds =
          Turns.ofCommands(
              3, remove, heap + parikh + build, remove, heap + Release.launcher() + build);
      table.row(
          "build of the genome, under -Xmx256m",
          seconds[1],
          "the release",
          seconds[3],
          seconds[1] / seconds[3]);
      Shell.run(remove);
    }
  }

  private void timeRuntime(String bundled) throws IOException {
    Shell.run(bundled + "--version");
    String tiny = "find " + make(file("tiny.fa"), "head -n 20 " + genome) + " --count -p GATTACA";
    String profile = "profile " + genome + " --regions " + peaks;
    Table table = Table.ofPairs("The archive with its own runtime");
    table.beside("find in a tiny file", 21, bundled + tiny, "the plain archive", parikh + tiny);
    table.beside(
        "profile of 50,000 peaks", 21, bundled + profile, "the plain archive", parikh + profile);
  }
}
