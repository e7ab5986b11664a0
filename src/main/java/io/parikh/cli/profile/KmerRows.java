package io.parikh.cli.profile;

import io.parikh.cli.output.Output;
import io.parikh.model.KmerSum;
import io.parikh.model.Kmers;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import io.parikh.model.Segment;
import io.parikh.model.SumOptions;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Writes the rows of {@code profile --kmers}, which have a column for each k-mer's count. */
final class KmerRows extends Rows {
  private final Kmers kmers;

  KmerRows(Profile profile, Kmers kmers, Output out) {
    super(profile, out);
    this.kmers = kmers;
  }

  @Override
  List<String> titles() {
    return Stream.concat(Stream.of("length"), kmers.words().stream()).toList();
  }

  @Override
  double write(Part part) throws IOException {
    List<Region> blocks = part.blocks();
    long[] counts = kmers.count(part.record(), blocks, profile.counting().kept());
    long length = 0;
    for (Region block : blocks) {
      length += block.length();
    }
    begin(part.range());
    end(length, part.reverse() ? kmers.reverseComplement(counts) : counts);
    return Double.NaN;
  }

  @Override
  void writeTotal(RegionSet regions) throws IOException {
    long length =
        regions
            .included()
            .map(all -> all.mapToLong(Region::length).sum())
            .orElseGet(() -> profile.counting().index().info().letters());
    long[] counts = kmers.total(regions);
    beginGroup("total");
    end(length, counts);
  }

  @Override
  void writeSums(Stream<Segment> segments, SumOptions options) throws IOException {
    try (Stream<KmerSum> sums = kmers.sums(segments, options)) {
      for (Iterator<KmerSum> each = sums.iterator(); each.hasNext(); ) {
        KmerSum sum = each.next();
        beginGroup(sum.name());
        end(sum.length(), sum.counts());
      }
    }
  }

  private void end(long length, long[] counts) throws IOException {
    out.field(length);
    for (long count : counts) {
      out.field(count);
    }
    out.endRow();
  }
}
