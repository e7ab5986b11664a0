package io.parikh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.parikh.model.Region;
import io.parikh.testing.Scratch;
import io.parikh.testing.Text;
import io.parikh.testing.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The rows of --sum-by are the sums of the plain rows, which this test adds up by itself. */
class SumProperties extends CommandFixture {
  private static final List<String> RATIOS = List.of("gc", "gc_skew", "cpg_oe");
  private static final int FIRST_COUNT = 4;

  @Property(tries = 60, seed = "1")
  void sumsAreThoseOfThePlainRows(@ForAll Trial random) throws IOException {
    try (Scratch scratch = new Scratch()) {
      folder = scratch.folder();
      boolean dna = random.nextInt(4) > 0;
      List<String> records = new ArrayList<>();
      Map<String, String> files = new HashMap<>();
      List<String> operands = writeTexts(random, dna, records, files);
      Text text = new Text("", dna, records);
      for (String group : List.of("file", "record", "name", "all")) {
        List<String> call = new ArrayList<>(operands);
        addRows(random, text, group.equals("name"), call);
        int mostBarriers = addCounts(random, dna, call);
        List<String> plain = rows(call);
        call.addAll(List.of("--sum-by", group, "--threads", "" + random.nextInt(1, 4)));
        List<String> sums = rows(call);
        assertEquals(plain.get(0), sums.get(0));
        check(addUp(plain, group, files), sums, mostBarriers, call.toString());
      }
    }
  }

  private List<String> rows(List<String> call) {
    Result result = run(call.toArray(String[]::new));
    assertEquals(0, result.status(), result.err());
    return result.out().lines().toList();
  }

  /**
   * Writes some sequence files and indexes, and returns the start of a command on them. It fills
   * {@code records} with the letters of r0, r1 and so on, and {@code files} with the file of each
   * name.
   */
  private List<String> writeTexts(
      Trial random, boolean dna, List<String> records, Map<String, String> files)
      throws IOException {
    String alphabet = dna ? "dna" : "protein";
    List<String> call = new ArrayList<>(List.of("profile", "--quiet", "--alphabet", alphabet));
    for (int number = 0, count = random.nextInt(1, 6); number < count; number++) {
      boolean indexed = number > 0 && random.nextInt(4) == 0;
      String name = path(number + (indexed ? ".pkx" : ".fa"));
      StringBuilder fasta = new StringBuilder();
      for (String letters :
          Text.of(random, dna ? "ACGT" : "EFILPQ", dna, 50 + random.nextInt(random.size(2000)))
              .records()) {
        files.put("r" + records.size(), name);
        fasta.append(
            ">r"
                + records.size()
                + "\n"
                + (dna ? Text.softMasked(random, letters) : letters)
                + "\n");
        records.add(letters);
      }
      String source = file(number + ".fa", fasta.toString());
      if (indexed) {
        output("build", source, "-o", name, "--alphabet", alphabet, "--quiet");
      }
      call.add(name);
    }
    return call;
  }

  /**
   * Adds options that choose the rows to {@code call}. They have a file of regions if they are to
   * be {@code named}.
   */
  private void addRows(Trial random, Text text, boolean named, List<String> call)
      throws IOException {
    int cut = random.nextInt(4);
    if (named || random.nextBoolean()) {
      StringBuilder bed = new StringBuilder();
      for (Region region : text.regions(random, random.size(400))) {
        long third = region.length() / 3;
        bed.append(
            String.join(
                "\t",
                region.recordName(),
                "" + region.start(),
                "" + region.end(),
                random.nextInt(5) == 0 ? "." : "g" + random.nextInt(6),
                "0",
                random.nextBoolean() ? "+" : "-",
                "" + region.start(),
                "" + region.end(),
                "0",
                third == 0
                    ? "1\t" + region.length() + "\t0\n"
                    : "2\t" + third + "," + third + "\t0," + (region.length() - third) + "\n"));
      }
      call.addAll(List.of("--regions", file("rows.bed", bed.toString())));
      call.addAll(cut != 0 && random.nextBoolean() ? List.of("--split") : List.of());
      call.addAll(random.nextInt(4) == 0 ? List.of("--region", "r0") : List.of());
    }
    if (cut == 0) {
      call.addAll(List.of("--around", random.nextBoolean() ? "3" : "5,40"));
    } else if (cut == 1) {
      call.addAll(
          List.of("--tiles", "" + random.nextInt(5, 90), "--step", "" + random.nextInt(20, 90)));
    }
    if (random.nextInt(3) == 0) {
      int record = 0;
      while (text.records().get(record).isEmpty()) {
        record++;
      }
      int length = text.records().get(record).length();
      call.addAll(
          List.of(
              "--exclude",
              file(
                  "gaps.bed",
                  "r" + record + "\t" + length / 2 + "\t" + (length / 2 + 1 + length / 4) + "\n")));
    }
  }

