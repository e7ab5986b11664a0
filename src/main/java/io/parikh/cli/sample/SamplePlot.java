package io.parikh.cli.sample;

import io.parikh.ParikhIndex;
import io.parikh.cli.output.Escapes;
import io.parikh.cli.plot.Histogram;
import io.parikh.model.Composition;
import io.parikh.model.Sample;
import io.parikh.model.SampleOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * The plot of {@code sample}. For each matched property, such as GC content, it overlays the
 * histograms of the regions, the draws and the whole text.
 */
public final class SamplePlot {
  /**
   * The histogram of the whole text is made from at most this many windows, evenly spread, with the
   * lengths of the regions.
   */
  private static final int TEXT_WINDOWS = 50_000;

  /**
   * The most histograms in a plot. Under {@code --match composition} only this many of the most
   * frequent symbols get one.
   */
  private static final int MOST_PANELS = 4;

  private final Draws draws;
  private final ParikhIndex index;
  private final Map<Histogram, ToDoubleFunction<Composition>> panels = new LinkedHashMap<>();

  public SamplePlot(Draws draws) {
    this.draws = draws;
    index = draws.index();
    SampleOptions options = draws.options();
    if (options.shares().isEmpty()
        && options.likeness(index.alphabet()) == SampleOptions.Likeness.COMPOSITION) {
      index.info().symbolCounts().entrySet().stream()
          .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
          .limit(MOST_PANELS)
          .forEach(
              symbol ->
                  addPanel(
                      "share of '" + Escapes.message(symbol.getKey()) + "'",
                      region -> region.count(symbol.getKey())));
      return;
    }
    for (SampleOptions.Share share :
        options.shares().isEmpty() ? Set.of(SampleOptions.Share.GC) : options.shares().keySet()) {
      switch (share) {
        case GC -> addPanel("GC content", region -> region.count("GC"));
        case MASKED -> addPanel("share in lower case", Composition::masked);
        case CPG -> addPanel("CpG for each base", Composition::cpg);
      }
    }
  }

  private void addPanel(String title, ToLongFunction<Composition> count) {
    panels.put(
        new Histogram(title, 3, false),
        region -> count.applyAsLong(region) / (double) region.symbols());
  }

  /**
   * Adds {@code region} to each histogram, in the {@code series} of the regions (0), the draws (1)
   * or the whole text (2).
   */
  private void add(int series, Composition region) {
    panels.forEach((histogram, share) -> histogram.add(series, share.applyAsDouble(region), 1));
  }

  public String draw(String indexName) {
    List<Sample> samples = draws.background().samples();
    samples.forEach(sample -> add(0, index.composition(sample.source())));
    draws
        .windows()
        .forEach(draw -> add(1, index.composition(draw.record(), draw.start(), draw.end())));
    long letters = index.info().letters();
    long number = 0;
    long before = 0;
    for (int i = 0; i < TEXT_WINDOWS && !samples.isEmpty(); i++) {
      long position = letters * i / TEXT_WINDOWS;
      for (; position >= before + index.record(number).length(); number++) {
        before += index.record(number).length();
      }
      long end = position - before + samples.get(i % samples.size()).source().length();
      Composition window =
          end <= index.record(number).length()
              ? index.composition(number, position - before, end)
              : null;
      if (window != null && window.barriers() == 0) {
        add(2, window);
      }
    }
    return Histogram.draw(
        "Background drawn from " + indexName,
        "percent of the series",
        List.of(
            String.format(Locale.ROOT, "regions (%,d)", samples.size()),
            String.format(Locale.ROOT, "draws (%,d)", draws.windows().size()),
            "whole text"),
        List.copyOf(panels.keySet()));
  }
}
