package io.parikh;

import io.parikh.internal.index.OpenIndex;
import io.parikh.internal.text.Names;
import io.parikh.internal.text.Records;
import io.parikh.model.RecordInfo;
import io.parikh.model.Region;
import java.util.Objects;

/** Reads the records of an open index, checking what the caller asks for. */
record RecordReader(OpenIndex index) {
  RecordInfo info(long number) {
    Records records = index.sections().records();
    Objects.checkIndex(number, records.count());
    return index.read(
        () ->
            new RecordInfo(
                number, records.name(number), records.description(number), records.length(number)));
  }

  /** The number of the record with this name, or a negative number if there is none. */
  long find(String name) {
    long number = index.read(() -> index.sections().names().find(name));
    if (number == Names.AMBIGUOUS) {
      throw new IllegalArgumentException(
          "several records of " + index.name() + " have the name '" + name + "'");
    }
    return number;
  }

  /** The number of the record in which a region lies. */
  long holderOf(Region region) {
    long number = find(region.recordName());
    if (number < 0) {
      throw new IllegalArgumentException(
          "no record of " + index.name() + " has the name '" + region.recordName() + "'");
    }
    long length = index.read(() -> index.sections().records().length(number));
    if (region.end() > length) {
      throw new IllegalArgumentException(
          "the end, "
              + region.end()
              + ", lies outside record '"
              + region.recordName()
              + "', which has "
              + length
              + " letters");
    }
    return number;
  }

  void append(long number, long start, long end, StringBuilder text) {
    Records records = index.sections().records();
    Objects.checkIndex(number, records.count());
    index.read(
        () -> {
          Objects.checkFromToIndex(start, end, records.length(number));
          index
              .sections()
              .text()
              .read(
                  records.start(number) + start,
                  records.start(number) + end,
                  text::appendCodePoint);
          return number;
        });
  }
}
