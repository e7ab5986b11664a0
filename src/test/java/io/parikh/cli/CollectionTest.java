package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.Shards;
import io.parikh.internal.storage.store.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollectionTest extends CommandFixture {
  private String shards(String first, String second, String... flags) throws IOException {
    Files.createDirectories(folder.resolve("shards"));
    assertEquals(
        0,
        run("build", file("a.fa", first), "-o", path("shards/shard-00000.pkx"), "--force")
            .status());
    assertEquals(
        0,
        run(join(
                flags,
                "build",
                file("b.fa", second),
                "-o",
                path("shards/shard-00001.pkx"),
                "--force"))
            .status());
    return path("shards");
  }

  @Test
  void prefixesTellEqualNamesApart() throws IOException {
    String[] build = {
      "build",
      file("a.v1.fna", ">contig_1\nACGT\n"),
      file("b.FASTA.gz", ">contig_1\nGGCC\n"),
      "-o",
      path("index.pkx"),
      "--force",
      "--quiet"
    };
    assertMentions(run(build).err(), "in a.v1.fna and in b.FASTA.gz", "--prefix-names");
    output(join(new String[] {"--prefix-names"}, build));
    assertEquals(
        "a.v1#contig_1\t4\t\nb#contig_1\t4\t\n",
        output("info", path("index.pkx"), "--records", "--no-header"));
    assertFails(
        1,
        run(join(new String[] {"--prefix-names", file("b.fq", "")}, build)),
        "b.FASTA.gz and b.fq",
        "'b#'");
  }

  @Test
  void aStrayFileAmongGenomesIsNamedEvenUnderQuiet() throws IOException {
    for (String stray :
        List.of(">p\nMKLVEEFFILPQAG\n", "d41d8cd98f00b204e9800998ecf8427e  a.fa\n")) {
      assertMentions(
          run(
                  "build",
                  file("a.fa", FASTA),
                  file("stray", stray),
                  "-o",
                  path("index.pkx"),
                  "--alphabet",
                  "dna",
                  "--quiet",
                  "--force")
              .err(),
          "stray: indexed as dna");
    }
  }

  @Test
  void whatOneIndexCouldNotHoldIsRefused() throws IOException {
    String shared = shards(">c\nACGT\n", ">c\nGGCC\n");
    assertFails(1, run("extract", shared, "c"), "several records", "--prefix-names");
    assertFails(1, run("spectrum", shared, "--length", "2", "--region", "c"), "several records");
    assertMentions(output("find", shared, "-p", "C", "--region", "c", "--count"), "C\t3");
    assertFails(1, run("sample", shared, "--like", file("r.bed", "c\t0\t2\n")), "needs one index");
    assertFails(1, run("bounds", shared), "needs one index");
    assertFails(1, run("profile", shards(FASTA, ">p\nMKLVEEFFILPQ\n")), "differ in their alphabet");
    assertFails(
        1, run("profile", shards(FASTA, ">c\nACGT\n", "--fold", "GC")), "fold letters differently");
  }

  @Test
  void everyReaderHoldsAFolderToItsManifest() throws IOException {
    String shards = shards(">a\nACGT\n", ">b\nGGCA\n");
    List<Manifest.Shard> listed = new ArrayList<>();
    for (Path shard : Shards.list(Path.of(shards))) {
      listed.add(
          new Manifest.Shard(
              shard.getFileName().toString(),
              Files.size(shard),
              Manifest.checksumOf(Files.newInputStream(shard)),
              List.of()));
    }
    byte[] manifest = new Manifest(List.of(), listed).bytes();
    file("shards/" + Manifest.FILE, manifest);
    assertEquals(2, output("verify", shards).lines().count());
    shards(">a\nACGT\n", ">b\nGGAC\n");
    assertFails(1, run("profile", shards), "shard-00001.pkx", "not the one");
    Files.delete(folder.resolve("shards/shard-00001.pkx"));
    for (String call : List.of("verify", "info", "profile", "find -p A", "extract a")) {
      String[] words = call.split(" ", -1);
      assertFails(
          1,
          run(join(Arrays.copyOfRange(words, 1, words.length), words[0], shards)),
          "shard-00001.pkx is missing");
    }
    file("shards/" + Manifest.FILE, Arrays.copyOf(manifest, 25));
    assertFails(1, run("verify", shards), "cut short");
  }
}
