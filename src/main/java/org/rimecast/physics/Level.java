package org.rimecast.physics;

import static org.rimecast.physics.Constants.GAS_CONSTANT_AIR;
import static org.rimecast.physics.Constants.REFERENCE_DENSITY;

/**
 * The fixed state of the air at one height.
 *
 * @param temperature K; the model carries departures from it
 * @param pressure Pa
 * @param vapor the initial and inflowing mixing ratio, kg kg-1
 * @param density kg m-3
 * @param volume 1 / density, m3 kg-1
 * @param fallFactor (rho0 / rho)^(1/2) of (A4)
 * @param ventilationFactor the part of theta (A8) that does not depend on temperature
 */
public record Level(
    double temperature,
    double pressure,
    double vapor,
    double density,
    double volume,
    double fallFactor,
    double ventilationFactor) {

  /** The level with this temperature (K), pressure (Pa) and vapour (kg kg-1). */
  public static Level of(double temperature, double pressure, double vapor) {
    double density = pressure / (GAS_CONSTANT_AIR * temperature);
    double ventilation =
        Math.pow(REFERENCE_DENSITY, 0.25) * Math.pow(density, -1.0 / 12) * Math.cbrt(pressure);
    double fall = Math.sqrt(REFERENCE_DENSITY / density);
    return new Level(temperature, pressure, vapor, density, 1 / density, fall, ventilation);
  }
}
