package io.parikh.bench;

import io.parikh.IndexBuilder;
import io.parikh.ParikhIndex;
import io.parikh.model.Query;
import io.parikh.model.RecordInfo;
import io.parikh.model.SearchOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Counts how often a peptide has an anagram among the proteins of other organisms, although its
 * sequence is not among them. The peptides come from three genera, and the proteins from all others
 * in the UniProt sample. I and L count as one letter. Nothing is timed or drawn at random.
 */
final class ChanceSuite {
  private static final List<String> GENERA = List.of("Homo", "Escherichia", "Arabidopsis");

  /** The shortest and the longest peptide of each row of the table, in residues. */
  private static final int[][] LENGTHS = {
    {7, 7}, {8, 8}, {9, 9}, {10, 10}, {11, 11}, {12, 12}, {13, 15}, {16, 20}, {21, 30}
  };

  private static final int SHORTEST = 7;
  private static final int LONGEST = 30;

  /** Each column searches every so-many-th protein, which gives three sizes of database. */
  private static final int[] STRIDES = {9, 3, 1};

  private final Set<String> peptides = new TreeSet<>();
  private final List<String> proteins = new ArrayList<>();

  private ChanceSuite() {}

  static void run() throws IOException {
    ChanceSuite suite = new ChanceSuite();
    suite.read();
    suite.dropPeptidesThatOccur();
    suite.print();
  }

  private void read() throws IOException {
    try (ParikhIndex all = IndexBuilder.create().add(Corpus.PROTEINS.source()).openTemporary()) {
      for (long number = 0; number < all.info().records(); number++) {
        RecordInfo record = all.record(number);
        String protein = all.extract(number, 0, record.length()).replace('I', 'L');
        if (GENERA.stream().anyMatch(genus -> record.description().contains("OS=" + genus + " "))) {
          digest(protein);
        } else {
          proteins.add(protein);
        }
      }
    }
  }

  /** Cuts as trypsin does, after each K or R that no P follows, and keeps the usual peptides. */
  private void digest(String protein) {
    for (String peptide : protein.split("(?<=[KR])(?!P)", -1)) {
      if (peptide.length() >= SHORTEST
          && peptide.length() <= LONGEST
          && peptide.matches("[ACDEFGHKLMNPQRSTVWY]+")) {
        peptides.add(peptide);
      }
    }
  }

  /** Removes the peptides that some protein holds letter for letter, as those are true matches. */
  private void dropPeptidesThatOccur() {
    Set<String> starts = new HashSet<>();
    peptides.forEach(peptide -> starts.add(peptide.substring(0, SHORTEST)));
    for (String protein : proteins) {
      for (int from = 0; from + SHORTEST <= protein.length(); from++) {
        if (starts.contains(protein.substring(from, from + SHORTEST))) {
          for (int to = from + SHORTEST; to <= Math.min(from + LONGEST, protein.length()); to++) {
            peptides.remove(protein.substring(from, to));
          }
        }
      }
    }
  }

  private void print() throws IOException {
    List<Query> queries = peptides.stream().map(Query::anagramOf).toList();
    List<String> titles = new ArrayList<>(List.of("Residues", "Peptides"));
    List<boolean[]> columns = new ArrayList<>();
    for (int stride : STRIDES) {
      IndexBuilder builder = IndexBuilder.create();
      long residues = 0;
      for (int i = 0; i < proteins.size(); i += stride) {
        builder.addRecord("p" + i, proteins.get(i));
        residues += proteins.get(i).length();
      }
      try (ParikhIndex index = builder.openTemporary()) {
        columns.add(index.containsEach(queries, SearchOptions.defaults()));
      }
      titles.add(String.format(Locale.ROOT, "In %.1f million residues", residues / 1e6));
    }
    Table table = new Table("Peptides that match by chance", titles.toArray(String[]::new));
    for (int[] lengths : LENGTHS) {
      table.row(row(lengths[0], lengths[1], queries, columns).toArray());
    }
  }

  /** Returns the cells for the peptides of {@code shortest} to {@code longest} residues. */
  private static List<String> row(
      int shortest, int longest, List<Query> queries, List<boolean[]> columns) {
    int total = 0;
    int[] matched = new int[columns.size()];
    for (int i = 0; i < queries.size(); i++) {
      if (queries.get(i).length() >= shortest && queries.get(i).length() <= longest) {
        total++;
        for (int column = 0; column < matched.length; column++) {
          matched[column] += columns.get(column)[i] ? 1 : 0;
        }
      }
    }
    List<String> cells = new ArrayList<>();
    cells.add(shortest + (longest > shortest ? " to " + longest : ""));
    cells.add(String.format(Locale.ROOT, "%,d", total));
    for (int count : matched) {
      cells.add(String.format(Locale.ROOT, "%.1f%%", 100.0 * count / total));
    }
    return cells;
  }
}
