package io.parikh.internal.search.query;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.IndexBuilder;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Alphabet;
import io.parikh.model.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCompilersTest {
  @TempDir Path folder;

  @Test
  void aQueryIsCompiledOnceForAllShardsThatNumberTheirSymbolsAlike() throws IOException {
    List<IndexBuilder> builders =
        List.of(
            IndexBuilder.create().addRecord("r", "ACGT"),
            IndexBuilder.create().addRecord("r", "ACT"),
            IndexBuilder.create().addRecord("r", "ttgNNcaU"),
            IndexBuilder.create().addRecord("r", "AGT"),
            IndexBuilder.create().alphabet(Alphabet.PROTEIN).addRecord("r", "ACGT"),
            IndexBuilder.create().addRecord("r", "TCA"));
    ShardCompilers compilers = new ShardCompilers(builders.size(), 1);
    Query query = Query.anagramOf("GT");
    List<CompiledQuery> compiled = new ArrayList<>();
    for (IndexBuilder builder : builders) {
      builder.writeTo(folder.resolve("shard.pkx"));
      try (OpenIndex shard = OpenIndex.open(folder.resolve("shard.pkx"), Storage.preferred())) {
        compiled.add(compilers.of(shard).check(query));
      }
    }
    assertEquals(List.of(0, 1, 0, 3, 4, 1), compiled.stream().map(compiled::indexOf).toList());
  }
}
