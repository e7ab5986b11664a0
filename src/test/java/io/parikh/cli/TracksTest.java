package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracksTest extends CommandFixture {
  private String track(String... flags) {
    return output(join(flags, "profile", path("index.pkx"))).replace('\t', ' ');
  }

  @BeforeEach
  void buildGenome() throws IOException {
    index(">c\nCCCCAAAAAA" + "N".repeat(10) + "GNNNNNNNNNGGGCAAAAAA\n");
  }

  @Test
  void aSkewLeavesOutATileWithoutAValue() {
    assertEquals(
        "fixedStep chrom=c start=1 step=10 span=10\n-1.000000\nfixedStep chrom=c start=21 step=10 span=10\n1.000000\n0.500000\n",
        track("--tiles", "10", "--wig", "--value", "gc_skew"));
  }

  @Test
  void barriersAreAShareOfTheLengthAndCanVoidARatio() {
    assertEquals(
        "c 0 10 0.000000\nc 10 20 1.000000\nc 20 30 0.900000\nc 30 40 0.000000\n",
        track("--tiles", "10", "--bedgraph", "--value", "barriers"));
    assertEquals(
        "fixedStep chrom=c start=1 step=10 span=10\n0.400000\n-1\n-1\n0.400000\n",
        track("--tiles", "10", "--wig", "--max-barriers", "0"));
    assertMentions(track("--region", "c:21-30", "--max-barriers", "90%"), " 9 1.000000 1.000000 ");
    assertMentions(track("--region", "c:21-30", "--max-barriers", "89.9%"), " 9 NA NA ");
  }

  @Test
  void overlappingTilesStandOnTheirMiddles() {
    assertMentions(
        run("profile", path("index.pkx"), "--tiles", "20", "--step", "10", "--bedgraph").err(),
        "--middle");
    assertEquals(
        "c 5 15 0.400000\nc 15 25 1.000000\nc 25 35 0.454545\nc 35 40 0.400000\n",
        track("--tiles", "20", "--step", "10", "--bedgraph", "--middle"));
    assertMentions(
        track("--tiles", "20", "--step", "10", "--wig", "--middle"),
        "start=6 step=10 span=10\n0.400000\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--kmers 9,1,1 to 8",
    "--kmers 2 --pyrimidine,2,odd",
    "--canonical,2,--kmers",
    "--kmers 2 --letters GC,2,exclude",
    "--total --tiles 5,2,exclude",
    "--wide,2,--around",
    "--tiles 5 --middle,2,--bedgraph",
    "--tiles 5 --step 6 --wig --middle,2,--step",
    "--max-barriers 0.1,2,percentage",
    "--total --stranded,2,exclude"
  })
  void whatMakesNoSenseIsRefusedBeforeAnyRow(String flags, int status, String phrase) {
    assertFails(status, run(join(flags.split(" "), "profile", path("index.pkx"))), phrase);
  }
}
