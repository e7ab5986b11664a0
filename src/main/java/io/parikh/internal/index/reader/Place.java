package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.model.RecordInfo;

/**
 * A record, and where it lies in the sections.
 *
 * @param firstLetter its start among all letters
 * @param firstStretch its first stretch, or that of a later record if it has no symbols
 * @param endStretch the stretch after its last
 */
public record Place(RecordInfo record, long firstLetter, long firstStretch, long endStretch) {
  /** The position in the symbol string that stands for one of the record. */
  public long symbolsBefore(Stretches stretches, long position) {
    return stretches.symbolsBefore(firstStretch, endStretch, position);
  }
}
