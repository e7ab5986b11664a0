package io.parikh.internal.index.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.analysis.sample.CounterRandom;
import io.parikh.internal.analysis.sample.Sampler;
import io.parikh.internal.analysis.sample.SamplingLimits;
import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.search.run.RepeatedScans;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.store.SectionType;
import io.parikh.model.Engine;
import io.parikh.model.ProgressListener;
import io.parikh.model.Region;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** What a temporary index builds on demand, and what other calls see meanwhile. */
class TemporarySectionsTest {
  private static final Set<SectionType> ON_DEMAND =
      EnumSet.of(
          SectionType.LANES,
          SectionType.ENVELOPES,
          SectionType.WAVELET,
          SectionType.INVERTED,
          SectionType.CPG,
          SectionType.BASE_COUNTS);
  private static final int SYMBOLS = 100_000;
  private static final Text TEXT = text();
  private static final Question QUESTION = Text.vectorOf("GATTACA", false);

  /** Random bases, with two islands of G and C: one to resemble, and one that resembles it. */
  private static Text text() {
    StringBuilder bases = new StringBuilder();
    new Random(1).ints(SYMBOLS, 0, 4).forEach(i -> bases.append("ACGT".charAt(i)));
    bases.replace(1000, 1100, "GC".repeat(50)).replace(70_000, 70_101, "GC".repeat(50) + "G");
    return new Text("ACGT", true, List.of(bases.toString()));
  }

  private static Search search(OpenIndex index, SearchOptions options) {
    return new Search(List.of(index), List.of(QUESTION.toQuery()), options);
  }

  private static Set<SectionType> built(OpenIndex index) {
    Set<SectionType> built = EnumSet.copyOf(ON_DEMAND);
    built.removeAll(index.unbuilt(ON_DEMAND));
    return built;
  }

  @Test
  void aSearchShowsTheProgressOfWhatItBuildsAndACheckBuildsNothing() throws IOException {
    try (OpenIndex index = Build.temporary(TEXT.settings())) {
      List<String> heard = new ArrayList<>();
      Search search =
          search(
              index,
              SearchOptions.defaults()
                  .withProgress(
                      (stage, done, total) -> heard.add(stage + " " + done + "/" + total)));
      search.check();
      search(index, SearchOptions.defaults().withEngine(Engine.JUMP_TABLE)).check();
      assertEquals(Set.of(), built(index));
      search.count();
      assertEquals(Set.of(SectionType.LANES), built(index));
      assertEquals("indexing 0/100000", heard.get(0));
      assertTrue(heard.contains("indexing 100000/100000"), heard.toString());
      heard.clear();
      search.count();
      assertTrue(heard.get(0).startsWith("searching"), heard.toString());
    }
  }

  @Test
  void whileASectionIsBuiltOtherQueriesRunOrWaitInterruptibly() throws Exception {
    CompletableFuture<Long> building = new CompletableFuture<>();
    CompletableFuture<Long> waiting = new CompletableFuture<>();
    CompletableFuture<Long> released = new CompletableFuture<>();
    ProgressListener stalling =
        (stage, done, total) -> {
          if (done > 0 && building.complete(done)) {
            released.join();
          }
        };
    ProgressListener watching =
        (stage, done, total) -> {
          if (done > 0) {
            waiting.complete(done);
          }
        };
    long matches = TEXT.matches(QUESTION).size();
    BuildSettings settings = TEXT.settings();
    settings.threads = 1;
    try (OpenIndex index = Build.temporary(settings)) {
      FutureTask<long[]> builder =
          new FutureTask<>(search(index, SearchOptions.defaults().withProgress(stalling))::count);
      FutureTask<long[]> waiter =
          new FutureTask<>(search(index, SearchOptions.defaults().withProgress(watching))::count);
      try {
        new Thread(builder).start();
        long done = building.get();
        assertEquals(
            matches, search(index, SearchOptions.defaults().withEngine(Engine.WINDOW)).count()[0]);
        Thread thread = new Thread(waiter);
        thread.start();
        assertEquals(done, waiting.get());
        thread.interrupt();
        assertInstanceOf(
            InterruptedIOException.class,
            assertThrows(ExecutionException.class, waiter::get).getCause().getCause());
      } finally {
        released.complete(0L);
      }
      assertEquals(matches, builder.get()[0]);
    }
  }

  @Test
  void anInterruptedBuildIsDoneAgainByTheNextQuery() throws IOException {
    try (OpenIndex index = Build.temporary(TEXT.settings())) {
      Thread caller = Thread.currentThread();
      Search stopped =
          search(
              index,
              SearchOptions.defaults()
                  .withProgress(
                      (stage, done, total) -> {
                        if (done > 0) {
                          caller.interrupt();
                        }
                      }));
      assertInstanceOf(
          InterruptedIOException.class,
          assertThrows(UncheckedIOException.class, stopped::count).getCause());
      assertTrue(Thread.interrupted());
      assertEquals(TEXT.matches(QUESTION), search(index, SearchOptions.defaults()).find().toList());
    }
  }

  @Test
  void samplingBuildsOnlyWhatItUsesAndDrawsAsFromAnIndexFile() throws IOException {
    Region common = Region.of("r0", 5000, 5100);
    Region rare = Region.of("r0", 1000, 1100);
    SampleOptions options =
        SampleOptions.defaults().withSeed(7).withShare(SampleOptions.Share.GC, 3);
    assertSamplingBuilds(Set.of(), common, options);
    assertSamplingBuilds(Set.of(SectionType.LANES), rare, options);
    assertSamplingBuilds(
        Set.of(SectionType.CPG, SectionType.BASE_COUNTS),
        common,
        options.withShare(SampleOptions.Share.CPG, 5));
  }

  private static void assertSamplingBuilds(
      Set<SectionType> sections, Region region, SampleOptions options) throws IOException {
    try (Scratch scratch = new Scratch();
        OpenIndex index = Build.temporary(TEXT.settings())) {
      List<Region> draws = draws(index, region, options);
      assertEquals(1, draws.size());
      assertEquals(draws(scratch.open(TEXT.settings()), region, options), draws);
      assertEquals(sections, built(index));
    }
  }

  private static List<Region> draws(OpenIndex index, Region region, SampleOptions options) {
    return Sampler.sample(
            index,
            List.of(region),
            options,
            SamplingLimits.USUAL,
            new CounterRandom(options.seed()),
            draw -> {})
        .samples()
        .get(0)
        .draws();
  }

  @Test
  void repeatedScansBuildTheEnvelopesOnlyAfterManyPasses() throws IOException {
    try (OpenIndex index = Build.temporary(TEXT.settings())) {
      RepeatedScans scans = new RepeatedScans(index, ProgressListener.NONE);
      scans.expect(SYMBOLS / 100, 100);
      assertEquals(Set.of(), built(index));
      scans.expect(SYMBOLS, 100);
      assertEquals(Set.of(SectionType.LANES), built(index));
      scans.expect(20L * SYMBOLS, 100);
      assertEquals(Set.of(SectionType.LANES, SectionType.ENVELOPES), built(index));
      assertFalse(scans.mayBuild(100));
    }
  }
}
