// One step of every process. The twin of Microphysics.java, which documents it.

typedef struct {
  real warming, vapor, cloud, ice, snow, rain;
} Parcel;

typedef struct {
  real temperature, overWater, overIce, vaporPressure, iceGrowthFactor, ventilation;
} Ambient;

#define SCHEME_AND_LEVEL __constant Scheme *scheme, __constant Level *level

INLINE void hold(SCHEME_AND_LEVEL, Parcel *p) {
  p->warming *= scheme->heating;
  p->vapor = scheme->drying > 0.0f ? p->vapor : (real)level->vapor;
}

INLINE bool isClear(__constant Level *level, const Parcel *p) {
  return !anyLane(p->cloud + p->ice + p->snow + p->rain != 0.0f)
      && !anyLane(vaporPressure(p->vapor, level->pressure)
                  > saturationOverIce(level->temperature + p->warming));
}

INLINE void exchange(__constant Scheme *scheme, real liquid, real frozen, Parcel *p) {
  p->vapor -= liquid + frozen;
  p->warming += scheme->heating * ((HEAT_OF_VAPORIZATION / HEAT_CAPACITY) * liquid
                                   + (HEAT_OF_SUBLIMATION / HEAT_CAPACITY) * frozen);
}

INLINE real latentFeedback(__constant Scheme *scheme, real temperature, real saturated) {
  return scheme->heating * (HEAT_OF_VAPORIZATION / HEAT_CAPACITY)
      * saturationSlope(temperature, saturated);
}

// CNDvc and EVPcv.
INLINE void condense(SCHEME_AND_LEVEL, Parcel *p) {
  real temperature = level->temperature + p->warming;
  real saturated = mixingRatio(saturationOverWater(temperature), level->pressure);
  real feedback = latentFeedback(scheme, temperature, saturated);
  real gain = scheme->condensation * condensation(p->vapor, p->cloud, saturated, feedback);
  p->cloud += gain;
  exchange(scheme, gain, 0.0f, p);
}

INLINE Ambient ambient(__constant Level *level, const Parcel *p) {
  Ambient air;
  air.temperature = level->temperature + p->warming;
  air.overWater = saturationOverWater(air.temperature);
  air.overIce = saturationOverIce(air.temperature);
  air.vaporPressure = vaporPressure(p->vapor, level->pressure);
  air.iceGrowthFactor = growthFactor(level, air.temperature, air.overIce, HEAT_OF_SUBLIMATION);
  air.ventilation = ventilation(level, air.temperature);
  return air;
}

INLINE real damping(real demand, real room, real feedback) {
  return magnitude(room) / (magnitude(room) + feedback * magnitude(demand) + TINY);
}

// INDvi, DEPvi, SUBiv, DEPvs, SUBsv and SCIis.
INLINE real growIce(
    SCHEME_AND_LEVEL, const Ambient *air, real snowSweep, real snowSize, float dt, Parcel *p) {
  real perIce = 1.0f / air->overIce;
  real supersaturation = (air->vaporPressure - air->overIce) * perIce;
  real highest = (air->overWater - air->overIce) * perIce;
  real logNumber = logIceNumber(air->temperature, supersaturation, highest);
  real number = fastExp2(logNumber) * level->volume;
  real capacity = number * LARGEST_CRYSTAL_MASS;

  real saturated = mixingRatio(air->overIce, level->pressure);
  real feedback = ICE_FEEDBACK * latentFeedback(scheme, air->temperature, saturated);
  real excess = (p->vapor - saturated) / (1.0f + feedback * saturated);
  real wanted = where(air->temperature < MELTING_POINT, number * NEW_CRYSTAL_MASS - p->ice);
  real nucleated = scheme->nucleation * greater(lesser(wanted, excess), 0.0f);
  real ice = p->ice + nucleated;

  real perSize = dt * level->volume * diffusion(air->iceGrowthFactor, supersaturation, 1.0f);
  real steady = scheme->iceDeposition * perSize * iceSize(logNumber, level->density * ice);
  real toIce = iceGain(ice, steady, capacity);
  real toSnow = greater(scheme->snowDeposition * perSize * snowSize, -p->snow);
  real demand = toIce + toSnow;
  real fed = scheme->condensation * greater(lesser(demand, p->cloud), 0.0f);
  real rest = (demand - fed) * damping(demand - fed, excess - nucleated, scheme->drying);
  real met = lesser(magnitude(fed + rest) / (magnitude(demand) + TINY), 1.0f);
  toIce *= met;
  toSnow *= met;

  real collected = scheme->iceCollection * snowSweep * dt * ice;
  real sinks = collected - lesser(toIce, 0.0f);
  real lost = lesser(sinks, ice);
  real share = lost / (sinks + TINY);
  p->ice = ice - lost + greater(toIce, 0.0f);
  p->snow = p->snow + toSnow + share * collected;
  p->cloud -= fed;
  exchange(scheme, -fed, nucleated + toSnow + (toIce < 0.0f ? share * toIce : toIce), p);
  return capacity;
}

