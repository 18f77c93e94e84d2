package org.rimecast.physics;

import static org.rimecast.physics.Air.growthFactor;
import static org.rimecast.physics.Air.rimeSublimation;
import static org.rimecast.physics.Air.ventilation;
import static org.rimecast.physics.Cloud.autoconversion;
import static org.rimecast.physics.Cloud.dropletFreezing;
import static org.rimecast.physics.Cloud.exposure;
import static org.rimecast.physics.Cloud.iceGain;
import static org.rimecast.physics.Cloud.iceSize;
import static org.rimecast.physics.Cloud.logIceNumber;
import static org.rimecast.physics.Constants.HEAT_CAPACITY;
import static org.rimecast.physics.Constants.HEAT_OF_FUSION;
import static org.rimecast.physics.Constants.HEAT_OF_SUBLIMATION;
import static org.rimecast.physics.Constants.HEAT_OF_VAPORIZATION;
import static org.rimecast.physics.Constants.HOMOGENEOUS_FREEZING;
import static org.rimecast.physics.Constants.ICE_FEEDBACK;
import static org.rimecast.physics.Constants.LARGEST_CRYSTAL_MASS;
import static org.rimecast.physics.Constants.MELTING_POINT;
import static org.rimecast.physics.Constants.NEW_CRYSTAL_MASS;
import static org.rimecast.physics.Constants.TINY;
import static org.rimecast.physics.Constants.TRACE;
import static org.rimecast.physics.Powers.fastExp2;
import static org.rimecast.physics.Precipitation.diffusion;
import static org.rimecast.physics.Precipitation.freezingChance;
import static org.rimecast.physics.Precipitation.logIntercept;
import static org.rimecast.physics.Precipitation.logSize;
import static org.rimecast.physics.Precipitation.melting;
import static org.rimecast.physics.Precipitation.rainFreezing;
import static org.rimecast.physics.Precipitation.sweepRate;
import static org.rimecast.physics.Precipitation.ventilatedSize;
import static org.rimecast.physics.Saturation.condensation;
import static org.rimecast.physics.Saturation.mixingRatio;
import static org.rimecast.physics.Saturation.saturationOverIce;
import static org.rimecast.physics.Saturation.saturationOverWater;
import static org.rimecast.physics.Saturation.saturationSlope;
import static org.rimecast.physics.Saturation.vaporPressure;

/**
 * One step of every process in one cell. Water only moves between classes, and each move releases
 * its latent heat. Sinks that act in one stage share what there is in proportion to their rates.
 */
public final class Microphysics {
  private Microphysics() {}

  /** The air once cloud water has adjusted. Every rate of the step is taken in it. */
  record Ambient(
      double temperature,
      double overWater,
      double overIce,
      double vaporPressure,
      double iceGrowthFactor,
      double ventilation) {}

  /** Restores the temperature and the vapour, where the case holds them. */
  static void hold(Scheme scheme, Level level, Parcel p) {
    p.warming *= scheme.heating();
    p.vapor = scheme.drying() > 0 ? p.vapor : level.vapor();
  }

  /** Whether there is no condensate and none can form. */
  static boolean isClear(Level level, Parcel p) {
    return p.cloud + p.ice + p.snow + p.rain == 0
        && vaporPressure(p.vapor, level.pressure())
            <= saturationOverIce(level.temperature() + p.warming);
  }

  /** Takes from the vapour, and heats the air, for net gains of liquid and of ice. */
  static void exchange(Scheme scheme, double liquid, double frozen, Parcel p) {
    p.vapor -= liquid + frozen;
    p.warming +=
        scheme.heating()
            * ((HEAT_OF_VAPORIZATION / HEAT_CAPACITY) * liquid
                + (HEAT_OF_SUBLIMATION / HEAT_CAPACITY) * frozen);
  }

  /** The relative rise of saturation for each kg kg-1 that condenses. */
  static double latentFeedback(Scheme scheme, double temperature, double saturated) {
    return scheme.heating()
        * (HEAT_OF_VAPORIZATION / HEAT_CAPACITY)
        * saturationSlope(temperature, saturated);
  }

  /** CNDvc and EVPcv: back to water saturation, as far as the cloud water lasts. */
  static void condense(Scheme scheme, Level level, Parcel p) {
    double temperature = level.temperature() + p.warming;
    double saturated = mixingRatio(saturationOverWater(temperature), level.pressure());
    double feedback = latentFeedback(scheme, temperature, saturated);
    double gain = scheme.condensation() * condensation(p.vapor, p.cloud, saturated, feedback);
    p.cloud += gain;
    exchange(scheme, gain, 0, p);
  }

