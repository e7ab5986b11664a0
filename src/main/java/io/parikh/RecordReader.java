package io.parikh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.parikh.internal.index.reader.OpenIndex;
import io.parikh.internal.index.reader.Place;
import io.parikh.internal.index.reader.Sections;
import java.util.Objects;

/** Reads the letters of an open index, checking what the caller asks for. */
record RecordReader(OpenIndex index) {
  String letters(long number, long start, long end) {
    Place place = index.recordCache().of(number);
    Objects.checkFromToIndex(start, end, place.record().length());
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
