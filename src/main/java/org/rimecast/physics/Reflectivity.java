package org.rimecast.physics;

import static org.rimecast.physics.Precipitation.logIntercept;
import static org.rimecast.physics.Precipitation.logSize;

/** A relation between snow content (kg m-3) and the reflectivity factor Z (mm6 m-3). */
public enum Reflectivity {
  /** ZSL's equation 19: Ms = 1e-5 Z^(1/2). */
  ZSL2000,
  /** Rayleigh scattering by the model's own size distribution. */
  DISTRIBUTION;

  /** The dielectric factor of ice over that of water, for melted diameters (Smith 1984). */
  private static final double ICE_FACTOR = 0.224;

  /** Z of snow at a temperature in K. */
  public double ofSnow(Scheme scheme, double temperature, double content) {
    if (this == ZSL2000) {
      return 1e10 * content * content;
    }
    double densityRatio =
        Math.pow(2, scheme.snow().logMassFactor() - scheme.rain().logMassFactor());
    return ICE_FACTOR
        * densityRatio
        * densityRatio
        * sixthMoment(scheme.snow(), temperature, content);
  }

  /** The snow content that gives Z: the inverse of {@link #ofSnow}. */
  public double snow(Scheme scheme, double temperature, double z) {
    double anchor = 1e-3;
    double power = this == ZSL2000 ? 2 : 1.75;
    return anchor * Math.pow(z / ofSnow(scheme, temperature, anchor), 1 / power);
  }

  /** Z of rain, by Rayleigh scattering. */
  public static double ofRain(Scheme scheme, double content) {
    return sixthMoment(scheme.rain(), Constants.MELTING_POINT, content);
  }

  private static double sixthMoment(Particles kind, double temperature, double content) {
    double intercept = logIntercept(kind, temperature);
    return 720e18 * Powers.fastExp2(intercept + 7 * logSize(kind, intercept, content));
  }
}
