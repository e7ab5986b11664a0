package io.parikh.internal.analysis.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.model.Region;
import io.parikh.testing.Text;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When counting regions of a temporary index has cost enough to build its stored counts. */
class ProfilerTest {
  @Test
  void shortRegionsAreChargedTheirWholeWork() throws IOException {
    Text text = new Text("ACGT", true, List.of("ACGT".repeat(250_000)));
    try (OpenIndex index = Build.temporary(text.settings())) {
      Profiler profiler = new Profiler(index, new Columns(index.sections().table(), "text"));
      int regions = 0;
      for (; !profiler.needsSections(); regions++) {
        profiler.count(0, Region.of("r0", regions, regions + 400));
      }
      // Building costs six passes over a million bases, and a region costs its 400 and 600 more.
      assertEquals(6000, regions, 1500);
    }
  }
}
