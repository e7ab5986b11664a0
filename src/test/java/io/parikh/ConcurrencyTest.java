package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.parikh.internal.storage.succinct.Bits;
import io.parikh.model.Engine;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Uses the library as a server does: from many threads, with timeouts and careless clients. */
@Timeout(120)
class ConcurrencyTest {
  private static final Query QUERY = Query.anagramOf("AAC");
  private static final int REPEATS = 1_000_000;
  private static final SearchOptions THREADED = SearchOptions.defaults().withThreads(8);

  @TempDir static Path folder;

  private static Path file() throws IOException {
    Path file = folder.resolve("index.pkx");
    if (!Files.exists(file)) {
      IndexBuilder.create().addRecord("r", "ACAGT".repeat(REPEATS)).writeTo(file);
    }
    return file;
  }

  private static long workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("parikh-") && !name.equals("parikh-kernels"))
        .count();
  }

  private static Stream<Region> tiles() {
    return Region.of("r", 0, 5L * REPEATS).tiles(50, 50);
  }

  @Test
  void aReaderEndsWhenAnotherThreadClosesItsStream() throws Exception {
    ExecutorService readers = Executors.newSingleThreadExecutor();
    try (ParikhIndex index = ParikhIndex.open(file())) {
      for (int round = 0; round < 60; round++) {
        SearchOptions options = THREADED.withThreads(1 + round % 4);
        Stream<?> stream =
            round % 3 == 0
                ? index.compositions(Stream.generate(() -> Region.of("r", 0, 9)), options.threads())
                : index.findEach(
                    Collections.nCopies(10_000, QUERY), options.withEngine(Engine.WINDOW));
        CountDownLatch started = new CountDownLatch(1);
        Future<?> reader = readers.submit(() -> stream.forEach(each -> started.countDown()));
        started.await();
        stream.close();
        assertInstanceOf(
            InterruptedIOException.class,
            assertThrows(ExecutionException.class, reader::get).getCause().getCause());
      }
    } finally {
      readers.shutdown();
    }
  }

  @Test
  void abandonedSearchesShareOneBoundedPool() throws IOException {
    try (ParikhIndex index = ParikhIndex.open(file())) {
      for (int i = 0; i < 100; i++) {
        assertEquals(0, index.find(QUERY, THREADED).findFirst().orElseThrow().start());
      }
      assertTrue(workers() <= Runtime.getRuntime().availableProcessors() + 1);
    }
  }

  @Test
  void manyThreadsOpenReadAbandonInterruptAndClose() throws Exception {
    Path file = file();
    ExecutorService clients = Executors.newFixedThreadPool(12);
    AtomicLong finished = new AtomicLong();
    AtomicLong mostWorkers = new AtomicLong();
    try (ParikhIndex shared = ParikhIndex.open(file)) {
      List<Callable<Long>> requests = new ArrayList<>();
      for (int seed = 0; seed < 300; seed++) {
        Random random = new Random(Bits.random(seed));
        requests.add(
            () -> {
              try (ParikhIndex own = ParikhIndex.open(file)) {
                finished.addAndGet(
                    request(random.nextBoolean() ? own : shared, own, random) ? 1 : 0);
              }
              return mostWorkers.accumulateAndGet(workers(), Math::max);
            });
      }
      for (Future<Long> request : clients.invokeAll(requests)) {
        request.get();
      }
      assertEquals(REPEATS, shared.count(QUERY, THREADED));
    } finally {
      clients.shutdown();
    }
    assertTrue(finished.get() > 30 && finished.get() < 270, finished + " finished");
    // A thread that has timed out may still be alive beside its successor.
    assertTrue(mostWorkers.get() <= 2L * Runtime.getRuntime().availableProcessors());
  }

  /**
   * Reads a stream with a mishap on the way. It must be right as far as it goes, and whole if it
   * ends.
   */
  private static boolean request(ParikhIndex index, ParikhIndex own, Random random)
      throws Exception {
    boolean profile = random.nextBoolean();
    Stream<Long> starts =
        profile
            ? index.compositions(tiles(), 4).map(tile -> tile.region().start())
            : index.find(QUERY, THREADED).map(Match::start);
    int mishap = random.nextInt(5);
    long when = random.nextInt(20_000);
    long read = 0;
    try {
      for (Iterator<Long> each = starts.iterator(); each.hasNext(); read++) {
        assertEquals(read * (profile ? 50 : 5), each.next());
        if (read == when) {
          switch (mishap) {
            case 0 -> {
              return false;
            }
            case 1 -> Thread.currentThread().interrupt();
            case 2 -> CompletableFuture.runAsync(starts::close).get();
            case 3 -> own.close();
            default -> {}
          }
        }
      }
    } catch (UncheckedIOException e) {
      assertTrue(mishap == 1 || mishap == 2);
      assertInstanceOf(InterruptedIOException.class, e.getCause());
      return false;
    } catch (IllegalStateException e) {
      assertEquals(3, mishap);
      return false;
    } finally {
      assertEquals(mishap == 1, Thread.interrupted());
    }
    assertEquals(profile ? REPEATS / 10 : REPEATS, read);
    return true;
  }
}
