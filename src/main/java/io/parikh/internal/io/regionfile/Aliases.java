package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.Line;
import io.parikh.internal.io.table.LineFile;
import io.parikh.internal.io.table.Separator;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The other names that a record may go by. */
public final class Aliases {
  private static final int REPORT_COLUMNS = 10;

  /** For each listed name, all names of its record. Those of one record share one set. */
  private final Map<String, Set<String>> groups = new HashMap<>();

  private boolean chr;

  /** Sets whether a name matches with or without "chr". */
  public void chr(boolean wanted) {
    chr = wanted;
  }

  /** Adds a file that lists the names of one record a line, or an assembly report of NCBI. */
  public void read(InputStream stream, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    boolean any = false;
    try (LineFile file = new LineFile(stream, name, encoding, warnings, comment -> {})) {
      for (Line line = file.next(); line != null; line = file.next()) {
        List<String> names = namesOn(line.text());
        any |= names.size() > 1;
        Set<String> group = new LinkedHashSet<>(names);
        names.forEach(each -> group.addAll(groups.getOrDefault(each, Set.of())));
        if (group.size() > 1000) {
          throw file.error(
              line,
              "over 1,000 names would stand for one record; each line should list only the names of one");
        }
        group.forEach(each -> groups.put(each, group));
      }
    }
    if (!any) {
      throw new InvalidInputException(name + ": no line lists two names of a record");
    }
  }

  private static List<String> namesOn(String line) {
    List<String> cells = Separator.likeliest(line).split(line);
    if (cells.size() >= REPORT_COLUMNS && List.of("=", "<>").contains(cells.get(5))) {
      // The sequence's name, its accessions at GenBank and RefSeq, its name at UCSC, and the
      // molecule that it is.
      cells =
          List.of(
              cells.get(0),
              cells.get(4),
              cells.get(6),
              cells.get(9),
              cells.get(1).equals("assembled-molecule") ? cells.get(2) : "");
    }
    // UCSC's older tables have the sources of an alias in a third column.
    return cells.stream()
        .filter(cell -> !cell.matches("|na|((assembly|ensembl|genbank|refseq|ucsc|ncbi),?)+"))
        .toList();
  }

  /** The spellings that adding or dropping "chr" gives, the likeliest first. */
  static List<String> respellings(String name) {
    String bare = name.regionMatches(true, 0, "chr", 0, 3) ? name.substring(3) : name;
    List<String> others = new ArrayList<>(List.of(bare, "chr" + bare, "Chr" + bare));
    if (bare.equals("M") || bare.equals("MT")) {
      others.addAll(List.of("chrM", "MT", "M", "chrMT"));
    }
    return others;
  }

  /** The name under which the index has a record that it lacks under this one, or null. */
  @Nullable String among(String name, Predicate<String> known) {
    List<String> spellings = chr ? respellings(name) : List.of();
    List<String> listed =
        Stream.concat(Stream.of(name), spellings.stream())
            .flatMap(each -> groups.getOrDefault(each, Set.of()).stream())
            .distinct()
            .toList();
    List<String> found = listed.stream().filter(known).toList();
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "by its aliases, '"
              + name
              + "' could be '"
              + found.get(0)
              + "' or '"
              + found.get(1)
              + "'");
    }
    return Stream.of(
            found,
            spellings,
            listed.stream()
                .filter(each -> chr)
                .flatMap(each -> respellings(each).stream())
                .toList())
        .flatMap(List::stream)
        .filter(known)
        .findFirst()
        .orElse(null);
  }
}
