package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A folder of shards prints what one index of its records prints. */
class CollectionProperties extends CommandFixture {
  private static final Map<String, String> LETTERS =
      Map.of("dna", "ACGT", "protein", "ACDEFGHIKLMPQRSTVWY", "text", "abcdefgXYZ\u00e9");

  @Property(tries = 30, seed = "1")
  void everyCommandPrintsTheSame(@ForAll Trial random) throws IOException {
    String alphabet = List.of("dna", "dna", "protein", "text").get(random.nextInt(4));
    String letters = LETTERS.get(alphabet);
    boolean dna = alphabet.equals("dna");
    String options =
        "--format fasta --alphabet "
            + alphabet
            + (random.nextInt(3) == 0 ? " --fold " + letters.substring(1, 3) : "");
    List<String> records = new ArrayList<>();
    List<String> inputs = new ArrayList<>(List.of("build"));
    try (Scratch shards = new Scratch();
        Scratch scratch = new Scratch()) {
      folder = scratch.folder();
      for (int shard = 0, count = 1 + random.nextInt(6); shard < count; shard++) {
        int first = random.nextInt(2) * random.nextInt(letters.length());
        StringBuilder fasta = new StringBuilder();
        for (String record :
            Text.of(
                    random,
                    letters.substring(
                        first,
                        letters.length()
                            - random.nextInt(2) * random.nextInt(letters.length() - first)),
                    dna,
                    30 + random.nextInt(random.size(3000)))
                .records()) {
          fasta.append(
              ">r"
                  + records.size()
                  + " about\n"
                  + (dna ? Text.softMasked(random, record) : record)
                  + "\n");
          records.add(record);
        }
        inputs.add(file(shard + ".fa", fasta.toString()));
        assertEquals(
            0,
            run(join(
                    options.split(" "),
                    "build",
                    path(shard + ".fa"),
                    "-o",
                    shards.folder().resolve(shard + ".pkx").toString()))
                .status());
      }
      assertEquals(
          0,
          run(join(
                  (options + " -o " + path("index.pkx")).split(" "), inputs.toArray(String[]::new)))
              .status());
      String bed =
          file(
              "r.bed",
              new Text("", dna, records)
                  .regions(random, 60).stream()
                      .map(
                          region ->
                              region.recordName()
                                  + "\t"
                                  + region.start()
                                  + "\t"
                                  + region.end()
                                  + "\tn\t0\t-\n")
                      .collect(Collectors.joining()));
      String group = " --letters " + letters.substring(0, 2);
      String stranded = dna ? " --stranded" : "";
      for (String call :
          List.of(
              "profile",
              "profile --regions " + bed + stranded,
              "profile --tiles 100 --exclude " + bed + group + stranded,
              "profile --total --regions " + bed,
              "profile --kmers 2",
              "profile --kmers 3 --total",
              "nearest --length 5..20 -p " + letters.substring(0, 2),
              "nearest --per-record -q 9:" + letters.charAt(0) + "=50% --exclude " + bed,
              "spectrum --length 1..20" + group,
              "spectrum --length 7 --exclude " + bed,
              "spectrum --vectors --length 2..3 --regions " + bed,
              "extract r0 --regions " + bed + stranded,
              "info --records")) {
        List<String> words = List.of(call.split(" "));
        String[] flags = words.stream().skip(1).toArray(String[]::new);
        Result expected = run(join(flags, words.get(0), path("index.pkx")));
        assertEquals(0, expected.status(), expected.err());
        Result actual = run(join(flags, words.get(0), shards.folder().toString()));
        assertEquals(expected.out(), actual.out(), call + actual.err());
      }
      assertEquals(
          output("info", path("index.pkx"))
              .lines()
              .filter(line -> !line.matches("(size|section|bounds).*"))
              .toList(),
          output("info", shards.folder().toString())
              .lines()
              .filter(line -> !line.matches("(size|section|bounds|shards).*"))
              .toList());
    }
  }
}
