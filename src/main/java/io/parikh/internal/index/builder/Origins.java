package io.parikh.internal.index.builder;

import io.parikh.model.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Which input each record came from, and the prefixes that tell the records of different inputs
 * apart.
 */
public final class Origins {
  /** The inputs by their first records. */
  private final TreeMap<Long, String> inputs = new TreeMap<>();

  public static String prefixOf(String fileName) {
    return fileName.replaceFirst(
        "(?i)(?<=.)(\\.(fa|fas|fsa|fasta|fna|faa|ffn|frn|mfa|afa|pep|peff|fq|fastq|2bit|seq|txt))?(\\.(gz|bgz|xz|bz2|zst|lz4))*$",
        "");
  }

  /** What goes before the names of an input's records. */
  static String prefixOf(Source source) {
    if (source instanceof Source.OfPath input) {
      return prefixOf(String.valueOf(input.path().getFileName())) + "#";
    }
    return source instanceof Source.OfStream input ? prefixOf(input.recordName()) + "#" : "";
  }

  static void checkPrefixes(List<Source> sources) throws InvalidInputException {
    Map<String, String> owners = new HashMap<>();
    for (Source source : sources) {
      String earlier =
          prefixOf(source).isEmpty() ? null : owners.put(prefixOf(source), source.name());
      if (earlier != null) {
        throw new InvalidInputException(
            earlier
                + " and "
                + source.name()
                + " would both get the prefix '"
                + prefixOf(source)
                + "'; rename one");
      }
    }
  }

  void begin(long record, Source source) {
    inputs.put(record, source.name());
  }

  String of(long record) {
    return Objects.requireNonNull(inputs.floorEntry(record)).getValue();
  }
}