  static Ambient ambient(Level level, Parcel p) {
    double temperature = level.temperature() + p.warming;
    double overIce = saturationOverIce(temperature);
    return new Ambient(
        temperature,
        saturationOverWater(temperature),
        overIce,
        vaporPressure(p.vapor, level.pressure()),
        growthFactor(level, temperature, overIce, HEAT_OF_SUBLIMATION),
        ventilation(level, temperature));
  }

  /**
   * The share of a demand that is met when meeting it uses up the {@code room} that drives it. This
   * is a backward Euler step: it never overshoots, and its steady state is exact.
   *
   * @param feedback 1, or 0 when the room is held open
   */
  static double damping(double demand, double room, double feedback) {
    return Math.abs(room) / (Math.abs(room) + feedback * Math.abs(demand) + TINY);
  }

  /**
   * Nucleation (INDvi), deposition and sublimation of ice and snow, and collection of ice (SCIis).
   * Cloud water evaporates to feed the deposition while it lasts. Returns the ice that the crystals
   * can hold before it is snow.
   */
  static double growIce(
      Scheme scheme,
      Level level,
      Ambient air,
      double snowSweep,
      double snowSize,
      double dt,
      Parcel p) {
    double perIce = 1 / air.overIce();
    double supersaturation = (air.vaporPressure() - air.overIce()) * perIce;
    double highest = (air.overWater() - air.overIce()) * perIce;
    double logNumber = logIceNumber(air.temperature(), supersaturation, highest);
    double number = fastExp2(logNumber) * level.volume();
    double capacity = number * LARGEST_CRYSTAL_MASS;

    double saturated = mixingRatio(air.overIce(), level.pressure());
    double feedback = ICE_FEEDBACK * latentFeedback(scheme, air.temperature(), saturated);
    double excess = (p.vapor - saturated) / (1 + feedback * saturated);
    double wanted = air.temperature() < MELTING_POINT ? number * NEW_CRYSTAL_MASS - p.ice : 0;
    double nucleated = scheme.nucleation() * Math.max(Math.min(wanted, excess), 0);
    double ice = p.ice + nucleated;

    double perSize = dt * level.volume() * diffusion(air.iceGrowthFactor(), supersaturation, 1);
    double steady = scheme.iceDeposition() * perSize * iceSize(logNumber, level.density() * ice);
    double toIce = iceGain(ice, steady, capacity);
    double toSnow = Math.max(scheme.snowDeposition() * perSize * snowSize, -p.snow);
    double demand = toIce + toSnow;
    double fed = scheme.condensation() * Math.max(Math.min(demand, p.cloud), 0);
    double rest = (demand - fed) * damping(demand - fed, excess - nucleated, scheme.drying());
    double met = Math.min(Math.abs(fed + rest) / (Math.abs(demand) + TINY), 1);
    toIce *= met;
    toSnow *= met;

    double collected = scheme.iceCollection() * snowSweep * dt * ice;
    double sinks = collected - Math.min(toIce, 0);
    double lost = Math.min(sinks, ice);
    double share = lost / (sinks + TINY);
    p.ice = ice - lost + Math.max(toIce, 0);
    p.snow = p.snow + toSnow + share * collected;
    p.cloud -= fed;
    exchange(scheme, -fed, nucleated + toSnow + (toIce < 0 ? share * toIce : toIce), p);
    return capacity;
  }

  /** Evaporation of rain, and its freezing into snow. Returns its sweep rate. */
  static double depleteRain(
      Scheme scheme, Level level, Ambient air, double chance, double dt, Parcel p) {
    double intercept = scheme.rain().logIntercept();
    double size = logSize(scheme.rain(), intercept, level.density() * p.rain);

    double rate =
        diffusion(
            growthFactor(level, air.temperature(), air.overWater(), HEAT_OF_VAPORIZATION),
            Math.max(air.overWater() - air.vaporPressure(), 0) / air.overWater(),
            ventilatedSize(scheme.rain(), air.ventilation(), intercept, size));
    double saturated = mixingRatio(air.overWater(), level.pressure());
    double feedback = latentFeedback(scheme, air.temperature(), saturated);
    double deficit = Math.max(saturated - p.vapor, 0) / (1 + feedback * saturated);
    double evaporated = scheme.rainEvaporation() * rate * dt * level.volume();
    evaporated *= damping(evaporated, deficit, scheme.drying());

    double frozen = scheme.rainFreezing() * rainFreezing(chance, size) * dt * p.rain;
    double lost = Math.min(evaporated + frozen, p.rain);
    frozen *= lost / (evaporated + frozen + TINY);
    p.rain -= lost;
    p.snow += frozen;
    exchange(scheme, -lost, frozen, p);
    return sweepRate(scheme.rain(), level, intercept, size);
  }

