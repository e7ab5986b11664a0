package io.parikh.internal.index.builder;

import io.parikh.internal.io.input.Findings;
import io.parikh.internal.io.listing.InputListing;
import io.parikh.internal.message.Message;
import io.parikh.internal.storage.store.Container;
import io.parikh.internal.storage.store.Manifest;
import io.parikh.model.InvalidInputException;
import io.parikh.model.NotAnIndexException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prepares the inputs of a build before any is read. It replaces each folder by its files, checks
 * that all can be read, warns of a file that is given twice, and chooses the prefix of each file's
 * record names if those are wanted.
 */
final class Inputs {
  private final boolean takesIndexes;
  private final @Nullable Path target;
  private final List<Source> sources = new ArrayList<>();

  /**
   * The name under which each file was first given. The key identifies the file itself, so that
   * links to it count as the same.
   */
  private final Map<Object, String> firstNames = new HashMap<>();

  private final Findings repeated = new Findings();
  private final Findings skipped = new Findings();

  private Inputs(boolean takesIndexes, @Nullable Path target) {
    this.takesIndexes = takesIndexes;
    this.target = target;
  }

  /**
   * Returns {@code settings} with folders replaced by their files and all inputs checked, for a
   * build of one index.
   *
   * @param target the index to write, which is no input even if it lies in an input folder; or null
   */
  static BuildSettings forBuild(
      BuildSettings settings, @Nullable Path target, BuildReporter reporter) throws IOException {
    return settings.resolved ? settings : new Inputs(false, target).resolve(settings, reporter);
  }

  /**
   * Returns {@code settings} with folders replaced by their files and all inputs checked. Each
   * index file and folder of shards among them becomes a {@link Source.OfIndex}.
   */
  static BuildSettings withIndexes(BuildSettings settings, BuildReporter reporter)
      throws IOException {
    return new Inputs(true, null).resolve(settings, reporter);
  }

  private BuildSettings resolve(BuildSettings settings, BuildReporter reporter) throws IOException {
    if (settings.sources.isEmpty()) {
      throw new IllegalStateException("no input was added to the builder");
    }
    for (Source source : settings.sources) {
      if (source instanceof Source.OfPath input) {
        add(input.path());
      } else {
        sources.add(source);
      }
    }
    if (settings.prefixNames) {
      Prefixes.assign(sources, reporter);
    }
    if (skipped.count() > 0) {
      reporter.notice(
          "skipped " + skipped.summary("hidden or index file", "hidden or index files"));
    }
    if (repeated.count() > 0) {
      reporter.warn(
          Message.of(
              repeated.summary("file is given again", "files are given again"),
              ", and each copy counts"));
    }
    BuildSettings resolved = settings.with(sources);
    resolved.resolved = true;
    resolved.amongOthers = sources.size() > 1;
    return resolved;
  }

  private void add(Path path) throws IOException {
    BasicFileAttributes attributes = readable(path);
    if (takesIndexes
        && (attributes.isRegularFile()
            ? Container.startsLikeIndex(path)
            : Manifest.isFolderOfShards(path))) {
      add(new Source.OfIndex(path), attributes);
    } else if (attributes.isDirectory()) {
      addFilesIn(path);
    } else {
      add(new Source.OfPath(path), attributes);
    }
  }

  private void add(Source source, BasicFileAttributes attributes) {
    sources.add(source);
    Object identity = attributes.fileKey() == null ? source.name() : attributes.fileKey();
    String first = firstNames.putIfAbsent(identity, source.name());
    if (first != null) {
      repeated.add(first.equals(source.name()) ? first : source.name() + ", which is " + first);
    }
  }

  private void addFilesIn(Path folder) throws IOException {
    int before = sources.size();
    for (Path file : InputListing.filesIn(folder, skipped::add)) {
      if (!Manifest.isShardName(String.valueOf(file.getFileName()))) {
        add(new Source.OfPath(file), readable(file));
      } else if (target == null || !Files.exists(target) || !Files.isSameFile(file, target)) {
        throw new InvalidInputException(
            file
                + ": is an index, but "
                + folder
                + " is read as a folder of sequence files; move the index, or name the files");
      }
    }
    if (sources.size() == before) {
      throw takesIndexes
          ? new NotAnIndexException(
              folder + ": not a Parikh index: the folder has no .pkx file, and no sequence file")
          : new InvalidInputException(folder + ": is a folder without any file to read");
    }
  }

  /** Returns the attributes of {@code path}, and throws if it is missing or may not be read. */
  private static BasicFileAttributes readable(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    return attributes;
  }
}
