package io.parikh.spark.source;

import io.parikh.IndexAlphabet;
import io.parikh.ListReader;
import io.parikh.ParikhIndex;
import io.parikh.model.Region;
import io.parikh.model.RegionRow;
import io.parikh.model.RegionSet;
import io.parikh.spark.files.ListedFile;
import io.parikh.spark.files.Listing;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The regions in the files that the options "regions" and "exclude" name. The driver reads the
 * files, and checks each region against the records of all shards.
 *
 * @param included the regions to search or profile, or null for the whole text
 */
record TableRegions(@Nullable List<Range> included, List<Range> excluded) implements Serializable {
  /**
   * A region in a serializable form, to be sent to the tasks: [{@code start}, {@code end}) of a
   * record, counted from 0.
   */
  record Range(String record, long start, long end, String name) implements Serializable {}

  static TableRegions of(
      CaseInsensitiveStringMap options,
      List<ListedFile> shards,
      ListReader reader,
      Configuration conf)
      throws IOException {
    Map<String, Long> lengths = new HashMap<>();
    for (ListedFile shard :
        options.containsKey("regions") || options.containsKey("exclude")
            ? shards
            : List.<ListedFile>of()) {
      try (InputStream front = shard.open(conf)) {
        IndexAlphabet.read(
            front,
            shard.toString(),
            record -> lengths.merge(record.name(), record.length(), Math::max));
      }
    }
    return new TableRegions(
        options.containsKey("regions")
            ? read(options.get("regions"), false, lengths, reader, conf)
            : null,
        options.containsKey("exclude")
            ? read(options.get("exclude"), true, lengths, reader, conf)
            : List.of());
  }

  private static List<Range> read(
      String pattern,
      boolean exclusions,
      Map<String, Long> lengths,
      ListReader reader,
      Configuration conf)
      throws IOException {
    List<Range> ranges = new ArrayList<>();
    for (ListedFile file : new Listing(conf).inputs(List.of(pattern), null)) {
      try (InputStream stream = file.open(conf);
          Stream<RegionRow> rows =
              reader.regionRows(stream, file.toString(), lengths, exclusions)) {
        rows.forEach(
            row ->
                row.parts()
                    .forEach(
                        part ->
                            ranges.add(
                                new Range(
                                    part.recordName(),
                                    part.start(),
                                    part.end(),
                                    row.name().orElse(".")))));
      }
    }
    return ranges;
  }

  /**
   * Returns, in their order, the included regions whose record {@code shard} has, each clipped to
   * that record's length. Returns null if the whole text is wanted.
   */
  @Nullable Stream<Region> rowsIn(ParikhIndex shard) {
    return included == null
        ? null
        : included.stream()
            .flatMap(
                range ->
                    shard.record(range.record()).stream()
                        .map(
                            record ->
                                new Region(
                                    range.record(),
                                    Math.min(range.start(), record.length()),
                                    Math.min(range.end(), record.length()),
                                    range.name())));
  }

  /** Returns {@code wanted} less the regions of the option {@code exclude}. */
  RegionSet without(RegionSet wanted) {
    return excluded.isEmpty()
        ? wanted
        : wanted.without(
            excluded.stream()
                .map(range -> new Region(range.record(), range.start(), range.end(), "")));
  }

  /** Returns the part of {@code shard} to search: the included regions less the excluded ones. */
  RegionSet in(ParikhIndex shard) {
    Stream<Region> rows = rowsIn(shard);
    return without(rows == null ? RegionSet.whole() : RegionSet.of(rows));
  }
}
