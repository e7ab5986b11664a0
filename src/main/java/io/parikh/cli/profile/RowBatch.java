package io.parikh.cli.profile;

import io.parikh.cli.output.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Some consecutive output rows of {@code profile}, counted and formatted on any thread.
 *
 * @param rows the text of the rows, in UTF-8
 * @param values the value of each of the {@code parts} for a track or a plot, or NaN
 */
record RowBatch(List<Part> parts, byte[] rows, double[] values) {
  static RowBatch count(Profile profile, List<Part> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(96 * parts.size());
    Output rows = new Output(bytes);
    Rows writer = profile.rows(rows);
    double[] values = new double[parts.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = writer.write(parts.get(i));
      }
      rows.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new RowBatch(parts, bytes.toByteArray(), values);
  }
}
