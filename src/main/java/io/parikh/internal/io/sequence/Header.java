package io.parikh.internal.io.sequence;

import io.parikh.internal.io.input.Characters;

/**
 * The header line of a FASTA or FASTQ record.
 *
 * @param name its first word, or empty if it has none
 * @param description the rest of the line, without the white space around it
 */
public record Header(String name, String description) {
  /**
   * Splits a header's {@code text}, which starts after the '>' or '@' and any spaces, into name and
   * description.
   */
  public static Header of(String text) {
    int split = 0;
    while (split < text.length() && !Characters.isSpace(text.charAt(split))) {
      split++;
    }
    return new Header(
        text.substring(0, split), text.substring(Math.min(split + 1, text.length())).strip());
  }
}
