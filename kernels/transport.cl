// Semi-Lagrangian transport, as three cubic, monotone passes. The twin of Transport.java and
// Stencils.java, which document it.
//
// Nothing is gathered. The lanes of a vector nearly always share one stencil offset, or two, so a
// pass loads whole vectors for each offset in turn and keeps the lanes that it fits.

typedef struct {
  real offset, share, nearBend, farBend;
  mask before, beyond;
} Stencil;

// The stencils of cells at `index` on a line of `size` points.
INLINE Stencil findStencil(real shift, real index, int size) {
  real lowest = -index;
  real highest = (float)(size - 1) - index;
  real held = within(shift, lowest, highest);
  Stencil s;
  s.before = shift < lowest - GRAZING;
  s.beyond = shift > highest + GRAZING;
  s.offset = lesser(floor(held), highest - 1.0f);
  s.share = held - s.offset;
  real curve = s.share * (s.share - 1.0f) * (1.0f / 6.0f);
  mask hasBefore = s.offset > lowest;
  mask hasAfter = s.offset < highest - 1.0f;
  s.nearBend = where(hasBefore, curve * (hasAfter ? 2.0f - s.share : (real)3.0f));
  s.farBend = where(hasAfter, curve * (hasBefore ? 1.0f + s.share : (real)3.0f));
  return s;
}

INLINE real interpolate(
    const Stencil *s, bool limiter, real before, real near, real far, real after) {
  real rise = far - near;
  real value = near + (s->share * rise + s->nearBend * (rise - (near - before))
                       + s->farBend * (after - far - rise));
  return limiter ? within(value, lesser(near, far), greater(near, far)) : value;
}

// Gives the lanes in `entering` air that came in at level `entry` and is now at level k.
INLINE void enter(DOMAIN, mask entering, int entry, int k, real *cell) {
  real warming = layers[entry].dryTemperature - layers[k].dryTemperature;
  cell[WARMING] = entering ? warming : cell[WARMING];
  cell[VAPOR] = entering ? (real)layers[entry].level.vapor : cell[VAPOR];
  if (domain->cloudInflow != PERSISTENCE) {
    cell[CLOUD] = where(!entering, cell[CLOUD]);
    cell[ICE] = where(!entering, cell[ICE]);
  }
}

INLINE void enterPrecipitation(DOMAIN, mask entering, __global const float *forcing, real *cell) {
  if (domain->snowInflow != PERSISTENCE) {
    real radar = load(forcing + INFLOW_SNOW * domain->pitch);
    cell[SNOW] = entering ? (domain->snowInflow == RADAR ? radar : (real)0.0f) : cell[SNOW];
    cell[RAIN] = where(!entering, cell[RAIN]);
  }
}

INLINE void enterAtSide(
    DOMAIN, const Stencil *s, int k, __global const float *forcing, real *cell) {
  mask entering = s->before | s->beyond;
  if (anyLane(entering)) {
    enter(domain, layers, entering, k, k, cell);
    enterPrecipitation(domain, layers, entering, forcing, cell);
  }
}

// In each pass, `from` and `forcing` point at the vector's own place, and `cell` gets its fields.

INLINE void alongY(DOMAIN, __global const float *from, __global const float *forcing, int j, int k,
                   real *cell) {
  int pitch = domain->pitch;
  Stencil s = findStencil(load(forcing + SHIFT_Y * pitch), (float)j, domain->ny);
  for (int n = lowestLane(s.offset), last = highestLane(s.offset); n <= last; n++) {
    __global const float *near = from + (ptrdiff_t)n * domain->slab;
    __global const float *far = near + domain->slab;
    __global const float *before = j + n > 0 ? near - domain->slab : near;
    __global const float *after = j + n + 2 < domain->ny ? far + domain->slab : far;
    FOR_EACH_FIELD(f) {
      int row = f * pitch;
      real value = interpolate(&s, domain->limiter, load(before + row), load(near + row),
                               load(far + row), load(after + row));
      cell[f] = s.offset == (float)n ? value : cell[f];
    }
  }
  enterAtSide(domain, layers, &s, k, forcing, cell);
}

// Lanes beyond the last cell are left as empty air. Loads may run a little past either end of a
// row, into its neighbour or the slab's margin; such values get no weight.
INLINE void alongX(DOMAIN, __global const float *from, __global const float *forcing, int i, int k,
                   real *cell) {
  int pitch = domain->pitch;
  real index = lesser(laneIndex(i), (float)(domain->nx - 1));
  Stencil s = findStencil(load(forcing + SHIFT_X * pitch), index, domain->nx);
  for (int n = lowestLane(s.offset), last = highestLane(s.offset); n <= last; n++) {
    mask fits = s.offset == (float)n & index == laneIndex(i);
    FOR_EACH_FIELD(f) {
      __global const float *near = from + f * pitch + n;
      real value = interpolate(&s, domain->limiter, loadUnaligned(near - 1), loadUnaligned(near),
                               loadUnaligned(near + 1), loadUnaligned(near + 2));
      cell[f] = fits ? value : cell[f];
    }
  }
  enterAtSide(domain, layers, &s, k, forcing, cell);
}

// What rises through the base holds the precipitation that has just fallen out of it, unless the
// air is rising faster than that falls. `forcing` is the base's.
INLINE void enterAtBase(DOMAIN, __constant Scheme *scheme, mask entering,
                        __global const float *forcing, real *cell) {
  __constant Level *level = &layers[0].level;
  real rise = -load(forcing + SHIFT_Z * domain->pitch) * (domain->dz / domain->dt);
  real snow = cell[SNOW];
  real rain = cell[RAIN];
  enterPrecipitation(domain, layers, entering, forcing, cell);
  mask snowFalls = meanSpeed(scheme, &scheme->snow, level, level->temperature, snow, snow) > rise;
  mask rainFalls = meanSpeed(scheme, &scheme->rain, level, level->temperature, rain, rain) > rise;
  cell[SNOW] = snowFalls ? snow : cell[SNOW];
  cell[RAIN] = rainFalls ? rain : cell[RAIN];
}

INLINE void alongZ(DOMAIN, __constant Scheme *scheme, __global const float *from, __global const float *forcing, int k,
                   real *cell) {
  int pitch = domain->pitch;
  int top = domain->nz - 1;
  Stencil s = findStencil(load(forcing + SHIFT_Z * pitch), (float)k, domain->nz);
  for (int n = lowestLane(s.offset), last = highestLane(s.offset); n <= last; n++) {
    int level[4] = {max(k + n - 1, 0), k + n, k + n + 1, min(k + n + 2, top)};
    FOR_EACH_FIELD(f) {
      real point[4];
      _Pragma("unroll") for (int m = 0; m < 4; m++) {
        point[m] = load(from + ((level[m] - k) * FIELDS + f) * pitch);
        if (f == WARMING) {
          point[m] += layers[level[m]].dryTemperature - layers[k].dryTemperature;
        }
      }
      real value = interpolate(&s, domain->limiter, point[0], point[1], point[2], point[3]);
      cell[f] = s.offset == (float)n ? value : cell[f];
    }
  }
  if (anyLane(s.before | s.beyond)) {
    enter(domain, layers, s.before, 0, k, cell);
    enterAtBase(domain, layers, scheme, s.before, forcing - k * FIELDS * pitch, cell);
    enter(domain, layers, s.beyond, top, k, cell);
    enterPrecipitation(domain, layers, s.beyond, forcing + (top - k) * FIELDS * pitch, cell);
  }
}
