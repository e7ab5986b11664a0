package io.parikh.internal.io.regionfile;

import io.parikh.internal.io.table.TableFile;
import io.parikh.internal.message.Warnings;
import io.parikh.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The other names that a record may go by: those in files of aliases, and with or without "chr".
 */
public final class Aliases {
  /** The most names that files of aliases may give one record. */
  private static final int MOST_NAMES = 1000;

  /** Maps each listed name to all names of its record. The names of one record share one set. */
  private final Map<String, Set<String>> groups = new HashMap<>();

  /**
   * One-way aliases, from rows of two cells in which one cell also stands in other rows. Maps the
   * row's own cell to that repeated cell, which may be a record's name. The rows that repeat a cell
   * do not become aliases of each other.
   */
  private final Map<String, String> targets = new HashMap<>();

  /**
   * The cells that stand in several rows of a file of aliases, and so are not aliases of any one
   * record.
   */
  private final Set<String> shared = new HashSet<>();

  private boolean chr;

  /** Sets whether a name matches with or without "chr". */
  public void chr(boolean wanted) {
    chr = wanted;
  }

  /**
   * Adds the file of aliases in {@code stream}, which messages call {@code name}.
   *
   * @param encoding null to detect it
   * @throws InvalidInputException if no row lists two names, or a record would get too many
   */
  public void read(InputStream stream, String name, @Nullable Charset encoding, Warnings warnings)
      throws IOException {
    try (TableFile file = new TableFile(stream, name, encoding, warnings)) {
      AliasFile aliases = new AliasFile(file);
      if (aliases.rows().stream().noneMatch(row -> row.names().size() > 1)) {
        throw new InvalidInputException(name + ": no line lists two names of a record");
      }
      shared.addAll(aliases.shared());
      for (AliasFile.Row row : aliases.rows()) {
        if (add(row.names(), aliases.shared()) > MOST_NAMES) {
          throw file.error(
              row.line(),
              "over 1,000 names would stand for one record; each line should list only the names of one");
        }
      }
    }
  }

  /**
   * Records that the {@code cells} of one row, except those in {@code common}, are names of the
   * same record. Returns how many names that record now has.
   */
  private int add(Set<String> cells, Set<String> common) {
    List<String> names = cells.stream().filter(cell -> !common.contains(cell)).toList();
    if (cells.size() == 2 && names.size() == 1) {
      cells.stream().filter(common::contains).forEach(cell -> targets.put(names.get(0), cell));
    }
    Set<String> group = new LinkedHashSet<>(names);
    names.forEach(each -> group.addAll(groups.getOrDefault(each, Set.of())));
    group.forEach(each -> groups.put(each, group));
    return group.size();
  }

  /** Returns whether {@code name} stands in several rows of a file, and so is no alias. */
  boolean isShared(String name) {
    return shared.contains(name);
  }

  /**
   * Returns the spellings of {@code name} with and without "chr", the likeliest first. For a
   * mitochondrion they include chrM, MT, M and chrMT.
   */
  static List<String> respellings(String name) {
    String bare = name.regionMatches(true, 0, "chr", 0, 3) ? name.substring(3) : name;
    List<String> others = new ArrayList<>(List.of(bare, "chr" + bare, "Chr" + bare));
    if (bare.equals("M") || bare.equals("MT")) {
      others.addAll(List.of("chrM", "MT", "M", "chrMT"));
    }
    return others;
  }

  /**
   * Returns the alias of {@code name} that {@code known} accepts as a record's name, or null. It
   * prefers an alias from a file, then, if "chr" is optional, {@code name} with or without it, and
   * then such a variant of an alias from a file.
   *
   * @throws IllegalArgumentException if the index has two of the listed aliases
   */
  @Nullable String among(String name, Predicate<String> known) {
    List<String> spellings = chr ? respellings(name) : List.of();
    List<String> listed =
        Stream.concat(Stream.of(name), spellings.stream())
            .flatMap(this::listed)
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
    List<String> respelled =
        chr ? listed.stream().flatMap(each -> respellings(each).stream()).toList() : List.of();
    return Stream.of(found, spellings, respelled)
        .flatMap(List::stream)
        .filter(known)
        .findFirst()
        .orElse(null);
  }

  /** Returns the names that files of aliases give for the record {@code name}. */
  private Stream<String> listed(String name) {
    return Stream.concat(
        groups.getOrDefault(name, Set.of()).stream(), Stream.ofNullable(targets.get(name)));
  }
}