INLINE real depleteRain(SCHEME_AND_LEVEL, const Ambient *air, real chance, float dt, Parcel *p) {
  real intercept = scheme->rain.logIntercept;
  real size = logSize(&scheme->rain, intercept, level->density * p->rain);

  real rate = diffusion(
      growthFactor(level, air->temperature, air->overWater, HEAT_OF_VAPORIZATION),
      greater(air->overWater - air->vaporPressure, 0.0f) / air->overWater,
      ventilatedSize(&scheme->rain, air->ventilation, intercept, size));
  real saturated = mixingRatio(air->overWater, level->pressure);
  real feedback = latentFeedback(scheme, air->temperature, saturated);
  real deficit = greater(saturated - p->vapor, 0.0f) / (1.0f + feedback * saturated);
  real evaporated = scheme->rainEvaporation * rate * dt * level->volume;
  evaporated *= damping(evaporated, deficit, scheme->drying);

  real frozen = scheme->rainFreezing * rainFreezing(chance, size) * dt * p->rain;
  real lost = lesser(evaporated + frozen, p->rain);
  frozen *= lost / (evaporated + frozen + TINY);
  p->rain -= lost;
  p->snow += frozen;
  exchange(scheme, -lost, frozen, p);
  return sweepRate(&scheme->rain, level, intercept, size);
}

// SCCcs with the chi term of (A6), FRZci, autoconversion and accretion.
INLINE void collectCloud(SCHEME_AND_LEVEL, const Ambient *air, real snowSweep, real rainSweep,
                         real chance, real cloudBefore, float dt, Parcel *p) {
  real collecting = scheme->riming * snowSweep;
  real riming = where(air->temperature < MELTING_POINT, collecting);
  real freezing =
      scheme->dropletFreezing * dropletFreezing(scheme, chance, level->density * p->cloud);
  real raining =
      (collecting - riming) + scheme->accretion * rainSweep + autoconversion(scheme, p->cloud);
  real rate = riming + freezing + raining;
  real lost = lesser(rate * exposure(cloudBefore, p->cloud, rate, dt), p->cloud);
  real perRate = lost / (rate + TINY);
  real chi = scheme->snowDeposition * rimeSublimation(air->temperature, air->iceGrowthFactor);
  real toSnow = perRate * riming * (1.0f - chi);
  real toIce = perRate * freezing;
  real toRain = perRate * raining;
  p->cloud -= lost;
  p->snow += toSnow;
  p->ice += toIce;
  p->rain += toRain;
  exchange(scheme, toRain - lost, toSnow + toIce, p);
}

INLINE void meltSnow(SCHEME_AND_LEVEL, const Ambient *air, real snowSize, float dt, Parcel *p) {
  real melted = scheme->melting * melting(air->temperature, snowSize) * dt * level->volume;
  real warmth = greater(level->temperature - MELTING_POINT + p->warming, 0.0f);
  melted *= damping(melted, warmth * (HEAT_CAPACITY / HEAT_OF_FUSION), scheme->heating);
  melted = lesser(melted, p->snow);
  p->snow -= melted;
  p->rain += melted;
  exchange(scheme, melted, -melted, p);
}

INLINE real trace(real water) { return where(water < TRACE, water); }

// Melting of ice, a second adjustment, INHci and AUTis.
INLINE void settle(SCHEME_AND_LEVEL, real capacity, Parcel *p) {
  mask warm = level->temperature + p->warming > MELTING_POINT;
  real melted = where(warm, scheme->melting * p->ice);
  p->ice -= melted;
  p->cloud += melted;
  exchange(scheme, melted, -melted, p);
  condense(scheme, level, p);

  mask cold = level->temperature + p->warming < HOMOGENEOUS_FREEZING;
  real droplets = where(cold, scheme->dropletFreezing * p->cloud);
  real drops = where(cold, scheme->rainFreezing * p->rain);
  p->cloud -= droplets;
  p->rain -= drops;
  p->ice += droplets;
  real kept = scheme->iceToSnow > 0.0f ? lesser(p->ice, capacity) : p->ice;
  p->snow += drops + (p->ice - kept);
  p->ice = kept;

  real liquid = droplets + drops + trace(p->cloud) + trace(p->rain);
  exchange(scheme, -liquid, droplets + drops - trace(p->ice) - trace(p->snow), p);
  p->cloud -= trace(p->cloud);
  p->ice -= trace(p->ice);
  p->snow -= trace(p->snow);
  p->rain -= trace(p->rain);
}

INLINE void microphysics(SCHEME_AND_LEVEL, float dt, Parcel *p) {
  hold(scheme, level, p);
  if (isClear(level, p)) {
    return;
  }
  real cloudBefore = p->cloud;
  condense(scheme, level, p);

  Ambient air = ambient(level, p);
  real intercept = logIntercept(&scheme->snow, air.temperature);
  real size = logSize(&scheme->snow, intercept, level->density * p->snow);
  real snowSweep = sweepRate(&scheme->snow, level, intercept, size);
  real snowSize = ventilatedSize(&scheme->snow, air.ventilation, intercept, size);
  real chance = freezingChance(air.temperature);

  real capacity = growIce(scheme, level, &air, snowSweep, snowSize, dt, p);
  real rainSweep =
      anyLane(p->rain > 0.0f) ? depleteRain(scheme, level, &air, chance, dt, p) : (real)0.0f;
  collectCloud(scheme, level, &air, snowSweep, rainSweep, chance, cloudBefore, dt, p);
  meltSnow(scheme, level, &air, snowSize, dt, p);
  settle(scheme, level, capacity, p);
  hold(scheme, level, p);
}
