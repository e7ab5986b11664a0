package io.parikh.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Repeated;
import io.parikh.model.Composition;
import io.parikh.model.Region;
import java.io.IOException;
import java.util.List;

/** Writes the rows of a profile in one form. Not safe across threads. */
final class RowWriter {
  private static final List<String> NUC_TITLES =
      List.of(
          "pct_at", "pct_gc", "num_A", "num_C", "num_G", "num_T", "num_N", "num_oth", "seq_len");
  private static final long[] NO_COUNTS = {};

  private final Profile profile;
  private final Output out;
  private final Column[] columns;
  private final double[] values;
  private final boolean[] ratios;
  private final Repeated recordName;
  private final Repeated name;

  RowWriter(Profile profile, Output out) {
    this.profile = profile;
    this.out = out;
    columns = profile.columns().toArray(new Column[0]);
    values = new double[columns.length];
    ratios = new boolean[columns.length];
    for (int i = 0; i < columns.length; i++) {
      ratios[i] = columns[i].isRatio();
    }
    boolean table = profile.form() == Form.TABLE;
    recordName = new Repeated(table ? Escapes::cell : Escapes::bedRecord);
    name = new Repeated(table ? Escapes::cell : Escapes::bedName);
  }

  void header() throws IOException {
    if (profile.form() == Form.TABLE || profile.form() == Form.BED) {
      out.field(
          (profile.form() == Form.BED ? "#record\tstart\tend\tname" : "name\trecord\tstart\tend")
              .getBytes(UTF_8));
      for (Column column : columns) {
        out.field(Escapes.symbols(column.title(), profile.index().info().alphabet()));
      }
      out.endRow();
    }
  }

  /** The header of the nuc form numbers the user's columns, so it waits for the first row. */
  void nucHeader(Part first) throws IOException {
    int own = first.row() == null ? 3 : first.row().cells().size();
    for (int i = 0; i < own + NUC_TITLES.size(); i++) {
      out.field(
          ((i == 0 ? "#" : "") + (i + 1) + "_" + (i < own ? "usercol" : NUC_TITLES.get(i - own)))
              .getBytes(UTF_8));
    }
    out.endRow();
  }

  /** Takes the value of a track, which the other forms ignore. */
  void write(Part part, Composition composition, double value) throws IOException {
    Region range = part.range();
    switch (profile.form()) {
      case TABLE -> {
        out.field(name.of(range.name()))
            .field(recordName.of(range.recordName()))
            .field(range.start() + 1)
            .field(range.end());
        columns(composition);
      }
      case BED -> {
        place(range).field(name.of(range.name()));
        columns(composition);
      }
      case NUC -> nuc(part, composition);
      case BEDGRAPH -> {
        if (Double.isFinite(value)) {
          place(range).ratio(value).endRow();
        }
      }
      case WIG -> wig(part, value);
    }
  }

  private Output place(Region range) throws IOException {
    return out.field(recordName.of(range.recordName())).field(range.start()).field(range.end());
  }

  private void columns(Composition composition) throws IOException {
    long[] counts = columns[1].kind() == Column.Kind.SYMBOL ? composition.counts() : NO_COUNTS;
    for (int i = 0; i < values.length; i++) {
      values[i] = columns[i].in(composition, counts);
    }
    out.endRow(values, ratios);
  }

  /** bedtools divides in single precision, and by the whole length. */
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

  private void wig(Part part, double value) throws IOException {
    if (part.opens()) {
      out.raw(
          "fixedStep chrom="
              + Escapes.bedRecord(part.range().recordName()).replace(" ", "\\x20")
              + " start="
              + (part.range().start() + 1)
              + " step="
              + profile.cut().step()
              + " span="
              + profile.cut().tile()
              + "\n");
    }
    (Double.isFinite(value) ? out.ratio(value) : out.raw("-1")).endRow();
  }
}
