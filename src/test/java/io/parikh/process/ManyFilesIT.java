package io.parikh.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.bench.Corpus;
import io.parikh.bench.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Folders of genomes: very many in a small heap, and real ones against seqkit and jellyfish. */
class ManyFilesIT extends ProcessFixture {
  @Test
  void tenThousandFilesFitASmallHeapAndFewDescriptors() throws IOException {
    Path genomes = Files.createDirectory(folder.resolve("genomes"));
    SplittableRandom random = new SplittableRandom(1);
    for (int file = 0; file < 10_000; file++) {
      Files.writeString(
          genomes.resolve(file + ".fa"),
          ">c\nAC" + new String(bases(random, 198), US_ASCII) + "\n");
    }
    String parikh = "ulimit -n 1024; JAVA_OPTS=-Xmx64m parikh ";
    assertEquals(
        "10000 200",
        output(
            parikh
                + "profile genomes/* --prefix-names --sum-by file --kmers 4 --no-header --quiet | cut -f 5 | uniq -c"));
    assertEquals(
        "AC\t10000",
        output(parikh + "find genomes -p AC --region c:1-2 --count --no-header 2>/dev/null"));
  }

  @Tag("slow")
  @Test
  void klebsiellaAgreesWithSeqkitAndJellyfish() throws IOException {
    Shell.run("bin/fetch-data");
    output(
        "cp -r "
            + Shell.quoted(Corpus.folder().toAbsolutePath().resolve("klebsiella"))
            + " genomes");
    output("parikh profile genomes/ --sum-by file --quiet --no-header > sums.tsv");
    output("parikh profile genomes/ --sum-by file --kmers 4 --canonical --quiet > words.tsv");
    assertEquals("4", output("wc -l < sums.tsv"));
    for (String file : output("cut -f 1 sums.tsv").lines().toList()) {
      output("xz -dc " + file + " > plain.fa");
      assertEquals(
          output(
              "seqkit fx2tab -n -i -l -C A -C C -C G -C T plain.fa"
                  + " | awk '{for (i = 2; i <= 6; i++) sum[i] += $i} END {print sum[2], sum[3], sum[4], sum[5], sum[6]}'"),
          output("awk '$1 == \"" + file + "\" {print $5, $6, $7, $8, $9}' sums.tsv"));
      assertEquals(
          Double.parseDouble(
              output(
                  "seqkit stats -a -T plain.fa"
                      + " | awk -F '\\t' 'NR == 1 {while ($++gc != \"GC(%)\" && gc < NF); next} {print $gc}'")),
          100 * Double.parseDouble(output("awk '$1 == \"" + file + "\" {print $11}' sums.tsv")),
          0.0051);
      assertEquals(
          output(
              "jellyfish count -m 4 -s 1000 -C -o words.jf plain.fa && jellyfish dump -c words.jf | sort"),
          output(
              "awk 'NR == 1 {split($0, words)} $1 == \""
                  + file
                  + "\" {for (i = 6; i <= NF; i++) print words[i], $i}' words.tsv | sort"));
    }
  }
}
