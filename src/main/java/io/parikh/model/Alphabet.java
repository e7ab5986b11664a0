package io.parikh.model;

/** Which letters of the input are symbols, and which are barriers that no match may contain. */
public enum Alphabet {
  /** Lets the builder choose from the input. An index never has this alphabet. */
  AUTO,
  /** A, C, G and T in either case, with U counted as T. Any other letter is a barrier. */
  DNA,
  /** A to Z in either case. The barriers are {@code * - . ? ~}. */
  PROTEIN,
  /** Unicode code points, up to 65,536 distinct ones. */
  TEXT,
  /** The bytes of the file. In queries and results, U+0000 to U+00FF stand for the byte values. */
  BYTES
}
