package io.parikh.internal.index.reader;

import io.parikh.internal.index.text.Stretches;
import io.parikh.model.Match;
import io.parikh.model.Strand;

/**
 * Turns positions in the symbol string, which has no barriers, into records and offsets within
 * them. It is quickest on increasing positions. Not safe across threads.
 */
public final class Locator {
  private final Sections sections;
  private final int shard;
  private long stretch;
  private long stretchStart;
  private long stretchEnd;

  /**
   * The offset within its record of the barrier-free run that held the last position asked for, or
   * -1 until it is needed.
   */
  private long offset;

  private long record = -1;
  private String name = "";

  public Locator(Sections sections, int shard) {
    this.sections = sections;
    this.shard = shard;
  }

  /** Returns the end, exclusive, of the barrier-free stretch that holds {@code position}. */
  public long stretchEnd(long position) {
    if (position < stretchStart || position >= stretchEnd) {
      Stretches stretches = sections.stretches();
      stretch = stretches.find(position, position < stretchStart ? 0 : stretch);
      stretchStart = stretches.start(stretch);
      stretchEnd = stretches.end(stretch);
      offset = -1;
    }
    return stretchEnd;
  }

  /**
   * Returns the match of query number {@code query} for the {@code length} symbols from position
   * {@code start} of the symbol string on, which must lie in one record with no barrier among them.
   */
  public Match match(int query, Strand strand, long start, long length) {
    stretchEnd(start);
    if (offset < 0) {
      offset = sections.stretches().offset(stretch);
      long holder = sections.stretches().record(stretch);
      if (offset + stretchEnd - stretchStart > sections.records().length(holder)) {
        throw sections.stretches().damaged("a stretch ends outside its record");
      }
      name = holder == record ? name : sections.records().name(holder);
      record = holder;
    }
    if (start < stretchStart || start + length > stretchEnd) {
      throw sections.stretches().damaged("the stretches are out of order");
    }
    long inRecord = offset + start - stretchStart;
    return new Match(shard, query, record, name, inRecord, inRecord + length, strand);
  }
}
