package io.parikh.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of other tools that are given in place of FASTA, and FASTA under a misleading name. */
class OtherFormatsTest extends CommandFixture {
  private static final String SILK = ">silk\n" + "GAGAGSGAGAGA".repeat(20) + "\n";

  private void assertProfileNames(String file, String... phrases) {
    Result result = run("profile", file);
    assertFails(1, result, phrases);
    assertFalse(result.err().contains("parikh build"), result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
          GFA|any2fasta|H\\tVN:Z:1.0\\nS\\t1\\tACGTACGT\\n
          GFA|any2fasta|S\\tutg1\\tACGTACGT\\tLN:i:8\\nL\\tutg1\\t+\\tutg1\\t-\\t0M\\n
          GFA|any2fasta|S\\t1\\tACGTACGT\\nS\\t2\\tGGCCA\\n
          GFA|any2fasta|S\\tutg1\\t*\\tLN:i:8\\n
          Clustal|any2fasta|CLUSTAL O(1.2.4) multiple sequence alignment\\n\\na  AC-GT\\nb  ACGGT\\n
          Clustal|any2fasta|MUSCLE (3.8) multiple sequence alignment\\n\\na  AC-GT\\n
          Stockholm|any2fasta|# STOCKHOLM 1.0\\na AC.GU\\n//\\n
          PHYLIP|seqret| 2 20\\nHuman     ACGTACGTAC GGCCATTAAC\\nRat       ACGTACGTAC GGCCATTAAC\\n
          PHYLIP|seqret|2 8\\nHomo_sapiens_1 MKLVEF-Q\\nPan MKLVEFPQ\\n
          PHYLIP|seqret|  2  10\\nH. sapiensACGTACGTAC\\nP. paniscuACGTACGTAC\\n
          PHYLIP|seqret|  2  12\\n\\nhuman\\nacgtacgtacgt\\nrat\\nacgtacgtacgt\\n
          NEXUS|seqret|#NEXUS\\nbegin data;\\nmatrix\\na ACGT\\n;\\nend;\\n
          MEGA|seqret|#mega\\n!Title x;\\n#a\\nACGT\\n
          MSF|seqret|PileUp\\n\\n  MSF: 4  Type: N  Check: 1 ..\\n//\\na ACGT\\n
          PIR|seqret|>P1;CRAB\\nALPHA CRYSTALLIN B CHAIN\\nMDITIHNPLI RRPLFSWLAP*\\n
          MAF|FASTA|##maf version=1\\na score=1\\ns hg.chr1 0 4 + 9 ACGT\\n
          SAM|samtools fasta|r1\\t0\\tchr1\\t5\\t60\\t4M\\t*\\t0\\t0\\tACGT\\tIIII\\n
          SAM|samtools fasta|@PG\\tID:bwa\\nr1\\t4\\t*\\t0\\t0\\t*\\t*\\t0\\t0\\tACGT\\tIIII\\n
          VCF|bcftools consensus|##fileformat=VCFv4.2\\n#CHROM\\tPOS\\tID\\tREF\\tALT\\n
          PDB|FASTA|ATOM      1  N   MET A   1      27.340  24.430   2.614\\n
          mmCIF|FASTA|data_1ABC\\n#\\n_entry.id 1ABC\\n
          """)
  void aTextFormatIsNamedWithItsConverter(String format, String converter, String escaped)
      throws IOException {
    String content = escaped.translateEscapes();
    Result built = build(content, "--quiet");
    assertEquals(0, built.status());
    assertEquals(1, built.err().lines().count(), built.err());
    assertMentions(built.err(), "warning", "indexed as text", format, converter);
    assertEquals(new Result(0, "", ""), build(content, "--quiet", "--format", "text"));
    assertFails(1, build(content, "--alphabet", "protein"), format, converter);
    assertFails(1, run("build", file("x.fa", content), "-o", path("x.pkx")), format, converter);
    assertProfileNames(file("x.dat", content), format, converter);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GenBank|any2fasta|LOCUS       X  4 bp\\nORIGIN\\n  1 acgt\\n//\\n
          EMBL|any2fasta|ID   X1; SV 1; linear; 4 BP.\\nXX\\nSQ   Sequence\\n     acgt 4\\n//\\n
          BAM|samtools fasta|BAM\\1....
          SAM|samtools fasta|@HD\\tVN:1.6\\n
          SRA|fasterq-dump|NCBI.sra\\210\\31\\3\\5
          AB1|seqret|ABIF\\0etdir
          SnapGene|FASTA|\\t\\0\\0\\0\\16SnapGene
          nib|nibFrag|:=\\351k\\4\\0\\0\\0
          7z|unpack|7z\\274\\257\\47\\34
          .Z|gzip -dc|\\37\\235\\220>
          """)
  void whatBuildRefusesIsNeverSentToBuild(String format, String converter, String escaped)
      throws IOException {
    byte[] content = escaped.translateEscapes().getBytes(ISO_8859_1);
    assertFails(1, build(content), format, converter);
    assertProfileNames(file("x.dat", content), format, converter);
  }

  @Test
  void listsOfRegionsAndEmptyOrBinaryFilesAreNamedInPlaceOfAnIndex() throws IOException {
    assertProfileNames(file("peaks.bed", "track name=x\nchr1\t0\t5\n"), "BED", "genome");
    assertProfileNames(file("a.gtf", "#!build\n1\tx\tgene\t1\t9\t.\t+\t.\tgene_id\n"), "GTF");
    assertProfileNames(file("nothing", ""), "empty");
    assertProfileNames(file("noise", "\1\2\3".repeat(20)), "binary");
    String annotated = "##gff-version 3\n##FASTA\n>a\nACGTACGTACGT\n";
    assertProfileNames(file("a.gff", annotated), "GFF", "any2fasta");
    assertFails(1, build(annotated), "--format fasta");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12 34\nwere the numbers that he gave\n",
        "1 20\nACGTACGTAC GGCCATTAAC\n",
        "MUSCLE and bone\n",
        "S\tsmall\tshirt\nM\tmedium\tshirt\n",
        "chr1\t0\t5\n",
        ">P1;a\nMKLVEFPQ\nMKLVEFPQ*\n",
        ">P1;a\n\nMKLVEFPQ*\n"
      })
  void aNearMissIsIndexedInSilence(String content) throws IOException {
    assertEquals(new Result(0, "", ""), build(content, "--quiet"));
  }

