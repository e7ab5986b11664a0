package io.parikh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parikh.internal.work.Meter;
import io.parikh.internal.work.OrderedWork;
import io.parikh.model.BuildListener;
import io.parikh.model.Engine;
import io.parikh.model.NearestOptions;
import io.parikh.model.ProgressListener;
import io.parikh.model.Query;
import io.parikh.model.Region;
import io.parikh.model.SampleOptions;
import io.parikh.model.SearchOptions;
import io.parikh.model.SpectrumOptions;
import io.parikh.model.Target;
import io.parikh.model.Verification;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a caller's own code sees when the library runs it, and what becomes of its exceptions. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallbackTest {
  private static final String LETTERS = "GATTACAGC".repeat(20_000);
  private static final InheritableThreadLocal<String> TENANT = new InheritableThreadLocal<>();

  @TempDir static Path folder;
  private static ParikhIndex index;

  @BeforeAll
  static void open() throws IOException {
    builder().writeTo(folder.resolve("index.pkx"));
    index = ParikhIndex.open(folder.resolve("index.pkx"));
  }

  @AfterAll
  static void close() {
    index.close();
  }

  private static IndexBuilder builder() {
    byte[] fasta = (">r\n" + LETTERS).getBytes(StandardCharsets.US_ASCII);
    return IndexBuilder.create().add(new ByteArrayInputStream(fasta), "in").threads(2);
  }

  static List<Exception> checkedExceptions() {
    return List.of(new IOException("own"), new TimeoutException("own"));
  }

  /** Throws a checked exception without declaring it, as Kotlin and Scala do. */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> void raise(Exception failure) throws E {
    throw (E) failure;
  }

  /** Has the library run {@code callback} on a pool thread, while the calling thread waits. */
  private static void runOnWorker(Runnable callback) {
    Thread caller = Thread.currentThread();
    CountDownLatch reached = new CountDownLatch(1);
    index
        .compositions(
            Stream.of(1, 2),
            2,
            item -> 1 << 20,
            batch -> {
              if (Thread.currentThread().equals(caller)) {
                await(reached);
              } else {
                reached.countDown();
                callback.run();
              }
              return batch;
            })
        .forEach(batch -> {});
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @MethodSource("checkedExceptions")
  void aCheckedExceptionOnAWorkerReachesTheCaller(Exception own) {
    assertSame(own, assertThrows(Exception.class, () -> runOnWorker(() -> raise(own))));
    Meter meter = new Meter(ProgressListener.NONE, "test");
    assertSame(
        own, assertThrows(Exception.class, () -> OrderedWork.runEach(4, meter, i -> raise(own))));
  }

  @Test
  void aBuildThrowsTheIoExceptionThatAJavaListenerHadToWrap() {
    IOException own = new IOException("own");
    BuildListener listener =
        new BuildListener() {
          @Override
          public void inputRead(String name, long records) {
            throw new UncheckedIOException(own);
          }
        };
    assertSame(
        own,
        assertThrows(
            IOException.class,
            IndexBuilder.create().addRecord("r", "ACGT").listener(listener)::openTemporary));
  }

  @ParameterizedTest
  @MethodSource("checkedExceptions")
  void aCheckedExceptionOfTheSourceComesAfterTheResultsBeforeIt(Exception own) {
    Stream<Region> regions =
        Region.of("r", 0, 9000)
            .tiles(1, 1)
            .peek(
                region -> {
                  if (region.start() == 8000) {
                    raise(own);
                  }
                });
    List<Object> results = new ArrayList<>();
    assertSame(
        own,
        assertThrows(Exception.class, () -> index.compositions(regions, 2).forEach(results::add)));
    assertEquals(8000, results.size());
  }

  private static BuildListener building(ProgressListener listener) {
    return new BuildListener() {
      @Override
      public void progress(String stage, long done, long total) {
        listener.progress(stage, done, total);
      }

      @Override
      public void inputRead(String name, long records) {
        listener.progress(name, records, 0);
      }
    };
  }

  private static Map<String, ThrowingConsumer<ProgressListener>> callsWithAListener() {
    List<Query> queries = Stream.of("9:A=3..", "20:GC=9..", "A=2,C=1").map(Query::parse).toList();
    SearchOptions search = SearchOptions.defaults().withThreads(2);
    SpectrumOptions spectrum = SpectrumOptions.defaults().withThreads(2);
    return Map.of(
        "countEach",
        listener -> index.countEach(queries, search.withProgress(listener)),
        "findEach",
        listener -> index.findEach(queries, search.withProgress(listener)).forEach(match -> {}),
        "nearest",
        listener ->
            index
                .nearest(
                    Target.parse("9:GC=9%"),
                    NearestOptions.defaults().withThreads(2).withProgress(listener))
                .forEach(window -> {}),
        "spectrum",
        listener -> index.spectrum(5, 6, spectrum.withProgress(listener)).forEach(row -> {}),
        "sample",
        listener ->
            index.sample(
                List.of(Region.of("r", 0, 9)), SampleOptions.defaults().withProgress(listener)),
        "count in a temporary index, which first builds a section",
        listener -> {
          try (ParikhIndex temporary = builder().openTemporary()) {
            temporary.count(
                Query.anagramOf("AAC"),
                search.withEngine(Engine.JUMP_TABLE).withProgress(listener));
          }
        },
        "open",
        listener ->
            ParikhIndex.open(folder.resolve("index.pkx"), Verification.DEEP, listener).close(),
        "writeTo",
        listener -> builder().listener(building(listener)).writeTo(folder.resolve("other.pkx")),
        "openTemporary",
        listener -> builder().listener(building(listener)).openTemporary().close());
  }

  @ParameterizedTest
  @MethodSource("checkedExceptions")
  void aCallThrowsWhatItsListenerThrewAtAnyStage(Exception own) throws Throwable {
    for (var call : callsWithAListener().entrySet()) {
      AtomicInteger reports = new AtomicInteger();
      call.getValue().accept((stage, done, total) -> reports.incrementAndGet());
      // The number of reports varies a little from run to run, so the last few are left out.
      for (int failing = 0; failing <= reports.get() * 3 / 4; failing += 1 + failing / 2) {
        AtomicInteger left = new AtomicInteger(failing);
        ProgressListener listener =
            (stage, done, total) -> {
              if (left.getAndDecrement() == 0) {
                raise(own);
              }
            };
        String place = call.getKey() + ", report " + failing;
        assertSame(
            own,
            assertThrows(Exception.class, () -> call.getValue().accept(listener), place),
            place);
      }
    }
  }

  @Test
  @SuppressWarnings("ThreadPriorityCheck") // The priority is one of the things not to inherit.
  void workersInheritNothingFromTheCallerThatStartedThem() throws Exception {
    // Idle workers end, so that the caller below is the one to start the next.
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("parikh-worker")) {
        thread.join();
      }
    }
    AtomicReference<List<?>> seen = new AtomicReference<>();
    Runnable look =
        () -> {
          Thread worker = Thread.currentThread();
          seen.set(
              Arrays.asList(
                  TENANT.get(),
                  worker.getContextClassLoader(),
                  worker.getPriority(),
                  worker.getThreadGroup().getName()));
        };
    FutureTask<Boolean> request =
        new FutureTask<>(
            () -> {
              TENANT.set("first");
              runOnWorker(look);
              return true;
            });
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      Thread caller = new Thread(new ThreadGroup("tenant"), request);
      caller.setContextClassLoader(loader);
      caller.setPriority(Thread.MIN_PRIORITY);
      caller.start();
      request.get();
    }
    assertEquals(
        Arrays.asList(null, ParikhIndex.class.getClassLoader(), Thread.NORM_PRIORITY, "system"),
        seen.get());
  }
}
