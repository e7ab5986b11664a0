package io.parikh.bench;

/**
 * The look of each curve in the plots, so that one thing has one colour and one marker in them all.
 */
final class CurveStyles {
  private static final String PREDICTED = "predicted, ";

  private record Style(String colour, int marker) {}

  private CurveStyles() {}

  /**
   * Returns gnuplot's style for the curve with this {@code title}. The prediction for an alphabet
   * is a dashed line in that alphabet's colour.
   */
  static String of(String title) {
    boolean predicted = title.startsWith(PREDICTED);
    Style style = styleOf(predicted ? "σ = " + title.substring(PREDICTED.length()) : title);
    return (predicted ? "lines dt 2" : "linespoints ps 0.6 pt " + style.marker())
        + " lw 2 lc rgb '"
        + style.colour()
        + "'";
  }

  private static Style styleOf(String title) {
    return switch (title) {
      case "σ = 2" -> new Style("#ee7733", 5);
      // Three plots show quasi-balanced queries on random text of four symbols, under three titles.
      case "σ = 4", "quasi-balanced", "random text" -> new Style("#0077bb", 7);
      case "σ = 16" -> new Style("#009988", 9);
      case "random" -> new Style("#aa4499", 13);
      case "human DNA" -> new Style("#cc3311", 11);
      case "human, own windows" -> new Style("#999933", 4);
      case "window" -> new Style("#888888", 1);
      case "tuned window" -> new Style("#000000", 2);
      case "jump-table" -> new Style("#33bbee", 8);
      case "jump-wavelet" -> new Style("#332288", 6);
      case "auto" -> new Style("#ee3377", 15);
      default -> throw new IllegalArgumentException("CurveStyles has no colour for " + title);
    };
  }
}
