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
   * The operations that listing input files needs from a file system, which may be local or remote.
   *
   * @param <E> the type of its files and folders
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
   * Returns whether the file name {@code name} is neither hidden nor that of an unfinished copy. As
   * in Hadoop, a hidden name starts with a dot or an underscore, and an unfinished copy ends in
   * "._COPYING_".
   */
  public static boolean isVisible(String name) {
    return !name.startsWith(".") && !name.startsWith("_") && !name.endsWith("._COPYING_");
  }

  /**
   * Returns whether a file or folder called {@code name} counts as input: it is {@link #isVisible
   * visible}, and is not an index that samtools or bgzip wrote.
   */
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
   * folders, all sorted by their paths. A root is never left out for its own name, even a hidden
   * one.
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
   * Returns all files and folders directly in the local {@code folder}, in any order.
   *
   * @param wanted accepts the names that must not be broken links; it does not filter the result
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
   * Returns all files and folders directly in the local {@code folder}, after checking that a
   * recursive search for input files can follow their links.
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
