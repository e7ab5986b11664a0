package io.parikh.testing;

import io.parikh.internal.index.builder.Build;
import io.parikh.internal.index.builder.BuildSettings;
import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.storage.mapping.Storage;
import io.parikh.internal.storage.store.Disk;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A temporary folder for property tests, which cannot use JUnit's, and the indexes opened in it.
 */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final List<OpenIndex> opened = new ArrayList<>();

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("parikh-test");
  }

  public Path folder() {
    return folder;
  }

  public Path build(BuildSettings settings) throws IOException {
    Path file = Files.createTempFile(folder, "index", ".pkx");
    settings.disk =
        new Disk() {
          @Override
          public void sync(FileChannel channel) {}
        };
    Build.run(settings, file);
    return file;
  }

  public OpenIndex open(Path file, Storage storage) throws IOException {
    opened.add(OpenIndex.open(file, storage));
    return opened.get(opened.size() - 1);
  }

  public OpenIndex open(BuildSettings settings) throws IOException {
    return open(build(settings), Storage.CHRONICLE);
  }

  /** The golden indexes of every release. */
  public static List<Path> goldenIndexes() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/golden"))) {
      return files.filter(file -> file.toString().endsWith(".pkx")).sorted().toList();
    }
  }

  /** The names of the files in a folder, in order. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public void close() throws IOException {
    opened.forEach(OpenIndex::close);
    for (String name : names(folder)) {
      Files.delete(folder.resolve(name));
    }
    Files.delete(folder);
  }
}
