package io.parikh.model;

/** Checks the numbers that options are given. */
final class Counts {
  private Counts() {}

  static int atLeastOne(int number, String what) {
    if (number < 1) {
      throw new IllegalArgumentException(what + " must be at least 1, not " + number);
    }
    return number;
  }
}
