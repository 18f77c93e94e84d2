package org.rimecast.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaturationTest {
  /** Check values that Murphy and Koop (2005) tabulate, in Pa. */
  @ParameterizedTest
  @CsvSource({
    "180, 0.0053975, 0.002",
    "210, 0.70202, 0.001",
    "240, 27.272, 2e-4",
    "273.15, 611.154, 1e-5"
  })
  void overIce(double temperature, double expected, double tolerance) {
    assertEquals(1, Saturation.saturationOverIce(temperature) / expected, tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "180, 0.011239, 0.1",
    "210, 1.2335, 3e-4",
    "240, 37.667, 1e-4",
    "273.15, 611.213, 1e-5",
    "300, 3536.8, 1e-4"
  })
  void overWater(double temperature, double expected, double tolerance) {
    assertEquals(1, Saturation.saturationOverWater(temperature) / expected, tolerance);
  }

  @Test
  void theFitsKeepTheDifferenceThatDrivesDeposition() {
    for (double t = 205; t <= 272.15; t += 0.05) {
      double water =
          54.842763
              - 6763.22 / t
              - 4.21 * Math.log(t)
              + 0.000367 * t
              + Math.tanh(0.0415 * (t - 218.8))
                  * (53.878 - 1331.22 / t - 9.44523 * Math.log(t) + 0.014025 * t);
      double ice = 9.550426 - 5723.265 / t + 3.53068 * Math.log(t) - 0.00728332 * t;
      double fitted = Saturation.saturationOverWater(t) / Saturation.saturationOverIce(t) - 1;
      assertEquals(1, fitted / Math.expm1(water - ice), 0.002, "at " + t + " K");
    }
  }

  @Test
  void powersAgreeWithTheLibrary() {
    for (double x = -99; x < 99; x += 0.0137) {
      assertEquals(1, Powers.fastExp2(x) / Math.pow(2, x), 3e-9);
      assertEquals(x, Powers.fastLog2(Math.pow(2, x)), 4e-9);
    }
    assertEquals(0, Powers.fastExp2(0.01 * Powers.fastLog2(0)));
  }
}
