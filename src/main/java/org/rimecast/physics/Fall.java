package org.rimecast.physics;

import static org.rimecast.physics.Constants.TINY;

/**
 * Conservative fall of one class of precipitation, in one sweep from the top down. Fluxes are
 * second order and limited. Where particles cross more than a level in a step, part of what enters
 * a cell passes straight through, so any step is stable.
 */
public final class Fall {
  private Fall() {}

  /** What is crossing the face between two cells during a step. */
  public static final class Falling {
    /** kg m-2. */
    public double mass;

    /** How far it falls in a step, m. */
    public double reach;
  }

  /** Starts a sweep with the snow, kg kg-1, that lies just above the top level. */
  public static void fallIn(Scheme scheme, Level level, double snow, double dt, Falling through) {
    double content = level.density() * snow;
    double intercept = Precipitation.logIntercept(scheme.snow(), level.temperature());
    double size = Precipitation.logSize(scheme.snow(), intercept, content);
    through.reach = scheme.fall() * Precipitation.fallSpeed(scheme.snow(), level, size) * dt;
    through.mass = content * through.reach;
  }

  /** The monotonised central slope of three fluxes, downward. */
  static double limitedSlope(double above, double here, double below) {
    double upper = here - above;
    double lower = below - here;
    double central = 0.25 * (upper + lower);
    double rising = Math.min(Math.min(upper, lower), central);
    double sinking = Math.max(Math.max(upper, lower), central);
    return 2 * (Math.max(rising, 0) + Math.min(sinking, 0));
  }

  /**
   * The mixing ratio of a cell after the step. {@code through} comes in as what enters from above,
   * and is left as what leaves below.
   *
   * @param thickness of the cell, m
   * @param reach its fall speed times the step, m
   * @param above density times mixing ratio times reach in the cell above, kg m-2
   * @param below the same in the cell below
   */
  public static double fall(
      Level level,
      double thickness,
      double water,
      double reach,
      double above,
      double below,
      Falling through) {
    double air = level.density() * thickness;
    double perAir = 1 / air;
    double here = level.density() * water * reach;
    double staying = Math.max(1 - reach * (1 / thickness), 0);
    double flux = here + 0.5 * staying * limitedSlope(above, here, below);
    double leaving = Math.min(flux * perAir, water);

    double own = air * water;
    through.reach = (own * reach + through.mass * through.reach) / (own + through.mass + TINY);
    double caught = through.mass * (thickness / Math.max(through.reach, thickness));
    through.mass = through.mass - caught + leaving * air;
    return water - leaving + caught * perAir;
  }
}
