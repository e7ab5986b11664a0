package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Messages name settings as flags, and only those of the running command. */
class AdviceTest extends CommandFixture {
  @Test
  void theUsersTextStaysAsItIs() throws IOException {
    for (String name : new String[] {"compact(true).pkx", "the JVM option x", "column(...)"}) {
      assertFails(1, run("info", path(name)), "parikh: " + name + ": no such file");
    }
    String index = index(">chroneBased(true)\nACGT\n");
    assertEquals(
        "parikh: no record of index.pkx has the name 'oneBased(true)'; it has 'chroneBased(true)', so add 'chr', or use --alias chr\n",
        run("extract", index, "oneBased(true)").err());
  }

  @Test
  void adviceIsLeftOutWhereTheCommandLacksTheFlag() throws IOException {
    String reads = file("reads.fq", "@a\nACGT\n+\nIIII\nb\n");
    String cause = "parikh: reads.fq: line 5: expected '@' at the start of a FASTQ record";
    assertEquals(
        cause + "; if this is not FASTQ, say so with --format\n",
        run("build", reads, "-o", path("reads.pkx")).err());
    boolean hasFormat = Main.command("profile").syntax().option("--format") != null;
    assertEquals(
        cause + (hasFormat ? "; if this is not FASTQ, say so with --format\n" : "\n"),
        run("profile", reads).err());
  }

  @Test
  void settingsSurviveInTheSummaryOfSkippedRows() throws IOException {
    String index = index(">chr1\nACGT\n");
    String regions = file("a.bed", "chr1\t0\t2\n1\t0\t2\n");
    assertMentions(
        run("profile", index, "--regions", regions, "--skip-invalid").err(), "use --alias chr)");
    assertMentions(
        run("profile", index, "--region", "chr1", "--region", "1", "--skip-invalid").err(),
        "use --alias chr)");
  }
}
