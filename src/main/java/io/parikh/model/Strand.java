package io.parikh.model;

/** The DNA strand on which a window matches. Coordinates are always those of the forward strand. */
public enum Strand {
  /** The window itself matches. */
  FORWARD,
  /** The reverse complement of the window matches. */
  REVERSE
}
