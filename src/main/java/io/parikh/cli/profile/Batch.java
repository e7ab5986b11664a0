package io.parikh.cli.profile;

import io.parikh.cli.output.Output;
import io.parikh.model.Composition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Some rows of a profile, counted and formatted on any thread.
 *
 * @param values the value of each part, for a plot
 */
record Batch(List<Part> parts, byte[] rows, double[] values) {
  static Batch count(Profile profile, List<Part> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(96 * parts.size());
    Output rows = new Output(bytes);
    RowWriter writer = new RowWriter(profile, rows);
    double[] values = new double[parts.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = countOne(profile, parts.get(i), writer);
      }
      rows.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Batch(parts, bytes.toByteArray(), values);
  }

  private static double countOne(Profile profile, Part part, RowWriter writer) throws IOException {
    if (profile.skips(part)) {
      return Double.NaN;
    }
    Composition forward =
        profile.index().composition(part.record(), part.range().start(), part.range().end());
    Composition composition = part.reverse() ? forward.reverseComplement() : forward;
    Column valued = profile.value();
    double value = valued == null ? Double.NaN : valued.value(composition);
    writer.write(part, composition, value);
    return value;
  }
}
