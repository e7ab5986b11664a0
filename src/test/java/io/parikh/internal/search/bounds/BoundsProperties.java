package io.parikh.internal.search.bounds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.Layout;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Bounds;
import io.parikh.model.ProgressListener;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Oracle;
import io.parikh.testing.Question;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the pmin/pmax tables, stored and lazy, to the oracle. */
class BoundsProperties {
  @Property(tries = 150, seed = "6")
  void boundsAndDecisionsAgreeWithTheOracle(@ForAll Trial random) throws IOException {
    boolean dna = random.nextBoolean();
    Text text =
        Text.of(
            random,
            dna ? "ACGT" : "ab",
            dna,
            2 + random.nextInt(random.size(random.nextInt(10) == 0 ? 6000 : 700)));
    String all = String.join("", text.records());
    String group = dna ? "GC" : all.contains("a") ? "a" : "b";
    String rest = dna ? "AT" : group.equals("a") ? "b" : "a";
    BuildSettings settings = text.settings();
    settings.binary = dna ? group : null;
    settings.layout =
        new Layout(false, null, 1, 64, random.nextBoolean() ? -1 : random.nextInt(300));
    net.jqwik.api.Assume.that(!dna || all.contains("G") || all.contains("C"));
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(settings);
      List<Bounds> expected =
          IntStream.rangeClosed(1, all.length())
              .mapToObj(length -> Oracle.bounds(text.records(), group, length))
              .flatMap(Optional::stream)
              .toList();
      assertEquals(
          expected, BoundsCursor.stream(index, 1, Long.MAX_VALUE, ProgressListener.NONE).toList());
      for (int i = 0; i < 30; i++) {
        Bounds bounds = expected.get(random.nextInt(expected.size()));
        int length = (int) bounds.length();
        int count =
            Math.min(
                length, Math.max(0, (int) random.nextLong(bounds.min() - 1, bounds.max() + 2)));
        Question.Part own = new Question.Part(group, count, count);
        Question question =
            random.nextBoolean()
                ? new Question(
                    length,
                    List.of(own, new Question.Part(rest, length - count, length - count)),
                    true,
                    random.nextInt(2),
                    dna)
                : new Question(
                    length,
                    List.of(new Question.Part(group, count, count + random.nextInt(3))),
                    false,
                    0,
                    false);
        Search search =
            new Search(List.of(index), List.of(question.toQuery()), SearchOptions.defaults());
        assertTrue(search.explain().decidedByBounds());
        assertEquals(
            !text.matches(question).isEmpty(), search.contains()[0], question.toQuery().toString());
      }
    }
  }

  @Property(tries = 3, seed = "7")
  void threadsMayAskForTheSameLazyLengths(@ForAll Trial random) throws IOException {
    Text text =
        new Text(
            "ab",
            false,
            List.of(
                random
                    .ints(2000, 0, 2)
                    .mapToObj(i -> i == 0 ? "a" : "b")
                    .collect(Collectors.joining())));
    BuildSettings settings = text.settings();
    settings.layout = new Layout(false, null, 1, 64, 0);
    try (Scratch scratch = new Scratch()) {
      Path file = scratch.build(settings);
      byte[] before = Files.readAllBytes(file);
      OpenIndex index = scratch.open(file, Storage.JDK);
      assertEquals(63, index.describe().storedBoundsLength());
      List<Bounds> expected =
          IntStream.rangeClosed(1, 2000)
              .mapToObj(length -> Oracle.bounds(text.records(), "a", length).orElseThrow())
              .toList();
      List<CompletableFuture<List<Bounds>>> readers =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> BoundsCursor.stream(index, 1, 2000, ProgressListener.NONE).toList(),
                          work -> new Thread(work).start()))
              .limit(4)
              .toList();
      readers.forEach(reader -> assertEquals(expected, reader.join()));
      assertArrayEquals(before, Files.readAllBytes(file));
    }
  }
}
