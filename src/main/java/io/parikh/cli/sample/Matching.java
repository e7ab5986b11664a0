package io.parikh.cli.sample;

import io.parikh.cli.options.SharedOptions;
import io.parikh.cli.syntax.Arguments;
import io.parikh.cli.syntax.Misuse;
import io.parikh.cli.syntax.Option;
import io.parikh.model.SampleOptions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values of --match and --within: in what a draw of {@code sample} must resemble its region,
 * and how closely.
 *
 * @param names the items of --match in lower case, such as "gc"; none for the index's default
 * @param tolerances in percentage points: one for all the names, or one for each
 */
public record Matching(List<String> names, List<BigDecimal> tolerances) {
  public static final Option MATCH =
      Option.text(
          "--match",
          "WHAT",
          "What must be alike: any of gc (the default for DNA), masked (lower case) and cpg, with commas; or composition, the share of every letter.");
  public static final Option WITHIN =
      Option.text(
          "--within",
          "P%[,P%...]",
          "The tolerance in percentage points, for all or for each; 2%% by default.");

  private static final BigDecimal ALL = BigDecimal.valueOf(100);

  public static Matching read(Arguments args) {
    String match = args.text(MATCH);
    List<String> names =
        match == null
            ? List.of()
            : Stream.of(match.toLowerCase(Locale.ROOT).split(",", -1)).map(String::strip).toList();
    Misuse.unless(
        names.equals(List.of("composition"))
            || (List.of("gc", "masked", "cpg").containsAll(names)
                && Set.copyOf(names).size() == names.size()),
        "--match is '"
            + match
            + "', expected composition, or any of gc, masked and cpg with commas between them");
    String within = args.text(WITHIN, "2%");
    List<BigDecimal> tolerances = new ArrayList<>();
    for (String each : within.split(", ?", -1)) {
      tolerances.add(SharedOptions.percentage(WITHIN, each, within));
    }
    Misuse.unless(
        tolerances.size() == 1 || tolerances.size() == names.size(),
        "--within has "
            + tolerances.size()
            + " tolerances; give one, or one for each share of --match");
    return new Matching(names, tolerances);
  }

  public SampleOptions applyTo(SampleOptions options) {
    SampleOptions matched = options.withTolerance(tolerances.get(0).doubleValue());
    if (names.equals(List.of("gc")) || names.contains("composition")) {
      return matched.withLikeness(
          SampleOptions.Likeness.valueOf(names.get(0).toUpperCase(Locale.ROOT)));
    }
    for (int i = 0; i < names.size(); i++) {
      matched =
          matched.withShare(
              SampleOptions.Share.valueOf(names.get(i).toUpperCase(Locale.ROOT)),
              tolerances.get(i % tolerances.size()).doubleValue());
    }
    return matched;
  }

  /**
   * Returns the tolerances, each raised by {@code points} percentage points to at most 100, as a
   * value for --within.
   */
  String widened(int points) {
    return tolerances.stream()
        .map(
            each ->
                each.add(BigDecimal.valueOf(points)).min(ALL).stripTrailingZeros().toPlainString()
                    + "%")
        .collect(Collectors.joining(","));
  }
}