  /**
   * Adds options that choose the columns to {@code call}, and returns the percentage of barriers
   * that a ratio may have.
   */
  private static int addCounts(Trial random, boolean dna, List<String> call) {
    call.addAll(dna && random.nextBoolean() ? List.of("--stranded") : List.of());
    int kind = random.nextInt(4);
    if (kind == 0) {
      call.addAll(List.of("--kmers", dna ? "3" : "2"));
      call.addAll(
          dna && random.nextBoolean()
              ? List.of(random.nextBoolean() ? "--canonical" : "--pyrimidine")
              : List.of());
      return 100;
    }
    if (kind == 1) {
      call.addAll(
          dna
              ? List.of("--letters", "G", "--letters", "C", "--letters", "AG")
              : List.of("--letters", "IL"));
    }
    int mostBarriers = random.nextBoolean() ? 100 : random.nextInt(10);
    call.addAll(List.of("--max-barriers", mostBarriers + "%"));
    return mostBarriers;
  }

  /**
   * Returns the summed count under each title for each group of the {@code plain} rows, in the
   * order of their first rows.
   */
  private static Map<String, Map<String, Long>> addUp(
      List<String> plain, String group, Map<String, String> files) {
    String[] titles = plain.get(0).split("\t", -1);
    Map<String, Map<String, Long>> sums =
        new LinkedHashMap<>(group.equals("all") ? Map.of("all", new HashMap<>()) : Map.of());
    for (String row : plain.subList(1, plain.size())) {
      String[] cells = row.split("\t", -1);
      String key =
          switch (group) {
            case "file" -> files.get(cells[1]);
            case "record" -> cells[1];
            case "name" -> cells[0];
            default -> "all";
          };
      for (int column = FIRST_COUNT; column < cells.length; column++) {
        if (!RATIOS.contains(titles[column])) {
          sums.computeIfAbsent(key, name -> new HashMap<>())
              .merge(titles[column], Long.parseLong(cells[column]), Long::sum);
        }
      }
    }
    return sums;
  }

  private static void check(
      Map<String, Map<String, Long>> expected, List<String> lines, int mostBarriers, String call) {
    String[] titles = lines.get(0).split("\t", -1);
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split("\t", -1)).toList();
    assertEquals(List.copyOf(expected.keySet()), rows.stream().map(row -> row[0]).toList(), call);
    for (String[] row : rows) {
      Map<String, Long> sum = expected.get(row[0]);
      assertEquals(List.of(".", ".", "."), List.of(row).subList(1, FIRST_COUNT));
      for (int column = FIRST_COUNT; column < titles.length; column++) {
        if (RATIOS.contains(titles[column])) {
          assertEquals(
              ratio(titles[column], sum, mostBarriers),
              row[column].equals("NA") ? Double.NaN : Double.parseDouble(row[column]),
              1e-6,
              call);
        } else {
          assertEquals(sum.getOrDefault(titles[column], 0L), Long.parseLong(row[column]), call);
        }
      }
    }
  }

  private static double ratio(String title, Map<String, Long> sum, int mostBarriers) {
    double length = sum.getOrDefault("length", 0L).doubleValue();
    double barriers = sum.getOrDefault("barriers", 0L).doubleValue();
    double c = sum.getOrDefault("C", 0L).doubleValue();
    double g = sum.getOrDefault("G", 0L).doubleValue();
    double ratio =
        switch (title) {
          case "gc" -> (g + c) / (length - barriers);
          case "gc_skew" -> (g - c) / (g + c);
          default -> sum.getOrDefault("cpg", 0L).doubleValue() * (length - barriers) / (c * g);
        };
    return 100 * barriers > mostBarriers * length ? Double.NaN : ratio;
  }
}
