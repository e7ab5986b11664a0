package io.parikh.spark.files;

import io.parikh.internal.io.listing.InputListing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** A Hadoop glob with no slash in braces, so that each of its parts matches one level of a path. */
record Glob(FileSystem system, Path path) {
  /** Splits {@code pattern} into one glob for each choice in braces that hold a slash. */
  static List<Glob> expand(FileSystem system, Path pattern) throws IOException {
    Path whole = system.makeQualified(pattern);
    List<Glob> globs = new ArrayList<>();
    for (String choice : GlobExpander.expand(pattern.toUri().getPath())) {
      Path path =
          new Path(
              whole.toUri().getScheme(), whole.toUri().getAuthority(), absolute(system, choice));
      globs.add(new Glob(system, path));
    }
    return globs;
  }

  private static String absolute(FileSystem system, String path) {
    return system.makeQualified(new Path(null, null, path)).toUri().getPath();
  }

  /** Returns the files and folders that match, hidden or not. */
  List<FileStatus> matches() throws IOException {
    FileStatus[] found = system.globStatus(path);
    return found == null ? List.of() : List.of(found);
  }

  /** Returns the folders that match all parts but the last, hidden or not. */
  List<FileStatus> parents() throws IOException {
    return path.getParent() == null
        ? List.of()
        : new Glob(system, path.getParent())
            .matches().stream().filter(FileStatus::isDirectory).toList();
  }

  /** Returns the test of whether a name matches the last part. */
  Predicate<String> lastPart() {
    return new GlobPattern(path.getName())::matches;
  }

  /** Returns whether a wildcard stands for a hidden name in {@code parent}, one of the parents. */
  boolean hides(Path parent) {
    for (Path part = path.getParent(), real = parent;
        part != null && real != null;
        part = part.getParent(), real = real.getParent()) {
      if (!InputListing.isVisible(real.getName())
          && new GlobPattern(part.getName()).hasWildcard()) {
        return true;
      }
    }
    return false;
  }
}
