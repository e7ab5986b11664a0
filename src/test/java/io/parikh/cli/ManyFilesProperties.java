package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Sequence files share a temporary index, and a search still answers as with an index for each. */
class ManyFilesProperties extends CommandFixture {
  @Property(tries = 25, seed = "1")
  void aSearchAnswersAsWithAnIndexForEachFile(@ForAll Trial random) throws IOException {
    try (Scratch scratch = new Scratch()) {
      folder = scratch.folder();
      List<String> mixed = new ArrayList<>(List.of("find"));
      List<String> indexes = new ArrayList<>(mixed);
      for (int number = 0, count = random.nextInt(2, 8); number < count; number++) {
        String source = file(number + ".fa", fasta(random));
        assertEquals(0, run("build", source, "-o", path(number + ".pkx")).status());
        indexes.add(path(number + ".pkx"));
        mixed.add(random.nextInt(6) == 0 ? path(number + ".pkx") : source);
      }
      String bed = file("some.bed", "c0\t3\t" + random.nextInt(4, 200) + "\nc1\t0\t30\n");
      for (String flags :
          List.of(
              "-p ACA --text",
              "-q 5:AC=3.. --merge --bed --region c0",
              "-p CA --regions " + bed + " --skip-invalid",
              "-p CA --regions " + bed,
              "-p A --count --exclude " + bed)) {
        Result expected = run(join(flags.split(" "), indexes.toArray(String[]::new)));
        Result actual = run(join(flags.split(" "), mixed.toArray(String[]::new)));
        assertEquals(expected.status(), actual.status(), actual.err());
        assertEquals(expected.out(), actual.out(), flags);
      }
    }
  }

  /**
   * Returns DNA, protein, or a peptide of nucleotide codes. Now and then it is longer than the
   * reader's buffers.
   */
  private static String fasta(Trial random) {
    String letters = List.of("ACGT", "ACGT", "ACGT", "ACEFILQ", "ACMKVHW").get(random.nextInt(5));
    StringBuilder fasta = new StringBuilder();
    for (int record = 0, records = random.nextInt(1, 4); record < records; record++) {
      int length = 1 + random.nextInt(random.size(random.nextInt(12) == 0 ? 150_000 : 200));
      fasta.append(
          ">c"
              + record
              + "\n"
              + letters
              + String.join("\n", Text.of(random, letters, false, length).records())
              + "\n");
    }
    return fasta.toString();
  }
}
