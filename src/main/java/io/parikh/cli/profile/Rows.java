package io.parikh.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.parikh.cli.output.Escapes;
import io.parikh.cli.output.Output;
import io.parikh.cli.output.Repeated;
import io.parikh.model.Alphabet;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.SumOptions;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts and writes the output rows of {@code profile}. Each subclass has its own columns. Not safe
 * across threads.
 */
abstract class Rows {
  private static final byte[] NO_PLACE = ".\t.\t.".getBytes(UTF_8);

  final Profile profile;
  final Output out;
  private final Repeated recordName;
  private final Repeated name;

  Rows(Profile profile, Output out) {
    this.profile = profile;
    this.out = out;
    boolean table = profile.form() == Form.TABLE;
    recordName = new Repeated(table ? Escapes::cell : Escapes::bedRecord);
    name = new Repeated(table ? Escapes::cell : Escapes::bedName);
  }

  /** Returns the headings of the columns that follow name, record, start and end. */
  abstract List<String> titles();

  /**
   * Counts {@code part} and writes its row. Returns its value for a track or a plot, or NaN if it
   * has none.
   */
  abstract double write(Part part) throws IOException;

  /** Writes the one row for the union of {@code regions}. */
  void writeTotal(RegionSet regions) throws IOException {
    throw new IllegalStateException("these rows have no total");
  }

  /**
   * Adds {@code segments} up by the grouping in {@code options}, such as by record, and writes a
   * row for each sum.
   */
  void writeSums(Stream<Segment> segments, SumOptions options) throws IOException {
    throw new IllegalStateException("these rows have no sums");
  }

  /**
   * Begins the row of a total or a sum, with the name {@code group} and "." for the record, start
   * and end.
   */
  final void beginGroup(String group) throws IOException {
    out.field(name.of(group)).field(NO_PLACE);
  }

  final void header() throws IOException {
    if (profile.form() == Form.TABLE || profile.form() == Form.BED) {
      out.field(
          (profile.form() == Form.BED ? "#record\tstart\tend\tname" : "name\trecord\tstart\tend")
              .getBytes(UTF_8));
      Alphabet alphabet = profile.counting().index().alphabet();
      for (String title : titles()) {
        out.field(Escapes.symbols(title, alphabet));
      }
      out.endRow();
    }
  }

  /**
   * Begins a row with the name, record, start and end of {@code range}, in the order and the
   * numbering of a table or of BED.
   */
  final void begin(Region range) throws IOException {
    if (profile.form() == Form.TABLE) {
      out.field(name.of(range.name()))
          .field(recordName.of(range.recordName()))
          .field(range.start() + 1)
          .field(range.end());
    } else {
      place(range).field(name.of(range.name()));
    }
  }

  /** Writes the first three columns of BED for {@code range}. */
  final Output place(Region range) throws IOException {
    return out.field(recordName.of(range.recordName())).field(range.start()).field(range.end());
  }
}
