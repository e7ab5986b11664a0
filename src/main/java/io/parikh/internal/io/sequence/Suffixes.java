package io.parikh.internal.io.sequence;

import io.parikh.model.Alphabet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells what the name of a file promises about its content. */
final class Suffixes {
  private Suffixes() {}

  /**
   * Returns the alphabet that the suffix of the file {@code name} stands for, ignoring case and the
   * suffixes of compression. That is {@code AUTO} for a sequence file of either kind, such as
   * {@code .fa}, and null if the name is not that of a sequence file.
   */
  static @Nullable Alphabet alphabetOf(String name) {
    int dot = name.lastIndexOf('.');
    if (dot < 0) {
      return null;
    }
    return switch (name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "gz", "bgz", "rz", "xz", "bz2", "zst", "lz4" -> alphabetOf(name.substring(0, dot));
      case "fna", "ffn", "frn" -> Alphabet.DNA;
      case "faa", "pep", "peff" -> Alphabet.PROTEIN;
      case "fa", "fas", "fsa", "fasta", "mfa", "afa", "fq", "fastq", "2bit" -> Alphabet.AUTO;
      default -> null;
    };
  }
}
