package io.parikh.internal.io.directory;

import io.parikh.internal.io.sequence.TwoBitFile;
import java.io.IOException;

/** The directory that a 2bit file has of its own. */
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
