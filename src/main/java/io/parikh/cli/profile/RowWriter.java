package io.parikh.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.output.Output;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.SumOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the usual rows of {@code profile}, with the counts of symbols and the ratios between them,
 * as a table, BED, bedGraph or the output of {@code bedtools nuc}.
 */
final class RowWriter extends Rows {
  private static final List<String> NUC_TITLES =
      List.of(
          "pct_at", "pct_gc", "num_A", "num_C", "num_G", "num_T", "num_N", "num_oth", "seq_len");
  private static final long[] NO_COUNTS = {};

  private final Column[] columns;
  private final double[] values;
  private final boolean[] ratios;

  RowWriter(Profile profile, Output out) {
    super(profile, out);
    columns = profile.columns().toArray(new Column[0]);
    values = new double[columns.length];
    ratios = new boolean[columns.length];
    for (int i = 0; i < columns.length; i++) {
      ratios[i] = columns[i].isRatio();
    }
  }

  @Override
  List<String> titles() {
    return profile.columns().stream().map(Column::title).toList();
  }

  /**
   * Writes the header of {@code --nuc}. It numbers the columns of the user's region file, so it
   * needs {@code first}, the first row.
   */
  void nucHeader(Part first) throws IOException {
    int own = first.row() == null ? 3 : first.row().cells().size();
    for (int i = 0; i < own + NUC_TITLES.size(); i++) {
      out.field(
          ((i == 0 ? "#" : "") + (i + 1) + "_" + (i < own ? "usercol" : NUC_TITLES.get(i - own)))
              .getBytes(UTF_8));
    }
    out.endRow();
  }

  @Override
  double write(Part part) throws IOException {
    if (profile.skips(part)) {
      return Double.NaN;
    }
    Composition composition = profile.counting().of(part);
    Column valued = profile.value();
    double value = valued == null ? Double.NaN : profile.counting().value(valued, composition);
    Form form = profile.form();
    if (form == Form.NUC) {
      nuc(part, composition);
    } else if (!form.isTrack()) {
      begin(part.range());
      columns(composition);
    } else if (form == Form.BEDGRAPH && Double.isFinite(value)) {
      Region shown = profile.cut().shown(part.range());
      if (shown.length() > 0 || !profile.cut().middle()) {
        place(shown).ratio(value).endRow();
      }
    }
    return value;
  }

  @Override
  void writeTotal(RegionSet regions) throws IOException {
    Composition total = profile.counting().index().total(regions);
    beginGroup("total");
    columns(total);
  }

  @Override
  void writeSums(Stream<Segment> segments, SumOptions options) throws IOException {
    try (Stream<Composition> sums = profile.counting().index().sums(segments, options)) {
      for (Iterator<Composition> each = sums.iterator(); each.hasNext(); ) {
        Composition sum = each.next();
        beginGroup(sum.region().name());
        columns(sum);
      }
    }
  }

  /** Writes the value of each column for {@code composition}, and ends the row. */
  private void columns(Composition composition) throws IOException {
    long[] counts = columns[1].kind() == Column.Kind.SYMBOL ? composition.counts() : NO_COUNTS;
    for (int i = 0; i < values.length; i++) {
      values[i] = columns[i].in(composition, counts);
    }
    if (!profile.counting().hasRatios(composition)) {
      Arrays.setAll(values, i -> ratios[i] ? Double.NaN : values[i]);
    }
    out.endRow(values, ratios);
  }

  /**
   * Writes the row of {@code part} as {@code bedtools nuc} does, which divides in single precision
   * and by the length with its barriers.
   */
  private void nuc(Part part, Composition composition) throws IOException {
    if (part.row() == null) {
      place(part.range());
    } else {
      for (String cell : part.row().cells()) {
        out.field(cell.getBytes(UTF_8));
      }
    }
    long a = composition.bases('A');
    long c = composition.bases('C');
    long g = composition.bases('G');
    long t = composition.bases('T');
    float length = (float) composition.length();
    out.ratio((float) (a + t) / length)
        .ratio((float) (c + g) / length)
        .field(a)
        .field(c)
        .field(g)
        .field(t)
        .field(composition.unknownBases())
        .field(composition.barriers() - composition.unknownBases())
        .field(composition.length())
        .endRow();
  }
}