  /**
   * The sinks of cloud water: riming (SCCcs) with the chi term of (A6), freezing (FRZci),
   * autoconversion and accretion. What snow collects above T0 is shed as rain.
   */
  static void collectCloud(
      Scheme scheme,
      Level level,
      Ambient air,
      double snowSweep,
      double rainSweep,
      double chance,
      double cloudBefore,
      double dt,
      Parcel p) {
    double collecting = scheme.riming() * snowSweep;
    double riming = air.temperature() < MELTING_POINT ? collecting : 0;
    double freezing =
        scheme.dropletFreezing() * dropletFreezing(scheme, chance, level.density() * p.cloud);
    double raining =
        (collecting - riming) + scheme.accretion() * rainSweep + autoconversion(scheme, p.cloud);
    double rate = riming + freezing + raining;
    double lost = Math.min(rate * exposure(cloudBefore, p.cloud, rate, dt), p.cloud);
    double perRate = lost / (rate + TINY);
    double chi =
        scheme.snowDeposition() * rimeSublimation(air.temperature(), air.iceGrowthFactor());
    double toSnow = perRate * riming * (1 - chi);
    double toIce = perRate * freezing;
    double toRain = perRate * raining;
    p.cloud -= lost;
    p.snow += toSnow;
    p.ice += toIce;
    p.rain += toRain;
    exchange(scheme, toRain - lost, toSnow + toIce, p);
  }

  /** Melting of snow into rain, with no more heat than the air has above T0. */
  static void meltSnow(
      Scheme scheme, Level level, Ambient air, double snowSize, double dt, Parcel p) {
    double melted = scheme.melting() * melting(air.temperature(), snowSize) * dt * level.volume();
    double warmth = Math.max(level.temperature() - MELTING_POINT + p.warming, 0);
    melted *= damping(melted, warmth * (HEAT_CAPACITY / HEAT_OF_FUSION), scheme.heating());
    melted = Math.min(melted, p.snow);
    p.snow -= melted;
    p.rain += melted;
    exchange(scheme, melted, -melted, p);
  }

  /** A mixing ratio too small to matter, else zero. Such tails would slow every later step. */
  static double trace(double water) {
    return water < TRACE ? water : 0;
  }

  /**
   * What happens at once: ice melts above T0, cloud water adjusts again, liquid freezes below -35 C
   * (INHci), large crystals become snow (AUTis), and traces return to vapour.
   */
  static void settle(Scheme scheme, Level level, double capacity, Parcel p) {
    boolean warm = level.temperature() + p.warming > MELTING_POINT;
    double melted = warm ? scheme.melting() * p.ice : 0;
    p.ice -= melted;
    p.cloud += melted;
    exchange(scheme, melted, -melted, p);
    condense(scheme, level, p);

    boolean cold = level.temperature() + p.warming < HOMOGENEOUS_FREEZING;
    double droplets = cold ? scheme.dropletFreezing() * p.cloud : 0;
    double drops = cold ? scheme.rainFreezing() * p.rain : 0;
    p.cloud -= droplets;
    p.rain -= drops;
    p.ice += droplets;
    double kept = scheme.iceToSnow() > 0 ? Math.min(p.ice, capacity) : p.ice;
    p.snow += drops + (p.ice - kept);
    p.ice = kept;

    double liquid = droplets + drops + trace(p.cloud) + trace(p.rain);
    exchange(scheme, -liquid, droplets + drops - trace(p.ice) - trace(p.snow), p);
    p.cloud -= trace(p.cloud);
    p.ice -= trace(p.ice);
    p.snow -= trace(p.snow);
    p.rain -= trace(p.rain);
  }

  /** Advances a parcel by {@code dt} seconds. */
  public static void microphysics(Scheme scheme, Level level, double dt, Parcel p) {
    hold(scheme, level, p);
    if (isClear(level, p)) {
      return;
    }
    double cloudBefore = p.cloud;
    condense(scheme, level, p);

    Ambient air = ambient(level, p);
    double intercept = logIntercept(scheme.snow(), air.temperature());
    double size = logSize(scheme.snow(), intercept, level.density() * p.snow);
    double snowSweep = sweepRate(scheme.snow(), level, intercept, size);
    double snowSize = ventilatedSize(scheme.snow(), air.ventilation(), intercept, size);
    double chance = freezingChance(air.temperature());

    double capacity = growIce(scheme, level, air, snowSweep, snowSize, dt, p);
    double rainSweep = p.rain > 0 ? depleteRain(scheme, level, air, chance, dt, p) : 0;
    collectCloud(scheme, level, air, snowSweep, rainSweep, chance, cloudBefore, dt, p);
    meltSnow(scheme, level, air, snowSize, dt, p);
    settle(scheme, level, capacity, p);
    hold(scheme, level, p);
  }
}
