package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.model.NearestOptions;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.Target;
import io.parikh.model.Verification;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of long work tells a listener, and stops at an interrupt. */
class ProgressTest {
  @TempDir Path folder;

  private static Map<String, Consumer<ProgressListener>> work(ParikhIndex index) {
    List<Query> queries =
        IntStream.range(5, 60).mapToObj(length -> Query.parse(length + ":A=3..,C=2..")).toList();
    SearchOptions search = SearchOptions.defaults();
    return Map.of(
        "countEach",
        listener -> index.countEach(queries, search.withProgress(listener)),
        "countEach on threads",
        listener -> index.countEach(queries, search.withThreads(2).withProgress(listener)),
        "findEach",
        listener ->
            index
                .findEach(queries, search.withMerge(true).withProgress(listener))
                .forEach(match -> {}),
        "bounds",
        listener -> index.bounds(1, 20_000, listener).forEach(bounds -> {}),
        "spectrum",
        listener ->
            index
                .spectrum(5000, 5005, SpectrumOptions.defaults().withProgress(listener))
                .forEach(row -> {}),
        "nearest",
        listener ->
            index
                .nearestEach(
                    List.of(Target.parse("GC=9%"), Target.parse("A=9%")),
                    NearestOptions.defaults().withLengths(5, 50).withProgress(listener))
                .forEach(window -> {}),
        "parikhSet",
        listener ->
            index
                .parikhSet(1, 4, SpectrumOptions.defaults().withProgress(listener))
                .forEach(row -> {}),
        "sample",
        listener ->
            index.sample(
                List.of(Region.of("r", 0, 9)),
                SampleOptions.defaults().withDraws(9).withProgress(listener)));
  }

  private Path build() throws IOException {
    IndexBuilder.create()
        .addRecord("r", "GATTACAGC".repeat(4000))
        .binary("GC")
        .writeTo(folder.resolve("index.pkx"));
    return folder.resolve("index.pkx");
  }

  @Test
  void progressRisesToItsTotal() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(build())) {
      work(index)
          .forEach(
              (name, work) -> {
                List<Double> shares = new ArrayList<>();
                work.accept((stage, done, total) -> shares.add(done / (double) total));
                assertEquals(shares.stream().sorted().toList(), shares, name);
                assertTrue(
                    shares.stream().anyMatch(share -> share > 0.3 && share < 0.8)
                        && shares.get(shares.size() - 1) == 1,
                    name + shares);
              });
    }
  }

  @Test
  void anInterruptStopsTheWorkAndLeavesTheIndexWhole() throws IOException {
    Thread caller = Thread.currentThread();
    ProgressListener interrupting =
        (stage, done, total) -> {
          if (done > 0) {
            caller.interrupt();
          }
        };
    Path file = build();
    try (ParikhIndex index = ParikhIndex.open(file)) {
      work(index)
          .forEach(
              (name, work) -> {
                assertInstanceOf(
                    InterruptedIOException.class,
                    assertThrows(UncheckedIOException.class, () -> work.accept(interrupting), name)
                        .getCause());
                assertTrue(Thread.interrupted(), name);
              });
      assertThrows(
          InterruptedIOException.class,
          () -> ParikhIndex.open(file, Verification.DEEP, interrupting));
      assertEquals(4000, index.count(Query.anagramOf("TT")), "one short step still ends");
      assertTrue(Thread.interrupted());
    }
  }
}
