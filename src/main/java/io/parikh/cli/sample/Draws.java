package io.parikh.cli.sample;

import io.parikh.ParikhIndex;
import io.parikh.cli.options.RegionOptions;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Fasta;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.model.Background;
import io.parikh.model.Match;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.Strand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The control windows that {@code sample} has drawn, and the ways to write them.
 *
 * @param windows all draws in order, with the numbers of their records
 */
public record Draws(
    ParikhIndex index, SampleOptions options, Background background, List<Match> windows) {
  private static final byte[] FORWARD = {'+'};

  public static Draws of(ParikhIndex index, List<Region> regions, SampleOptions options) {
    List<Match> windows = new ArrayList<>();
    return new Draws(index, options, index.background(regions, options, windows::add), windows);
  }

  public void writeBed(Output out) throws IOException {
    for (Sample sample : background.samples()) {
      for (Region draw : sample.draws()) {
        out.bed(draw).field(0).field(FORWARD).endRow();
      }
    }
  }

  public void writeFasta(Output out) throws IOException {
    Fasta fasta =
        new Fasta(
            index,
            out,
            options.progress(),
            windows.stream().mapToLong(draw -> draw.end() - draw.start()).sum());
    for (Match draw : windows) {
      fasta.write(
          draw.record(),
          List.of(draw.region()),
          Strand.FORWARD,
          Fasta.header(draw.recordName(), draw.start(), draw.end())
              + " "
              + background.samples().get(draw.query()).source().name());
    }
  }

  /** Returns the samples whose regions got fewer draws than were asked for. */
  private List<Sample> unmatched() {
    return background.samples().stream()
        .filter(sample -> sample.draws().size() < options.draws())
        .toList();
  }

  public void writeUnmatched(Output out) throws IOException {
    for (Sample sample : unmatched()) {
      out.bed(sample.source()).endRow();
    }
  }

  /**
   * Prints a notice if some draws needed wider tolerances than those of {@code matching}, and a
   * warning if some regions got too few draws.
   */
  public void report(Matching matching, Terminal terminal) {
    if (background.widenedDraws() > 0) {
      terminal.note(
          "parikh: "
              + background.widenedDraws()
              + " of "
              + windows.size()
              + " draws needed a wider tolerance; the widest was "
              + matching.widened(background.widening()));
    }
    List<Sample> unmatched = unmatched();
    if (!unmatched.isEmpty()) {
      terminal.warn(
          unmatched.size()
              + (unmatched.size() == 1 ? " region" : " regions")
              + " got too few draws: "
              + RegionOptions.firstFew(
                  unmatched.stream().limit(3).map(this::describe).toList(), unmatched.size())
              + (options.nearest()
                  ? ""
                  : " (--nearest widens the tolerance, and --unmatched lists them)"));
    }
  }

  /**
   * Returns, for a warning, the region of {@code sample}, how many draws it got, and why it got no
   * more.
   */
  private String describe(Sample sample) {
    Region source = sample.source();
    String cause =
        source.length() < options.width()
            ? "its record is shorter than the width"
            : source.length() == 0
                ? "it is empty"
                : index.composition(source).symbols() == 0
                    ? "it has only barriers"
                    : "no eligible window is left";
    return Escapes.bedName(source.name())
        + " ("
        + source.recordName()
        + " "
        + source.start()
        + " "
        + source.end()
        + ") "
        + sample.draws().size()
        + " of "
        + options.draws()
        + ", as "
        + cause;
  }
}
