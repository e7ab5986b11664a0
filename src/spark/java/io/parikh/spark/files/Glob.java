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
  /**
   * Returns globs that together match what {@code pattern} does. Braces that hold a slash are split
   * into one glob for each of their choices.
   */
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

  /**
   * Returns the folders, hidden or not, that match this glob without the part after its last slash.
   */
  List<FileStatus> parents() throws IOException {
    return path.getParent() == null
        ? List.of()
        : new Glob(system, path.getParent())
            .matches().stream().filter(FileStatus::isDirectory).toList();
  }

  /** Returns a test of whether a file name matches the part of this glob after its last slash. */
  Predicate<String> lastPart() {
    return new GlobPattern(path.getName())::matches;
  }

  /**
   * Returns whether a wildcard of this glob stands for a hidden name at some level of {@code
   * parent}, which is one of the folders from {@link #parents}.
   */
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
