// Saturation after Murphy and Koop (2005). The twin of Saturation.java, which documents it.

INLINE real coldness(real temperature) { return (TRIPLE_POINT - temperature) / temperature; }

INLINE real saturationOverWater(real temperature) {
  real cold = coldness(temperature);
  return TRIPLE_PRESSURE * fastExp2(cold * WATER_SLOPE(cold));
}

INLINE real saturationOverIce(real temperature) {
  real cold = coldness(temperature);
  real slope = ICE_SLOPE(cold);
  if (anyLane(cold <= 0.0f)) {
    slope = cold > 0.0f ? slope : WATER_SLOPE(cold);
  }
  return TRIPLE_PRESSURE * fastExp2(cold * slope);
}

INLINE real mixingRatio(real vaporPressure, real pressure) {
  return MOLAR_RATIO * vaporPressure / greater(pressure - vaporPressure, vaporPressure);
}

INLINE real vaporPressure(real vapor, real pressure) {
  return vapor * pressure / (MOLAR_RATIO + vapor);
}

INLINE real saturationSlope(real temperature, real saturated) {
  real perT = (coldness(temperature) + 1.0f) * (1.0f / TRIPLE_POINT);
  return (HEAT_OF_VAPORIZATION / GAS_CONSTANT_VAPOR) * (1.0f + saturated * (1.0f / MOLAR_RATIO))
      * perT * perT;
}

// CNDvc or -EVPcv, by one step of Halley's method.
INLINE real condensation(real vapor, real cloud, real saturated, real feedback) {
  real excess = vapor - saturated;
  real first = 1.0f + feedback * saturated;
  real second = 0.5f * feedback * feedback * saturated;
  return greater(excess * first / (first * first + second * excess), -cloud);
}
