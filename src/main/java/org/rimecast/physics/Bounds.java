package org.rimecast.physics;

/** Minima and maxima that cost one comparison, where {@link Math}'s also test for NaN and -0. */
final class Bounds {
  private Bounds() {}

  static double lesser(double a, double b) {
    return a < b ? a : b;
  }

  static double greater(double a, double b) {
    return a > b ? a : b;
  }
}
