package io.parikh.internal.io.sequence;

import io.parikh.model.Alphabet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows the suffixes of file names, in any case, and what they promise about a file's content. */
public final class Suffixes {
  private static final Set<String> COMPRESSIONS =
      Set.of("gz", "bgz", "rz", "xz", "bz2", "zst", "lz4");

  /** The suffixes of formats that promise no sequence file. */
  private static final Set<String> PLAIN = Set.of("seq", "txt");

  private Suffixes() {}

  /**
   * Returns {@code fileName} without the suffixes of its compression and its format. A dot at the
   * very start of the name begins no suffix.
   */
  public static String stemOf(String fileName) {
    int first = Math.min(1, fileName.length());
    String rest = fileName.substring(first);
    while (COMPRESSIONS.contains(suffixOf(rest))) {
      rest = withoutSuffix(rest);
    }
    String format = suffixOf(rest);
    boolean known = PLAIN.contains(format) || promiseOf(format) != null;
    return fileName.substring(0, first) + (known ? withoutSuffix(rest) : rest);
  }

  /**
   * Returns the alphabet that the suffix of the file {@code name} stands for, ignoring case and the
   * suffixes of compression. That is {@code AUTO} for a sequence file of either kind, such as
   * {@code .fa}, and null if the name is not that of a sequence file.
   */
  static @Nullable Alphabet alphabetOf(String name) {
    String suffix = suffixOf(name);
    return COMPRESSIONS.contains(suffix) ? alphabetOf(withoutSuffix(name)) : promiseOf(suffix);
  }

  private static @Nullable Alphabet promiseOf(String suffix) {
    return switch (suffix) {
      case "fna", "ffn", "frn" -> Alphabet.DNA;
      case "faa", "pep", "peff" -> Alphabet.PROTEIN;
      case "fa", "fas", "fsa", "fasta", "mfa", "afa", "fq", "fastq", "2bit" -> Alphabet.AUTO;
      default -> null;
    };
  }

  /** Returns the text after the last dot of {@code name} in lower case, or "" if it has no dot. */
  private static String suffixOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static String withoutSuffix(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }
}
