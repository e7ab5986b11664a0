package io.parikh.internal.index.builder;

import io.parikh.internal.io.directory.SequenceFile;
import io.parikh.internal.spans.Spans;
import io.parikh.internal.work.Meter;
import io.parikh.model.Alphabet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * Some ranges of a sequence file, as the input of a build. The index gets every record at its full
 * length, so positions are those of the file, but each letter outside the ranges is replaced by a
 * barrier such as N, which never matches.
 */
final class FileRanges {
  private final SequenceFile file;
  private final Alphabet alphabet;
  private final Map<Integer, Spans.Builder> wanted = new HashMap<>();
  private long ranges;
  private long letters;

  /**
   * Starts with one short range of {@code file} in which {@code sample} found a base, as an index
   * needs at least one symbol.
   */
  FileRanges(SequenceFile file, FileSample sample) {
    this.file = file;
    alphabet = sample.table().folding().alphabet();
    add(sample.record(), sample.position(), sample.position() + FileSample.RUN);
  }

  /**
   * Adds the range [{@code start}, {@code end}) of record number {@code record}, cut off at the
   * record's end.
   */
  void add(int record, long start, long end) {
    long stop = Math.min(end, file.length(record));
    if (start < stop) {
      wanted.computeIfAbsent(record, number -> new Spans.Builder()).add(start, stop);
      ranges++;
      letters += stop - start;
    }
  }

  Alphabet alphabet() {
    return alphabet;
  }

  /** Estimates the work of reading the ranges, in the unit of {@link SequenceFile#work}. */
  long work() {
    return SequenceFile.workOf(ranges, letters);
  }

  /**
   * Gives every record of the file to {@code spill}, with {@code prefix} before its name, the real
   * letters within the ranges, and barriers elsewhere.
   */
  void passTo(LetterSpill spill, String prefix, Meter progress) throws IOException {
    char barrier = alphabet == Alphabet.DNA ? 'N' : '*';
    progress.begin("reading", letters);
    for (int record = 0; record < file.records(); record++) {
      spill.begin(prefix + file.name(record), "");
      Spans.Builder ofRecord = wanted.get(record);
      Spans spans = (ofRecord == null ? new Spans.Builder() : ofRecord).build();
      long at = 0;
      for (int span = 0; span < spans.count(); at = spans.end(span++)) {
        spill.addBarriers(barrier, spans.start(span) - at);
        file.read(
            record,
            spans.start(span),
            spans.end(span),
            (bytes, from, to) -> {
              spill.addAll(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), from, to);
              progress.advance((long) to - from);
            });
      }
      spill.addBarriers(barrier, file.length(record) - at);
    }
  }
}
