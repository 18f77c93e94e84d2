// Conservative fall. The twin of Fall.java, which documents it.

typedef struct {
  real mass, reach;
} Falling;

INLINE void fallIn(SCHEME_AND_LEVEL, real snow, float dt, Falling *through) {
  real content = level->density * snow;
  real intercept = logIntercept(&scheme->snow, level->temperature);
  real size = logSize(&scheme->snow, intercept, content);
  through->reach = scheme->fall * fallSpeed(&scheme->snow, level, size) * dt;
  through->mass = content * through->reach;
}

INLINE real limitedSlope(real above, real here, real below) {
  real upper = here - above;
  real lower = below - here;
  real central = 0.25f * (upper + lower);
  real rising = lesser(lesser(upper, lower), central);
  real sinking = greater(greater(upper, lower), central);
  return 2.0f * (greater(rising, 0.0f) + lesser(sinking, 0.0f));
}

INLINE real fall(__constant Level *level, float thickness, real water, real reach, real above,
                 real below, Falling *through) {
  float air = level->density * thickness;
  float perAir = 1.0f / air;
  real here = level->density * water * reach;
  real staying = greater(1.0f - reach * (1.0f / thickness), 0.0f);
  real flux = here + 0.5f * staying * limitedSlope(above, here, below);
  real leaving = lesser(flux * perAir, water);

  real own = air * water;
  through->reach = (own * reach + through->mass * through->reach) / (own + through->mass + TINY);
  real caught = through->mass * lesser(thickness / greater(through->reach, thickness), 1.0f);
  through->mass = through->mass - caught + leaving * air;
  return water - leaving + caught * perAir;
}
