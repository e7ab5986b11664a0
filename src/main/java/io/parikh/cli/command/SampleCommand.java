package io.parikh.cli.command;

import io.parikh.ParikhIndex;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Terminal;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.cli.syntax.Syntax;
import io.parikh.model.Alphabet;
import io.parikh.model.Region;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import io.parikh.model.Verification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Draws matched backgrounds. */
final class SampleCommand implements Subcommand {
  private static final Option LIKE =
      Option.of("--like", Option.Kind.REQUIRED_TEXT, "BED", "The regions to resemble.");
  private static final Option DRAWS =
      Option.of("-n --draws", Option.Kind.INT, "N", "Windows for each region; 1 by default.");
  private static final Option MATCH =
      Option.text("--match", "WHAT", "gc (the default for DNA) or composition.");
  private static final Option WITHIN =
      Option.text("--within", "P%", "The tolerance in percentage points; 2%% by default.");
  private static final Option EXCLUDE =
      Option.repeated("--exclude", "BED", "Regions that no draw may overlap. Repeatable.");
  private static final Option SEED =
      Option.of("--seed", Option.Kind.LONG, "S", "The random seed; 0 by default.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Draw background windows that resemble the regions of a BED file.",
        List.of("parikh sample genome.pkx --like peaks.bed -n 5 --within 1%% --seed 7"),
        List.of(new Syntax.Operand("INDEX", false, "The index to draw from.")),
        List.of(
            LIKE,
            DRAWS,
            MATCH,
            WITHIN,
            EXCLUDE,
            SEED,
            SharedOptions.ENCODING.describedAs("The BED files' encoding, if not evident."),
            SharedOptions.OUTPUT));
  }

  @Override
  public int run(Arguments args, Terminal terminal) throws IOException {
    String file = args.operands().get(0);
    String like = args.text(LIKE, "");
    String within = args.text(WITHIN, "2%");
    List<String> excludes = args.all(EXCLUDE);
    int draws = (int) args.number(DRAWS, 1);
    Misuse.unless(draws >= 1, "-n must be at least 1");
    // A bare 0.02 could mean 2% or 0.02%.
    Misuse.unless(
        within.matches("0|(\\d+\\.?\\d*|\\.\\d+) ?%") && tolerance(within) <= 100,
        "--within is '" + within + "', expected a percentage from 0% to 100%, such as 2%");
    List<String> inputs = new ArrayList<>(excludes);
    inputs.addAll(List.of(like, file));
    SharedOptions.requireOneStandardInput(inputs);
    try (ParikhIndex index = SharedOptions.open(file, Verification.STRUCTURE)) {
      SampleOptions.Likeness usual =
          index.info().alphabet() == Alphabet.DNA
              ? SampleOptions.Likeness.GC
              : SampleOptions.Likeness.COMPOSITION;
      SampleOptions options =
          SampleOptions.defaults()
              .withDraws(draws)
              .withTolerance(tolerance(within))
              .withSeed(args.number(SEED, 0))
              .withLikeness(args.choice(MATCH, usual));
      Terminal.Reader<List<Region>> bed =
          (stream, name) -> SharedOptions.listReader(args, terminal).regions(stream, name, index);
      List<Region> regions = terminal.read(like, bed);
      List<Region> excluded = new ArrayList<>();
      for (String exclude : excludes) {
        excluded.addAll(terminal.read(exclude, bed));
      }
      if (regions.isEmpty()) {
        terminal.warn(like + ": the file holds no region");
      }
      List<Sample> samples = index.sample(regions, options.withExcluded(excluded));
      try (Output out = SharedOptions.output(args, terminal, inputs)) {
        for (Sample sample : samples) {
          write(sample, draws, out, terminal);
        }
      }
    }
    return 0;
  }

  private static double tolerance(String within) {
    return Double.parseDouble(within.replace("%", ""));
  }

  private static void write(Sample sample, int draws, Output out, Terminal terminal)
      throws IOException {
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
