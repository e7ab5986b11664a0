package io.parikh.internal.index.builder;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One input of a build. */
public sealed interface Source {
  /** Returns what errors and warnings call this input, such as its path. */
  String name();

  /** Returns what goes before the name of each of its records, or the empty string. */
  default String prefix() {
    return "";
  }

  /** A file, a named pipe, or a folder that {@link Inputs} has yet to list. */
  record OfPath(Path path, String prefix) implements Source {
    public OfPath(Path path) {
      this(path, "");
    }

    @Override
    public String name() {
      return path.toString();
    }
  }

  /** An index file or a folder of shards, which is opened beside the other inputs and not read. */
  record OfIndex(Path path) implements Source {
    @Override
    public String name() {
      return path.toString();
    }
  }

  /**
   * A stream, which the build reads but does not close. If it is plain text, its record is called
   * {@code recordName}.
   */
  record OfStream(InputStream stream, String name, String recordName, String prefix)
      implements Source {
    public OfStream(InputStream stream, String name, String recordName) {
      this(stream, name, recordName, "");
    }
  }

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
