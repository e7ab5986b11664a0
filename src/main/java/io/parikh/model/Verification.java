package io.parikh.model;

/** How much of an index file is checked. Each level includes the ones before it. */
public enum Verification {
  /** The header, the section table, the file length and the alphabet. The text is not read. */
  STRUCTURE,
  /** The checksum of every section, which covers every byte. Reads the whole file once. */
  CHECKSUMS,
  /**
   * That the sections agree with one another. Takes about as long as a build, and space for the
   * largest section in the temporary folder.
   */
  DEEP
}
