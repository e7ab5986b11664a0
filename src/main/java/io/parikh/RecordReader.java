package io.parikh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Sections;
import io.parikh.internal.index.reader.Shard;
import java.io.ByteArrayOutputStream;
import java.util.Objects;

/** Reads the letters of an open index, checking what the caller asks for. */
record RecordReader(Shard shard) {
  /** Returns the letters in [{@code start}, {@code end}) of the shard's record {@code number}. */
  String letters(long number, long start, long end) {
    Objects.checkFromToIndex(start, end, shard.record(number).length());
    if (shard.isUnread()) {
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      if (shard.readFromFile(
              number, start, end, (bytes, from, to) -> read.write(bytes, from, to - from))
          == end) {
        return read.toString(ISO_8859_1);
      }
    }
    return lettersOf(shard.whole(), number, start, end);
  }

  private static String lettersOf(OpenIndex index, long number, long start, long end) {
    Place place = index.recordCache().of(number);
    return index.read(
        () -> {
          Sections sections = index.sections();
          long from = place.symbolsBefore(sections.stretches(), start);
          boolean unbroken = place.symbolsBefore(sections.stretches(), end) - from == end - start;
          byte[] spelled =
              unbroken && end - start < Integer.MAX_VALUE
                  ? sections.text().spell(from, (int) (end - start))
                  : null;
          if (spelled != null) {
            return new String(spelled, ISO_8859_1);
          }
          StringBuilder text = new StringBuilder();
          sections
              .text()
              .read(place.firstLetter() + start, place.firstLetter() + end, text::appendCodePoint);
          return text.toString();
        });
  }
}
