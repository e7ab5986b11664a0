package io.parikh.bench.jobs;

import io.parikh.bench.Corpus;
import io.parikh.bench.Shell;
import io.parikh.bench.Table;
import io.parikh.bench.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * One row for each file of a folder, beside seqkit, as whole processes under -Xmx64m and 1,024 file
 * descriptors. Each file has ten contigs of random bases. The environment variable PARIKH_FILES
 * caps the number of files, for a trial.
 */
public final class ManyFilesSuite {
  private static final int CONTIGS = 10;
  private static final int LINE = 80;

  private ManyFilesSuite() {}

  public static void run() throws IOException {
    int most = Integer.parseInt(System.getenv().getOrDefault("PARIKH_FILES", "10000"));
    String parikh = "ulimit -n 1024; JAVA_OPTS=-Xmx64m " + ReleaseSuite.installed();
    Table table = Table.ofPairs("A folder of genomes");
    compare(table, parikh, Math.min(most, 300), 2_000_000);
    compare(table, parikh, Math.min(most, 10_000), 20_000);
  }

  /**
   * Checks that both tools give each of some {@code files} of {@code bases} bases the same length,
   * and times them.
   */
  private static void compare(Table table, String parikh, int files, int bases) throws IOException {
    String folder = Shell.quoted(write(files, bases));
    String ours = parikh + " profile " + folder + " --sum-by file --quiet";
    String seqkit = "seqkit stats -a -T --quiet " + folder + "/*.fa";
    Turns.agree(
        Shell.run(seqkit + " | tail -n +2 | cut -f 1,5 | sort"),
        Shell.run(ours + " --no-header | cut -f 1,5 | sort"));
    table.beside(
        String.format(Locale.ROOT, "profile --sum-by file, %,d files of %,d bases", files, bases),
        5,
        ours,
        "seqkit stats -a",
        seqkit);
  }

  /**
   * Returns a folder of that many FASTA {@code files} with {@code bases} bases each, and writes it
   * unless it exists.
   */
  private static Path write(int files, int bases) throws IOException {
    Path folder = Corpus.folder().resolve("genomes-" + files + "-of-" + bases);
    if (Files.exists(folder)) {
      return folder;
    }
    Path draft = Files.createDirectories(Path.of(folder + ".part"));
    SplittableRandom random = new SplittableRandom(1);
    for (int file = 0; file < files; file++) {
      StringBuilder fasta = new StringBuilder();
      for (int line = 0; line < bases / LINE; line++) {
        if (line % (bases / LINE / CONTIGS) == 0) {
          fasta.append(">g" + file + "_" + line + "\n");
        }
        fasta.append(Corpus.letters(random, "ACGT", LINE)).append('\n');
      }
      Files.writeString(draft.resolve(String.format(Locale.ROOT, "g%05d.fa", file)), fasta);
    }
    return Files.move(draft, folder);
  }
}
