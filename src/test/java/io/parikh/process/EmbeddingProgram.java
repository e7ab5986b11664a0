package io.parikh.process;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.model.BuildListener;
import io.parikh.model.Match;
import io.parikh.model.Query;
import io.parikh.model.SearchOptions;
import io.parikh.model.Verification;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A user's program, which {@link JavaRuntimesTest} starts in JVMs of its choice. The first argument
 * is {@code search} or {@code drop}, and the second is the folder that TMPDIR names too.
 */
final class EmbeddingProgram {
  /** The text has one match of the query in each of this many repeats. */
  static final int MATCHES = 20_000;

  private static final Query QUERY = Query.anagramOf("AAC");
  private static final InheritableThreadLocal<Service> CURRENT = new InheritableThreadLocal<>();

  /** Owns an index and listens to its build, so whatever keeps the listener keeps the index. */
  private static final class Service implements BuildListener {
    @Nullable ParikhIndex index;
  }

  private EmbeddingProgram() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[1]).toRealPath();
    if (arguments[0].equals("search")) {
      search(folder.resolve("index.pkx"));
    } else {
      drop(folder);
    }
  }

  private static IndexBuilder builder() {
    return IndexBuilder.create().addRecord("r", "ACAGT".repeat(MATCHES));
  }

  /** Prints the number of matches in an index file, and in a temporary index. */
  private static void search(Path file) throws IOException {
    // The JVM has read this property already, so setting it now only misleads those who look.
    System.setProperty("sun.misc.unsafe.memory.access", "allow");
    builder().writeTo(file);
    try (ParikhIndex stored = ParikhIndex.open(file, Verification.DEEP);
        ParikhIndex temporary = builder().openTemporary()) {
      System.out.println(stored.count(QUERY) + " " + temporary.count(QUERY));
    }
  }

  /** Keeps only a stream of each kind of index, and prints when the index's files are held. */
  private static void drop(Path folder) throws Exception {
    Path file = folder.resolve("index.pkx");
    builder().writeTo(file);
    System.out.println(readThenDrop(null, folder) + ", then " + stateOnceCollected(folder));
    System.out.println(readThenDrop(file, folder) + ", then " + stateOnceCollected(folder));
  }

  private static Iterator<Match> matchesOf(@Nullable Path file) throws IOException {
    Service service = new Service();
    CURRENT.set(service);
    service.index =
        file == null ? builder().listener(service).openTemporary() : ParikhIndex.open(file);
    CURRENT.remove();
    return service.index.find(QUERY, SearchOptions.defaults().withThreads(2)).iterator();
  }

  private static String readThenDrop(@Nullable Path file, Path folder) throws Exception {
    Iterator<Match> matches = matchesOf(file);
    collect();
    String state = isHeld(folder) ? "held" : "freed";
    long read = 0;
    for (; matches.hasNext() && matches.next().start() == 5 * read; read++) {
      if (read % (MATCHES / 2) == 0) {
        collect();
      }
    }
    return state + " for " + read + " matches";
  }

  private static void collect() throws InterruptedException {
    System.gc();
    Thread.sleep(20);
  }

  private static String stateOnceCollected(Path folder) throws Exception {
    for (int round = 0; round < 200 && isHeld(folder); round++) {
      collect();
    }
    return isHeld(folder) ? "held" : "freed";
  }

  /** Whether this process has a file of {@code folder} mapped or open, even a deleted one. */
  private static boolean isHeld(Path folder) throws IOException {
    boolean held = Files.readString(Path.of("/proc/self/maps")).contains(folder + "/");
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      try {
        held |= Files.readSymbolicLink(descriptor.toPath()).startsWith(folder);
      } catch (IOException closedMeanwhile) {
        // It was the descriptor of the listing itself.
      }
    }
    return held;
  }
}
