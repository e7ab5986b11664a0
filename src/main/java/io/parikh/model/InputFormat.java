package io.parikh.model;

/** How the builder splits an input into records. */
public enum InputFormat {
  /** Found from the content. */
  AUTO,
  /** One record for each {@code >} header. */
  FASTA,
  /** One record for each read. Qualities are checked for length and then ignored. */
  FASTQ,
  /** Plain text without headers. */
  TEXT
}
