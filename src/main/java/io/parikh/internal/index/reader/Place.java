package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.model.RecordInfo;

/**
 * A record, with where its letters and its stretches (maximal runs without a barrier such as N) lie
 * in the index.
 *
 * @param firstLetter the number of letters, barriers included, in all records before it
 * @param firstStretch the number of its first stretch
 * @param endStretch the number after that of its last stretch. It equals {@code firstStretch} if
 *     the record has no symbols.
 */
public record Place(RecordInfo record, long firstLetter, long firstStretch, long endStretch) {

  /**
   * Returns the position in the symbol string for the offset {@code position} in this record: the
   * number of symbols before it in the whole text, barriers not counted.
   */
  public long symbolsBefore(Stretches stretches, long position) {
    return stretches.symbolsBefore(firstStretch, endStretch, position);
  }
}
