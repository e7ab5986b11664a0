package io.parikh.cli.profile;

import io.parikh.cli.output.Output;
import io.parikh.model.Region;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/**
 * Writes the rows of {@code profile --wide}: one for each region, with a column for each width of
 * {@code --around}.
 */
final class WideRows extends Rows {
  private final Column value;

  WideRows(Profile profile, Column value, Output out) {
    super(profile, out);
    this.value = value;
  }

  @Override
  List<String> titles() {
    return profile.cut().around().stream().map(String::valueOf).toList();
  }

  @Override
  double write(Part part) throws IOException {
    Counting counting = profile.counting();
    begin(part.range());
    for (Iterator<Region> each =
            profile.cut().apply(part.range(), counting.index().record(part.record()));
        each.hasNext(); ) {
      out.ratio(
          counting.value(
              value,
              counting.of(
                  new Part(part.record(), each.next(), part.range(), part.reverse(), null))));
    }
    out.endRow();
    return Double.NaN;
  }
}
