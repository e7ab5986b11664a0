package io.parikh.internal.io.table;

import io.parikh.internal.io.input.Characters;
import io.parikh.internal.io.input.Findings;
import io.parikh.internal.message.Message;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list with one path a line. A line that names an existing file is taken just as it is. Any
 * other loses what editors and spreadsheets put around a path: spaces, quotes and empty cells.
 * Empty lines and lines that start with '#' are skipped.
 */
public final class PathList {
  private PathList() {}

  /**
   * Returns the paths in {@code stream}, which messages call {@code name}.
   *
   * @param encoding null to detect it
   * @throws InvalidInputException if there is no path, or nothing exists at one
   */
  public static List<Path> read(
      InputStream stream, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    List<Path> paths = new ArrayList<>();
    try (LineFile file = new LineFile(stream, name, encoding, warnings)) {
      for (Line line = file.next(); line != null; line = file.next()) {
        String bare = bare(line.text());
        if (exists(line.text())) {
          paths.add(Path.of(line.text()));
        } else if (exists(bare)) {
          paths.add(Path.of(bare));
        } else if (!bare.isEmpty() && !bare.startsWith("#")) {
          throw file.error(
              line,
              Message.of(
                  "no such file or folder: '"
                      + Findings.shortened(bare, 200)
                      + "'; the list takes one path a line, and a relative one starts from the working folder"));
        }
      }
    }
    if (paths.isEmpty()) {
      throw new InvalidInputException(name + ": the list names no file");
    }
    return paths;
  }

  private static boolean exists(String path) {
    try {
      return !path.isEmpty() && Files.exists(Path.of(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /**
   * Returns the path in {@code line}, without the white space and quotes around it, or the commas
   * and semicolons that a spreadsheet leaves after it.
   */
  private static String bare(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && Characters.isSpace(line.charAt(start))) {
      start++;
    }
    while (end > start
        && (Characters.isSpace(line.charAt(end - 1))
            || ",;\u001a".indexOf(line.charAt(end - 1)) >= 0)) {
      end--;
    }
    boolean quoted =
        end - start >= 2
            && line.charAt(start) == line.charAt(end - 1)
            && "\"'".indexOf(line.charAt(start)) >= 0;
    return quoted ? line.substring(start + 1, end - 1) : line.substring(start, end);
  }
}
