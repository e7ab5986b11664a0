package io.parikh.internal.io.listing;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Lists the input files in a folder and all its subfolders. It skips hidden names, unfinished
 * copies and the indexes that other tools leave beside a genome. Every other file is an input, so
 * that one with an unusual name is read or refused, and never left out in silence.
 */
public final class InputListing {
  /**
   * A file system, local or not.
   *
   * @param <E> one of its files or folders
   */
  public interface Tree<E> {
    /** Returns the last part of the path of {@code entry}. */
    String name(E entry);

    /** Returns the whole path of {@code entry}, by which inputs are sorted. */
    String path(E entry);

    /** Returns whether {@code entry} is a folder, or a link to one. */
    boolean isFolder(E entry);

    /** Returns what {@code folder} holds, in any order. */
    List<E> children(E folder) throws IOException;

    /**
     * Returns whether the file or folder {@code entry} is the output of the running command. A
     * listing of input files leaves such an entry out.
     */
    default boolean isOutput(E entry) throws IOException {
      return false;
    }
  }

  private static final class LocalTree implements Tree<Path> {
    @Override
    public String name(Path entry) {
      return String.valueOf(entry.getFileName());
    }

    @Override
    public String path(Path entry) {
      return entry.toString();
    }

    @Override
    public boolean isFolder(Path entry) {
      return Files.isDirectory(entry);
    }

    @Override
    public List<Path> children(Path folder) throws IOException {
      return entriesToWalk(folder);
    }
  }

  private InputListing() {}

  /**
   * Returns whether {@code name} is neither hidden, which Hadoop's tools mark with a leading dot or
   * underscore, nor that of a copy which they have not finished.
   */
  public static boolean isVisible(String name) {
    return !name.startsWith(".") && !name.startsWith("_") && !name.endsWith("._COPYING_");
  }

  /** Returns whether {@code name} is visible, and is not that of an index of samtools or bgzip. */
  public static boolean isInput(String name) {
    return isVisible(name) && !name.endsWith(".fai") && !name.endsWith(".gzi");
  }

  /**
   * Returns the input files under the local {@code folder}, sorted by their paths. There may be
   * none.
   *
   * @param skipped takes the name of each file or subfolder that is left out
   * @throws IOException if a folder cannot be read, or has a link that {@link #entriesToWalk}
   *     refuses
   */
  public static List<Path> filesIn(Path folder, Consumer<String> skipped) throws IOException {
    return filesIn(new LocalTree(), List.of(folder), skipped);
  }

  /**
   * Returns those of {@code roots} that are files, and the input files under those that are
   * folders, all sorted by their paths. The names of the roots themselves are not judged.
   *
   * @param skipped takes the name of each file or subfolder that is left out
   */
  public static <E> List<E> filesIn(Tree<E> tree, List<E> roots, Consumer<String> skipped)
      throws IOException {
    List<E> files = new ArrayList<>();
    for (E root : roots) {
      collect(tree, root, files, skipped);
    }
    files.sort(Comparator.comparing(tree::path));
    return files;
  }

  private static <E> void collect(Tree<E> tree, E entry, List<E> files, Consumer<String> skipped)
      throws IOException {
    if (!tree.isFolder(entry)) {
      files.add(entry);
      return;
    }
    for (E child : tree.children(entry)) {
      if (isInput(tree.name(child)) && !tree.isOutput(child)) {
        collect(tree, child, files, skipped);
      } else {
        skipped.accept(tree.name(child));
      }
    }
  }

  /**
   * Returns all that the local {@code folder} holds, in any order.
   *
   * @throws IOException if a name that {@code wanted} accepts is a link to nothing
   */
  public static List<Path> checkedEntries(Path folder, Predicate<String> wanted)
      throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        if (wanted.test(String.valueOf(entry.getFileName()))
            && Files.isSymbolicLink(entry)
            && !Files.exists(entry)) {
          throw new IOException(
              entry + ": is a link to " + Files.readSymbolicLink(entry) + ", which does not exist");
        }
        entries.add(entry);
      }
    }
    return entries;
  }

  /**
   * Returns all that the local {@code folder} holds, for a walk through its inputs.
   *
   * @throws IOException if an input is a link to nothing, or a link leads back to a folder on its
   *     own path, so that the walk would not end
   */
  public static List<Path> entriesToWalk(Path folder) throws IOException {
    List<Path> entries = checkedEntries(folder, InputListing::isInput);
    for (Path entry : entries) {
      if (isInput(String.valueOf(entry.getFileName())) && Files.isSymbolicLink(entry)) {
        for (Path above = folder; above != null; above = above.getParent()) {
          if (Files.isSameFile(above, entry)) {
            throw new IOException(entry + ": is a link to " + above + ", which holds the link");
          }
        }
      }
    }
    return entries;
  }
}
