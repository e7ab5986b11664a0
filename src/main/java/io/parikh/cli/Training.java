package io.parikh.cli;

import io.parikh.cli.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the most common calls on small generated files, so that the JVM loads the classes that they
 * need. The launcher has the JVM save those classes as its start-up cache. A user's first call
 * waits for this, so add a call only if it loads classes that the others do not.
 */
final class Training {
  /**
   * The command lines that the training runs. A word that starts with '/' names a file in the
   * temporary folder.
   */
  private static final List<String> CALLS =
      List.of(
          "profile /plain.fa --regions /peaks.bed",
          "profile /indexed.fa --regions /peaks.bed -o /rows.tsv",
          "profile /blocks.fa.gz --regions /peaks.bed --kmers 3",
          "profile /plain.fa",
          "profile /reads.fq",
          "build /reads.fq -o /reads.pkx",
          "profile /stream.fa.gz --tiles 1k --bedgraph -o /track.bedgraph.gz",
          "profile /lines.fa.gz",
          "profile /packed.2bit",
          "profile /proteins.fa",
          "extract /indexed.fa chr1:1,001-1,200",
          "extract /blocks.fa.gz chr1:1001-1200",
          "extract /packed.2bit chr1:1001-1200",
          "find /plain.fa -q 200:GC=55%.. --merge --bed",
          "find /plain.fa -p GATTACA --regions /peaks.bed",
          "find /proteins.fa -f /peptides.txt --text",
          "nearest /plain.fa -q GC=100% --length 1k",
          "nearest /proteins.fa -q QN=100% --length 50..80 --per-record",
          "sample /plain.fa --like /peaks.bed",
          "spectrum /plain.fa --length 100",
          "build /plain.fa -o /genome.pkx --binary GC",
          "profile /genome.pkx --regions /peaks.bed --region chr1",
          "find /genome.pkx -p GATTACAGATTACA --text --limit 3",
          "find /genome.pkx -q A=10,C=5,G=5,T=10 -q GC=25,AT=5 --count",
          "find /genome.pkx -p AAAAAAAAAAAAAC --mismatches 1 --both-strands",
          "find /genome.pkx -q A=350,C=150,G=180,T=320 --count --explain",
          "spectrum /genome.pkx --length 4..6",
          "bounds /genome.pkx --length 500",
          "extract /genome.pkx --regions /peaks.bed",
          "info /genome.pkx");

  private Training() {}

  /**
   * Runs each of {@link #CALLS} in a new folder under {@code parent}, and deletes that folder
   * afterwards. Their results are dropped, and their messages go to {@code err}.
   *
   * @return 0, or the exit status of the first call that fails
   */
  static int run(Path parent, PrintStream err) throws IOException {
    Path folder = Files.createTempDirectory(parent, "parikh-training");
    try {
      TrainingFiles.write(folder);
      for (String call : CALLS) {
        Terminal terminal =
            new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
        int status = Main.run(terminal, arguments(call, folder));
        if (status != 0) {
          return status;
        }
      }
      return 0;
    } finally {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static String[] arguments(String call, Path folder) {
    String[] words = call.split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      words[i] = words[i].startsWith("/") ? folder + words[i] : words[i];
    }
    return words;
  }
}
