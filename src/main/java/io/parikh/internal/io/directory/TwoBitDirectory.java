package io.parikh.internal.io.directory;

import io.parikh.internal.io.sequence.TwoBitFile;
import java.io.IOException;

/** Locates the records of a 2bit file by the table of records that the file itself holds. */
final class TwoBitDirectory extends Directory<TwoBitFile.Entry> {
  TwoBitDirectory(TwoBitFile file) throws IOException {
    for (long record = 0; record < file.records(); record++) {
      TwoBitFile.Entry entry = file.nextEntry();
      add(entry.name, entry);
    }
  }

  @Override
  long length(int record) {
    return entry(record).length;
  }

  @Override
  String description(int record) {
    return "";
  }

  @Override
  void read(int record, long start, int count, byte[] letters, byte[] scratch) throws IOException {
    entry(record).read(start, count, letters);
  }
}
