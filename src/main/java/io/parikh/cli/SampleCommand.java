package io.parikh.cli;

import io.parikh.ParikhIndex;
import io.parikh.model.Alphabet;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sample",
    description = "Draw background windows that resemble the regions of a BED file.",
    footer = "  parikh sample genome.pkx --like peaks.bed -n 5 --within 1%% --seed 7")
final class SampleCommand extends Subcommand {
  @Parameters(paramLabel = "INDEX", description = "The index to draw from.")
  String file = "";

  @Option(
      names = "--like",
      required = true,
      paramLabel = "BED",
      description = "The regions to resemble.")
  String like = "";

  @Option(
      names = {"-n", "--draws"},
      paramLabel = "N",
      description = "Windows for each region; 1 by default.")
  int draws = 1;

  @Option(
      names = "--match",
      paramLabel = "WHAT",
      description = "gc (the default for DNA) or composition.")
  @Nullable String match;

  @Option(
      names = "--within",
      paramLabel = "P%",
      description = "The tolerance in percentage points; 2%% by default.")
  String within = "2%";

  @Option(
      names = "--exclude",
      paramLabel = "BED",
      description = "Regions that no draw may overlap. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "S", description = "The random seed; 0 by default.")
  long seed;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The BED files' encoding, if not evident.")
  @Nullable String encoding;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results to this file.")
  @Nullable String output;

  @Override
  int run(Terminal terminal) throws IOException {
    require(draws >= 1, "-n must be at least 1");
    // A bare 0.02 could mean 2% or 0.02%.
    require(
        within.matches("0|(\\d+\\.?\\d*|\\.\\d+) ?%") && tolerance() <= 100,
        "--within is '" + within + "', expected a percentage from 0% to 100%, such as 2%");
    List<String> inputs = new ArrayList<>(excludes);
    inputs.addAll(List.of(like, file));
    requireOneStandardInput(inputs);
    try (ParikhIndex index = open(file, Verification.STRUCTURE)) {
      String likeness =
          match != null ? match : index.info().alphabet() == Alphabet.DNA ? "gc" : "composition";
      SampleOptions options =
          SampleOptions.defaults()
              .withDraws(draws)
              .withTolerance(tolerance())
              .withSeed(seed)
              .withLikeness(choice("--match", likeness, SampleOptions.Likeness.class));
      Terminal.Reader<List<Region>> bed =
          (stream, name) -> listReader(terminal, encoding).regions(stream, name, index);
      List<Region> regions = terminal.read(like, bed);
      List<Region> excluded = new ArrayList<>();
      for (String exclude : excludes) {
        excluded.addAll(terminal.read(exclude, bed));
      }
      if (regions.isEmpty()) {
        terminal.warn(like + ": the file holds no region");
      }
      List<Sample> samples = index.sample(regions, options.withExcluded(excluded));
      try (Output out = Output.to(output, terminal, inputs)) {
        for (Sample sample : samples) {
          write(sample, out, terminal);
        }
      }
    }
    return 0;
  }

  private double tolerance() {
    return Double.parseDouble(within.replace("%", ""));
  }

  private void write(Sample sample, Output out, Terminal terminal) throws IOException {
    for (Region draw : sample.draws()) {
      out.field(draw.recordName())
          .field(draw.start())
          .field(draw.end())
          .field(draw.name())
          .field(0)
          .field("+")
          .endRow();
    }
    if (sample.draws().size() < draws) {
      Region source = sample.source();
      terminal.warn(
          "region "
              + source.name()
              + " ("
              + source.recordName()
              + " "
              + source.start()
              + " "
              + source.end()
              + "): "
              + sample.draws().size()
              + " of "
              + draws
              + " drawn, as no eligible window is left");
    }
  }
}
