// The kernels of a step, in the order in which they run. They only index and call.

#define PASS \
  DOMAIN, __constant Scheme *scheme, __global const float *from, __global const float *forcing, \
      __global float *to

INLINE void storeCell(__constant Domain *domain, __global float *to, const real *cell) {
  FOR_EACH_FIELD(f) { store(to + f * domain->pitch, cell[f]); }
}

// The forcing between two snapshots of winds that change in time.
__kernel void blendForcing(DOMAIN, __global const float *earlier, __global const float *later,
                           __global float *to, float share) {
  Span span = ownSpan(domain, domain->nz);
  for (int i = span.first; i < span.end; i += WIDTH) {
    FOR_EACH_FIELD(f) {
      size_t at = rowsAt(domain, span.j, span.k) + f * domain->pitch + i;
      store(to + at, load(earlier + at) + share * (load(later + at) - load(earlier + at)));
    }
  }
}

__kernel void transportY(PASS) {
  Span span = ownSpan(domain, domain->nz);
  for (int i = span.first; i < span.end; i += WIDTH) {
    size_t at = rowsAt(domain, span.j, span.k) + i;
    real cell[FIELDS] = {0};
    alongY(domain, layers, from + at, forcing + at, span.j, span.k, cell);
    storeCell(domain, to + at, cell);
  }
}

__kernel void transportX(PASS) {
  Span span = ownSpan(domain, domain->nz);
  for (int i = span.first; i < span.end; i += WIDTH) {
    size_t at = rowsAt(domain, span.j, span.k) + i;
    real cell[FIELDS] = {0};
    alongX(domain, layers, from + at, forcing + at, i, span.k, cell);
    storeCell(domain, to + at, cell);
  }
}

__kernel void transportZ(PASS) {
  Span span = ownSpan(domain, domain->nz);
  for (int i = span.first; i < span.end; i += WIDTH) {
    size_t at = rowsAt(domain, span.j, span.k) + i;
    real cell[FIELDS] = {0};
    alongZ(domain, layers, scheme, from + at, forcing + at, span.k, cell);
    storeCell(domain, to + at, cell);
  }
}

// The snow and rain rows of `reach` get the distance that each falls in the step.
__kernel void applyMicrophysics(
    DOMAIN, __constant Scheme *scheme, __global float *state, __global float *reach) {
  Span span = ownSpan(domain, domain->nz);
  int pitch = domain->pitch;
  for (int i = span.first; i < span.end; i += WIDTH) {
    size_t at = rowsAt(domain, span.j, span.k) + i;
    Parcel p;
    p.warming = load(state + at + WARMING * pitch);
    p.vapor = load(state + at + VAPOR * pitch);
    p.cloud = load(state + at + CLOUD * pitch);
    p.ice = load(state + at + ICE * pitch);
    p.snow = load(state + at + SNOW * pitch);
    p.rain = load(state + at + RAIN * pitch);
    Parcel before = p;
    __constant Level *level = &layers[span.k].level;
    microphysics(scheme, level, domain->dt, &p);
    real cell[FIELDS] = {p.warming, p.vapor, p.cloud, p.ice, p.snow, p.rain};
    storeCell(domain, state + at, cell);
    store(reach + at + SNOW * pitch, meanSpeed(scheme, &scheme->snow, level, level->temperature + p.warming, before.snow, p.snow) * domain->dt);
    store(reach + at + RAIN * pitch, anyLane(p.rain > 0.0f) ? meanSpeed(scheme, &scheme->rain, level, level->temperature + p.warming, before.rain, p.rain) * domain->dt : (real)0.0f);
  }
}

// Lets one class fall down a vector of columns. The pointers are to its lowest level.
INLINE void fallColumn(DOMAIN, __global float *water, __global const float *reach,
                       Falling *through) {
  int rise = FIELDS * domain->pitch;
  real above = through->mass;
  for (int k = domain->nz - 1; k >= 0; k--) {
    int next = max(k - 1, 0);
    real here = load(water + k * rise);
    real distance = load(reach + k * rise);
    real below = layers[next].level.density * load(water + next * rise) * load(reach + next * rise);
    store(water + k * rise,
          fall(&layers[k].level, layers[k].thickness, here, distance, above, below, through));
    above = layers[k].level.density * here * distance;
  }
}

__kernel void applyFall(DOMAIN, __constant Scheme *scheme, __global float *state,
                        __global const float *reach, __global const float *forcing,
                        __global float *totals) {
  Span span = ownSpan(domain, 1);
  int pitch = domain->pitch;
  int top = domain->nz - 1;
  for (int i = span.first; i < span.end; i += WIDTH) {
    size_t at = rowsAt(domain, span.j, 0) + i;
    size_t lid = rowsAt(domain, span.j, top) + i;
    __constant Level *level = &layers[top].level;
    real lift = -load(forcing + lid + SHIFT_Z * pitch) * domain->dz;
    real radar = domain->snowInflow == RADAR ? load(forcing + lid + INFLOW_SNOW * pitch) : (real)0.0f;
    real radarReach = meanSpeed(scheme, &scheme->snow, level, level->temperature, radar, radar) * domain->dt;
    for (int f = SNOW; f <= RAIN; f++) {
      Falling through;
      fallIn(level, load(state + lid + f * pitch), load(reach + lid + f * pitch), lift, f == SNOW ? radar : (real)0.0f, f == SNOW ? radarReach : (real)0.0f, &through);
      tally(totals + totalAt(domain, span.j, FALL_IN) + i, through.mass);
      fallColumn(domain, layers, state + at + f * pitch, reach + at + f * pitch, &through);
      tally(totals + totalAt(domain, span.j, f == SNOW ? SNOWFALL : RAINFALL) + i, through.mass);
    }
  }
}
