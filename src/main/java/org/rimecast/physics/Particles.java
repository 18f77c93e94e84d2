package org.rimecast.physics;

import org.apache.commons.math3.special.Gamma;

/**
 * A kind of precipitation: spheres of one density that fall at a D^b, (A4), with the exponential
 * size distribution (A2). The factors hold the gamma functions of its moments, (A12).
 *
 * @param logIntercept log2 of N0 at T0, m-4
 * @param logInterceptSlope its rise for each K of cooling, (A3)
 * @param logMassFactor log2 of pi times the particles' density
 * @param fallExponent b
 * @param speedFactor a Gamma(4 + b) / Gamma(4)
 * @param sweepFactor (pi / 4) a Gamma(3 + b)
 * @param stillFactor the constant term of the ventilation coefficient
 * @param ventilatedFactor its other term's factor, times a^(1/2) Gamma((5 + b) / 2)
 */
public record Particles(
    double logIntercept,
    double logInterceptSlope,
    double logMassFactor,
    double fallExponent,
    double speedFactor,
    double sweepFactor,
    double stillFactor,
    double ventilatedFactor) {

  static Particles of(
      double intercept,
      double interceptSlope,
      double density,
      double a,
      double b,
      double still,
      double ventilated) {
    return new Particles(
        Math.log(intercept) * Constants.LOG2_E,
        interceptSlope * Constants.LOG2_E,
        Math.log(Math.PI * density) * Constants.LOG2_E,
        b,
        a * Gamma.gamma(4 + b) / 6,
        Math.PI / 4 * a * Gamma.gamma(3 + b),
        still,
        ventilated * Math.sqrt(a) * Gamma.gamma((5 + b) / 2));
  }
}
