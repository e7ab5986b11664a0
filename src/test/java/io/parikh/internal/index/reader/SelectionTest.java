package io.parikh.internal.index.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.Shards;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectionTest {
  @TempDir Path folder;

  private static long count(Shards shards, String name, long end) {
    RegionSet regions = RegionSet.of(List.of(Region.of(name, 0, end)));
    return shards.count(Query.anagramOf("A"), SearchOptions.defaults().withRegions(regions));
  }

  private static String refusal(Shards shards, String name, long end) {
    return assertThrows(IllegalArgumentException.class, () -> count(shards, name, end))
        .getMessage();
  }

  @Test
  void aRegionPastTheRecordOfEachFileIsBlamedOnItsEnd() throws IOException {
    Files.writeString(folder.resolve("a.fa"), ">c\nACGT\n");
    Files.writeString(folder.resolve("b.fa"), ">c\nACGTAC\n");
    try (Shards shards =
        IndexBuilder.create().add(folder).separateFiles(true).openShards(ParikhIndex::open)) {
      assertEquals(3, count(shards, "c", 6));
      assertEquals(
          "the end, 7, lies outside record 'c', which has 6 letters", refusal(shards, "c", 7));
    }
  }
}
