package io.parikh.internal.index.builder;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One input of a build. */
public sealed interface Source {
  /** Returns what errors and warnings call this input, such as its path. */
  String name();

  /** A file or a named pipe. */
  record OfPath(Path path) implements Source {
    @Override
    public String name() {
      return path.toString();
    }
  }

  /** A stream that its owner closes. */
  record OfStream(InputStream stream, String name, String recordName) implements Source {}

  /** Some ranges of a sequence file, whose records get {@code prefix} before their names. */
  record OfRanges(String name, String prefix, FileRanges ranges) implements Source {}

  /** Records held in memory. Those added one after another count as one input. */
  record OfRecords(List<Map.Entry<String, CharSequence>> records) implements Source {
    @Override
    public String name() {
      return "the text in memory";
    }
  }
}
