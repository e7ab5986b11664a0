package io.parikh.internal.storage.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.search.run.Search;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.model.Engine;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClosingTest {
  private static final Query QUERY = Query.anagramOf("AAC");

  static List<Storage> storages() {
    return List.of(Storage.CHRONICLE, Storage.MIXED, Storage.JDK);
  }

  private static Path build(Scratch scratch) throws IOException {
    return scratch.build(new Text("", true, List.of("ACAGT".repeat(20_000))).settings());
  }

  private static Search search(OpenIndex index, Engine engine, int threads) {
    return new Search(
        List.of(index),
        List.of(QUERY),
        SearchOptions.defaults().withEngine(engine).withThreads(threads));
  }

  @ParameterizedTest
  @MethodSource("storages")
  void queriesThatRaceCloseFinishOrThrowAndNothingLeaks(Storage storage) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    Random random = new Random(1);
    try (Scratch scratch = new Scratch()) {
      Path file = build(scratch);
      for (int round = 0; round < 100; round++) {
        OpenIndex index = scratch.open(file, storage);
        int threads = 1 + round % 2;
        List<Future<String>> readers =
            Stream.of(Engine.values())
                .map(
                    engine ->
                        pool.submit(
                            () ->
                                assertThrows(
                                        IllegalStateException.class,
                                        () -> {
                                          while (true) {
                                            assertEquals(
                                                20_000, search(index, engine, threads).count()[0]);
                                            assertEquals(
                                                20_000,
                                                search(index, engine, threads).find().count());
                                          }
                                        })
                                    .getMessage()))
                .toList();
        TimeUnit.MICROSECONDS.sleep(random.nextInt(8000));
        index.close();
        index.close();
        for (Future<String> reader : readers) {
          assertEquals(file + ": the index is closed", reader.get());
        }
      }
      assertReleased(file);
    } finally {
      pool.shutdown();
    }
  }

  /** A task that ran ahead may hold the last lease for a moment. */
  private static void assertReleased(Path file) throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/maps")));
    for (int wait = 0; wait < 200 && isHeld(file); wait++) {
      Thread.sleep(25);
    }
    assertFalse(isHeld(file));
  }

  private static boolean isHeld(Path file) throws IOException {
    return Files.readString(Path.of("/proc/self/maps")).contains(file.toString())
        || Stream.of(new File("/proc/self/fd").listFiles())
            .anyMatch(descriptor -> leadsTo(descriptor.toPath(), file));
  }

  private static boolean leadsTo(Path descriptor, Path file) {
    try {
      return Files.readSymbolicLink(descriptor).equals(file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void anInterruptBreaksNothing(Storage storage) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path file = build(scratch);
      Thread.currentThread().interrupt();
      OpenIndex index = scratch.open(file, storage);
      assertInstanceOf(
          InterruptedIOException.class,
          assertThrows(UncheckedIOException.class, () -> search(index, Engine.AUTO, 2).count())
              .getCause());
      assertTrue(Thread.interrupted());
      assertEquals(
          20_000,
          CompletableFuture.supplyAsync(() -> search(index, Engine.AUTO, 1).count()[0]).get());
      Thread.currentThread().interrupt();
      index.close();
      assertTrue(Thread.interrupted());
      assertReleased(file);
    }
  }

  /**
   * Waiting for a future hides the interrupt, so each round gives the workers a chance to miss it.
   */
  @Test
  void workersSeeTheInterruptOfACallerWhoWaits() throws IOException {
    try (Scratch scratch = new Scratch()) {
      OpenIndex index = scratch.open(build(scratch), Storage.JDK);
      for (int round = 0; round < 2000; round++) {
        Thread.currentThread().interrupt();
        try {
          assertThrows(UncheckedIOException.class, () -> search(index, Engine.AUTO, 2).count());
        } finally {
          assertTrue(Thread.interrupted());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void aReaderNeedsNoWritePermissionAndTakesNoLock(Storage storage) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path file = build(scratch);
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
          FileLock lock = channel.lock()) {
        assertTrue(file.toFile().setReadOnly());
        assertEquals(20_000, search(scratch.open(file, storage), Engine.AUTO, 1).count()[0]);
        assertTrue(lock.isValid());
      }
      // Permissions do not bind root, so the mapping itself is looked at too.
      assumeTrue(Files.exists(Path.of("/proc/self/maps")));
      assertEquals(
          List.of("r--s"),
          Files.readAllLines(Path.of("/proc/self/maps")).stream()
              .filter(line -> line.endsWith(file.toString()))
              .map(line -> line.split(" ", -1)[1])
              .toList());
    }
  }
}
