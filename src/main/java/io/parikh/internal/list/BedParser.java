package io.parikh.internal.list;

import io.parikh.model.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the first four columns of a BED file. */
public final class BedParser {
  private static final Pattern HEADER =
      Pattern.compile("(track|browser)(\\z|\\s+(?!\\s|\\d+\\s+\\d))");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final Pattern POSITION = Pattern.compile("\\d{1,18}");

  private BedParser() {}

  /**
   * Reads every region.
   *
   * @param check throws {@link IllegalArgumentException} for a region that does not fit the index
   */
  public static List<Region> read(
      InputStream stream,
      String name,
      @Nullable Charset encoding,
      Consumer<Region> check,
      Consumer<String> warnings)
      throws IOException {
    List<Region> regions = new ArrayList<>();
    try (LineFile file = new LineFile(stream, name, encoding, warnings)) {
      for (String text = file.next(); text != null; text = file.next()) {
        String line = LineFile.trim(text);
        if (HEADER.matcher(line).region(line.startsWith("\"") ? 1 : 0, line.length()).lookingAt()) {
          continue;
        }
        try {
          Region region = region(line);
          check.accept(region);
          regions.add(region);
        } catch (IllegalArgumentException e) {
          throw file.error(file.line(), e.getMessage());
        }
      }
    }
    return regions;
  }

  private static Region region(String line) {
    List<String> fields = LineFile.fields(line);
    // Tabs come first, as they let a name hold spaces.
    if (fields.size() < 3
        || !POSITION.matcher(fields.get(1)).matches()
        || !POSITION.matcher(fields.get(2)).matches()) {
      if (fields.size() < 3
          || SPACES.matcher(fields.get(0)).find()
          || fields.contains("")
          || fields.get(2).matches("\\d+ +\\D.*")) {
        fields = List.of(SPACES.split(line, 5));
      }
    }
    if (fields.size() < 3) {
      throw new IllegalArgumentException(
          "expected a record name, a start and an end, separated by tabs or spaces");
    }
    long start = position(fields.get(1), "start");
    long end = position(fields.get(2), "end");
    boolean named = fields.size() > 3 && !fields.get(3).isEmpty() && !fields.get(3).equals(".");
    return named
        ? new Region(fields.get(0), start, end, fields.get(3))
        : Region.of(fields.get(0), start, end);
  }

  private static long position(String field, String what) {
    if (!POSITION.matcher(field).matches()) {
      throw new IllegalArgumentException(
          "the "
              + what
              + " '"
              + field.substring(0, Math.min(40, field.length()))
              + "' is not a whole number of at most 18 digits; a title line needs a leading '#'");
    }
    return Long.parseLong(field);
  }
}
