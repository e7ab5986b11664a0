package io.parikh.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.bench.Corpus;
import io.parikh.bench.Shell;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the program to seqkit, samtools, bedtools, jellyfish and Biostrings on real data. All must
 * be installed.
 */
@Tag("slow")
class RealDataIT extends ProcessFixture {
  private void index(String dataSet, String flags) throws IOException {
    Shell.run("bin/fetch-data");
    output("gzip -dc '" + Corpus.folder().toAbsolutePath().resolve(dataSet) + "' > in.fa");
    Result built =
        run(
            "JAVA_OPTS=-Xmx256m parikh build '"
                + Corpus.folder().toAbsolutePath().resolve(dataSet)
                + "' -o in.pkx "
                + flags);
    assertEquals(0, built.status(), built.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hs37chrXtrunc.fa.gz", "NC_008253.fna.gz", "DB.fasta.gz"})
  void namesLengthsAndLettersAgree(String dataSet) throws IOException {
    index(dataSet, "");
    output("samtools faidx in.fa; cut -f 1 in.fa.fai > names");
    assertEquals(
        output("seqkit fx2tab -nil in.fa | cut -f 1,2"),
        output("parikh info in.pkx --records | tail -n +2 | cut -f 1,2"));
    assertEquals(
        output("samtools faidx in.fa -r names | cksum"),
        output("JAVA_OPTS=-Xmx64m xargs -d '\\n' parikh extract in.pkx < names | cksum"));
    assertEquals("in.pkx: ok", output("JAVA_OPTS=-Xmx64m parikh verify --deep in.pkx"));
  }

  @Test
  void englishComesBackWhole() throws IOException {
    index("gcide.dict.dz", "--encoding latin1");
    assertEquals(
        output("{ iconv -f latin1 -t utf8 in.fa | sed -z 's/\\n$//'; echo; } | cksum"),
        output("parikh extract in.pkx gcide.dict.dz | tail -n +2 | cksum"));
    assertEquals(
        output("parikh find in.pkx -p listen --engine window"),
        output("JAVA_OPTS=-Xmx64m parikh find in.pkx -p listen"));
  }

  @Test
  void bedtoolsConfirmsMatchesAndSamples() throws IOException {
    index("hs37chrXtrunc.fa.gz", "--binary GC");
    assertTrue(output("parikh info in.pkx").contains("which is all"));
    output(
        "samtools faidx in.fa; JAVA_OPTS=-Xmx64m parikh find in.pkx -q '200:GC=70%..75%' --bed > rich.bed");
    assertEquals(
        output("wc -l < rich.bed"),
        output(
            "bedtools nuc -fi in.fa -bed rich.bed | awk 'NR > 1 && $10 + $11 >= 140 && $10 + $11 <= 150 && $13 == 0 && $15 == 200' | wc -l"));

    output(
        "parikh find in.pkx -q '300:GC=60%..' --merge --bed | awk -v OFS='\\t' '{print $1, $2, $3, \"peak\" NR, 0, \"+\"}' > peaks.bed");
    assertEquals(0, run("parikh sample in.pkx --like peaks.bed --within 1% > draws.bed").status());
    assertTrue(Integer.parseInt(output("wc -l < draws.bed")) > 1000);
    assertEquals(
        output("wc -l < draws.bed"),
        output(
            "awk 'FNR == 1 {next} NR == FNR {gc[$4] = $10 + $11; size[$4] = $15; next} $15 == size[$4] && $13 == 0 && (100 * ($10 + $11 - gc[$4])) ^ 2 <= $15 ^ 2'"
                + " <(bedtools nuc -fi in.fa -bed peaks.bed) <(bedtools nuc -fi in.fa -bed draws.bed) | wc -l"));
    assertEquals(
        "",
        output(
            "bedtools intersect -a draws.bed -b peaks.bed; bedtools intersect -c -a draws.bed -b draws.bed | awk '$7 != 1'"));
  }

  @Test
  void nucAndTilesAreThoseOfBedtools() throws IOException {
    for (String dataSet : List.of("hs37chrXtrunc.fa.gz", "pseudopig.fa.gz")) {
      index(dataSet, "--force");
      output(
          "sed -i 's/^> */>/' in.fa; rm -f in.fa.fai; samtools faidx in.fa; bedtools makewindows -g in.fa.fai -w 997 -s 613 > plain.bed;"
              + " awk -v OFS='\\t' '{print $0, \"n\" NR, 0, NR % 3 ? \"-\" : \"+\", \"a b\", \"\", 1.50}' plain.bed | shuf --random-source=in.fa > wide.bed");
      assertEquals(
          "",
          output(
              "parikh profile in.pkx --tiles 997 --step 613 --bed --no-header | cut -f 1-3 | cmp - plain.bed"));
      for (String bed : List.of("plain.bed", "wide.bed")) {
        assertEquals(
            "",
            output(
                "cmp <(bedtools nuc -fi in.fa -bed "
                    + bed
                    + ") <(parikh profile in.pkx --nuc --regions "
                    + bed
                    + ") &&"
                    + " cmp <(bedtools nuc -s -fi in.fa -bed "
                    + bed
                    + ") <(parikh profile in.pkx --nuc --stranded --regions "
                    + bed
                    + ")"));
      }
    }
  }

  @Test
  void theTwoBitFileHasTheLettersOfItsFasta() throws IOException {
    index("pseudopig.fa.gz", "");
    output(
        "parikh build - -o two.pkx --quiet < '"
            + Corpus.folder().toAbsolutePath().resolve("pseudopig.2bit.gz")
            + "'");
    String all = "parikh extract %1$s $(parikh info %1$s --records --no-header | cut -f 1)";
    assertTrue(output(all.formatted("in.pkx")).matches("(?s).*[acgt][ACGT].*"));
    assertEquals(output(all.formatted("in.pkx")), output(all.formatted("two.pkx")));
  }

  /** The islands follow Takai and Jones: 500 bases, 55% GC, and CpG at 0.65 of what is expected. */
  @Test
  void withNearestEveryCpgIslandGetsADraw() throws IOException {
    index("hs37chrXtrunc.fa.gz", "");
    output(
        "parikh profile in.pkx --tiles 500 --step 50 --bed --no-header | awk -v OFS='\\t' '$10 == 0 && $11 >= 0.55 && $14 >= 0.65 {print $1, $2, $3}' | bedtools merge > islands.bed");
    assertTrue(Integer.parseInt(output("wc -l < islands.bed")) > 400);
    for (String match : List.of("gc", "gc,cpg")) {
      assertEquals(
          output("wc -l < islands.bed"),
          output(
              "parikh sample in.pkx --like islands.bed --nearest --match "
                  + match
                  + " 2>/dev/null | wc -l"));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,,", "8,-C,--canonical"})
  void totalsOfWordsAreThoseOfJellyfish(int length, String its, String ours) throws IOException {
    index("hs37chrXtrunc.fa.gz", "");
    assertEquals(
        output(
            "jellyfish count -m "
                + length
                + " -s 1M -t 2 "
                + Objects.toString(its, "")
                + " in.fa && jellyfish dump -c mer_counts.jf | LC_ALL=C sort"),
        output(
            "parikh profile in.pkx --total --kmers "
                + length
                + " "
                + Objects.toString(ours, "")
                + " | awk 'NR == 1 {split($0, words); next} {for (i = 6; i <= NF; i++) if ($i) print words[i], $i}'"));
  }

  @Test
  void theWordsOfRegionsAreThoseOfBiostrings() throws IOException {
    index("hs37chrXtrunc.fa.gz", "");
    assertEquals(
        output(
            "Rscript -e 'suppressMessages(library(Biostrings)); x <- readDNAStringSet(\"in.fa\")[[1]]; s <- seq(1, length(x), 9973);"
                + " write.table(trinucleotideFrequency(Views(x, s, pmin(s + 1499, length(x)))), sep = \"\\t\", row.names = FALSE, quote = FALSE)'"),
        output("parikh profile in.pkx --kmers 3 --tiles 1500 --step 9973 | cut -f 6-"));
  }
}
