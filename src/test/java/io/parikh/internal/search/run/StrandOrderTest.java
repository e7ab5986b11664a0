package io.parikh.internal.search.run;

import static io.parikh.testing.Rows.assertSameRows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StrandOrderTest {
  /**
   * The lookup tables give a long list of matches in rounds, whose ends depend on the list's
   * length. With unequal letter frequencies, the rounds of the two strands end at different
   * positions.
   */
  @Test
  void strandsThatAreLookedUpAtDifferentPacesStayInOrder() throws IOException {
    Random random = new Random(1);
    StringBuilder bases = new StringBuilder();
    for (int i = 0; i < 6_000_000; i++) {
      bases.append("AAAAAACCCCGGGGGTTTTT".charAt(random.nextInt(20)));
    }
    BuildSettings settings = new Text("ACGT", true, List.of(bases.toString())).settings();
    settings.lookupLengths.set(12);
    List<Query> query = List.of(Query.parse("A=7,C=1,G=3,T=1").withBothStrands(true));
    try (Scratch scratch = new Scratch()) {
      List<OpenIndex> index = List.of(scratch.open(settings));
      SearchOptions all = SearchOptions.defaults();
      String plan = new Search(index, query, all).explain().plan();
      assertTrue(plan.contains("lookup tables 100.0%"), plan);
      for (SearchOptions options : List.of(all, all.withMerge(true), all.withLimit(12_000))) {
        Search sliding = new Search(index, query, options.withEngine(Engine.WINDOW));
        for (int threads = 1; threads <= 2; threads++) {
          Search lookup = new Search(index, query, options.withThreads(threads));
          assertSameRows(sliding.find().toList(), lookup.find().toList(), threads + " threads");
          assertArrayEquals(sliding.count(), lookup.count());
        }
      }
    }
  }
}