  @Test
  void aSuffixThatContradictsTheGuessIsWarnedOf() throws IOException {
    String target = path("x.pkx");
    for (String name : new String[] {"silk.faa", "SILK.PEP", "silk.faa.gz"}) {
      assertMentions(
          run("build", file(name, SILK), "-o", target, "--quiet", "--force").err(),
          name + ": read as dna",
          "suffix says protein",
          "--alphabet protein");
    }
    assertMentions(run("profile", path("silk.faa")).err(), "suffix says protein");
    assertMentions(
        run("build", file("a.fna", FASTA), path("silk.faa"), "-o", target, "--force").err(),
        "silk.faa: read as dna");
    assertMentions(run("profile", file("p.fna", ">p\nMKLVEFPQ\n")).err(), "suffix says dna");
    output("build", path("silk.faa"), "-o", target, "--quiet", "--force", "--alphabet", "protein");
    output("profile", file("silk.fa", SILK));
    output("profile", file("p.faa", ">p\nMKLVEFPQ\n"));
  }

  /** Returns a gzip member with RAZF's extra field, and behind it an index of 32 KiB blocks. */
  private static byte[] razf(String content) throws IOException {
    byte[] gzip = InputFormsTest.packed(GZIPOutputStream::new, content);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(HexFormat.of().parseHex("1f8b08040000000000030700"));
    out.write("RAZF".getBytes(UTF_8));
    out.write(new byte[] {1, (byte) 0x80, 0});
    out.write(gzip, 10, gzip.length - 10);
    int packed = bytes.size();
    int blocks = content.length() >> 15;
    out.writeInt(blocks);
    out.writeLong(19);
    for (int block = 0; block < blocks; block++) {
      out.writeInt(100 * block);
    }
    out.writeLong(content.length());
    out.writeLong(packed);
    return bytes.toByteArray();
  }

  @Test
  void razfIsReadPastItsIndex() throws IOException {
    String first = ">a\n" + "GATTACA".repeat(20_000) + "\n";
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(razf(first));
    both.writeBytes(razf(FASTA));
    assertEquals(
        output("profile", file("plain.fa", first + FASTA)),
        output("profile", file("both.fa.gz", both.toByteArray())));
    byte[] one = razf(first);
    assertFails(1, build(Arrays.copyOf(one, one.length - 1)), "truncated or damaged");
    both.writeBytes(">lost\nACGT\n".getBytes(UTF_8));
    assertFails(1, build(both.toByteArray()), "truncated or damaged");
  }

  @Test
  void anEncodingIsAdvisedOnlyWhereItAppliesToTheFile() throws IOException {
    String latin = file("a.fa", ">a café\nACGT\n".getBytes(ISO_8859_1));
    assertMentions(run("build", latin, "-o", path("a.pkx")).err(), "--encoding overrides");
    assertEquals(
        "parikh: warning: a.fa: line 1: not UTF-8, so it is read as Windows-1252 (Latin-1)\n",
        run("profile", latin).err());
  }
}
