package org.rimecast.physics;

/**
 * Base-2 powers and logarithms from short tables, good to 3e-9. They are several times faster than
 * {@link Math#exp}, and give the same bits whether interpreted or compiled.
 */
final class Powers {
  private static final int BITS = 8;
  private static final int SIZE = 1 << BITS;
  private static final double LN2 = StrictMath.log(2);
  private static final long[] POWER_BITS = new long[SIZE];
  private static final double[] RECIPROCAL = new double[SIZE];
  private static final double[] LOGARITHM = new double[SIZE];

  /** Adding this leaves a small number rounded to an integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  static {
    for (int n = 0; n < SIZE; n++) {
      POWER_BITS[n] = Double.doubleToRawLongBits(StrictMath.pow(2, (double) n / SIZE));
      double middle = 1 + (n + 0.5) / SIZE;
      RECIPROCAL[n] = 1 / middle;
      LOGARITHM[n] = StrictMath.log(middle) / LN2;
    }
  }

  private Powers() {}

  /** 2^x for x up to 127, and zero from -127 down, as in single precision. */
  static double fastExp2(double x) {
    if (x <= -127) {
      return 0;
    }
    double scaled = x * SIZE;
    double rounded = scaled + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double rest = (scaled - (rounded - ROUNDER)) * (LN2 / SIZE);
    long bits = POWER_BITS[steps & (SIZE - 1)] + ((long) (steps >> BITS) << 52);
    return Double.longBitsToDouble(bits) * (1 + rest + 0.5 * rest * rest);
  }

  /** log2(x), and {@link Constants#LOG_OF_NOTHING} unless x is above {@link Constants#TINY}. */
  static double fastLog2(double x) {
    if (x <= Constants.TINY) {
      return Constants.LOG_OF_NOTHING;
    }
    long bits = Double.doubleToRawLongBits(x);
    int n = (int) (bits >> (52 - BITS)) & (SIZE - 1);
    double mantissa = Double.longBitsToDouble((bits & 0xFFFFFFFFFFFFFL) | 0x3FF0000000000000L);
    double rest = mantissa * RECIPROCAL[n] - 1;
    return (int) (bits >> 52) - 1023 + LOGARITHM[n] + rest * (1 - 0.5 * rest) * (1 / LN2);
  }
}
