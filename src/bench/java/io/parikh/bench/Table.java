package io.parikh.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints a Markdown table row by row, and can draw it. */
public final class Table {
  private final List<String> lines = new ArrayList<>();

  public Table(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) columns);
    System.out.println("|" + " --- |".repeat(columns.length));
  }

  public void row(Object... cells) {
    List<String> texts =
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
                        : cell.toString())
            .toList();
    lines.add(String.join("\t", texts));
    System.out.println("| " + String.join(" | ", texts) + " |");
  }

  /** A table of commands, each beside another. */
  public static Table ofPairs(String title) {
    return new Table(title, "Job", "s", "Beside", "s", "Times as long");
  }

  /** Times two commands in turns, for such a table. */
  public void beside(String job, int rounds, String command, String otherJob, String other)
      throws IOException {
    double[] seconds = Turns.ofCommands(rounds, command, other);
    row(job, seconds[0], otherJob, seconds[1], seconds[0] / seconds[1]);
  }

  /** Draws the other columns against the first, on logarithmic axes, with gnuplot. */
  void plot(String name, String title, String yLabel) throws IOException {
    Path file = Files.createDirectories(Path.of("target/plots")).resolve(name + ".svg");
    String[] columns = lines.get(0).split("\t", -1);
    List<String> curves = new ArrayList<>();
    for (int column = 1; column < columns.length; column++) {
      curves.add("$rows using 1:" + (column + 1) + " with " + CurveStyles.of(columns[column]));
    }
    String script =
        String.join(
            "\n",
            "set terminal svg size 760,420 background 'white' font 'sans,13'",
            "set output '" + file + "'",
            "set datafile separator tab",
            "set title '" + title + "'; set xlabel 'query length m'; set ylabel '" + yLabel + "'",
            "set logscale xy; set grid; set key outside right autotitle columnheader",
            "$rows << END",
            String.join("\n", lines),
            "END",
            "plot " + String.join(", ", curves),
            "");
    Files.writeString(file.resolveSibling(name + ".gp"), script);
    Shell.run("gnuplot target/plots/" + name + ".gp");
  }
}
