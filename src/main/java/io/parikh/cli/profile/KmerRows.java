package io.parikh.cli.profile;

import io.parikh.cli.output.Output;
import io.parikh.model.Kmers;
import io.parikh.model.Region;
import io.parikh.model.RegionSet;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Rows with the count of each word. */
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
  void endTotal(RegionSet regions) throws IOException {
    long length =
        regions
            .included()
            .map(all -> all.mapToLong(Region::length).sum())
            .orElseGet(() -> profile.counting().index().info().letters());
    end(length, kmers.total(regions));
  }

  private void end(long length, long[] counts) throws IOException {
    out.field(length);
    for (long count : counts) {
      out.field(count);
    }
    out.endRow();
  }
}
