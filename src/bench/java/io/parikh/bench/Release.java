package io.parikh.bench;

import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;

/** An earlier release, in the folder that bin/build-release made of it. */
public final class Release {
  private static final Path FOLDER = Path.of(System.getProperty("parikh.release", ""));

  private Release() {}

  /** Whether the benchmark was asked to compare with one. */
  public static boolean isWanted() {
    return !FOLDER.toString().isEmpty();
  }

  /** Its command. */
  public static String launcher() {
    return Shell.quoted(FOLDER.resolve("bin/parikh"));
  }

  /**
   * The index that it builds of a real text. Each number is a file of its own, and so has pages of
   * its own.
   */
  public static Path index(Corpus corpus, int copy) throws IOException {
    Path index = Corpus.folder().resolve(FOLDER.getFileName() + "-" + corpus + "-" + copy + ".pkx");
    if (!Files.exists(index)) {
      Shell.run(
          launcher()
              + " build --quiet "
              + Shell.quoted(corpus.source())
              + " -o "
              + Shell.quoted(index));
    }
    return index;
  }

  /** Its library in this JVM. */
  private static ClassLoader loader() throws IOException {
    return new URLClassLoader(
        new URL[] {FOLDER.resolve("lib/parikh.jar").toUri().toURL()},
        ClassLoader.getPlatformClassLoader());
  }

  /** Counts a range of the first record of a sequence file, in an index that it builds itself. */
  public static LongBinaryOperator composer(Path fasta) throws IOException {
    Path file = Corpus.folder().resolve(FOLDER.getFileName() + "-" + fasta.getFileName() + ".pkx");
    Shell.run(
        launcher() + " build --quiet --force " + Shell.quoted(fasta) + " -o " + Shell.quoted(file));
    try {
      Class<?> indexes = loader().loadClass(ParikhIndex.class.getName());
      Object index = indexes.getMethod("open", Path.class).invoke(null, file);
      Method composition = indexes.getMethod("composition", long.class, long.class, long.class);
      return (start, end) -> call(composition, index, 0L, start, end) == index ? 0 : 1;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the release counts no regions", e);
    }
  }

  /** Gives a query's count as work to time. */
  static Function<Query, LongSupplier> counter(Corpus corpus)
      throws IOException, ReflectiveOperationException {
    ClassLoader loader = loader();
    Class<?> queries = loader.loadClass(Query.class.getName());
    Class<?> indexes = loader.loadClass(ParikhIndex.class.getName());
    Object index = indexes.getMethod("open", Path.class).invoke(null, index(corpus, 0));
    Method count = indexes.getMethod("count", queries);
    Method parse = queries.getMethod("parse", String.class);
    Method anagramOf = queries.getMethod("anagramOf", String.class);
    return query -> {
      Object own =
          call(
              query.pattern().isPresent() ? anagramOf : parse,
              null,
              query.pattern().orElse(query.toString()));
      return () -> (Long) call(count, index, own);
    };
  }

  private static Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the release failed in " + method, e);
    }
  }
}
