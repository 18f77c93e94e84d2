package org.rimecast.cpu;

import org.rimecast.model.Forcing;
import org.rimecast.model.Inflow;
import org.rimecast.model.Setup;
import org.rimecast.model.State;
import org.rimecast.physics.Fall;
import org.rimecast.physics.Level;
import org.rimecast.physics.Scheme;

/** Semi-Lagrangian transport of one slab, with its inflow: the twin of {@code transport.cl}. */
final class Transport {
  private final Setup setup;
  private final int nx;
  private final int ny;
  private final int nz;
  private final float[] dryTemperature;
  private final Stencils stencils;

  /** One level after the pass along y. */
  private final float[][] afterY;

  /** The slab after the pass along x. */
  private final float[][][] afterX;

  Transport(Setup setup) {
    this.setup = setup;
    this.nx = setup.grid().nx();
    this.ny = setup.grid().ny();
    this.nz = setup.grid().nz();
    this.dryTemperature = new float[nz];
    for (int k = 0; k < nz; k++) {
      dryTemperature[k] = (float) setup.dryTemperature(k);
    }
    this.stencils = new Stencils(nx, setup.limiter());
    this.afterY = new float[State.FIELDS][nx];
    this.afterX = new float[nz][State.FIELDS][nx];
  }

  /** Writes slab j of the next step to {@code out}. */
  void carry(float[][][][] state, int j, float[][][] forcing, float[][][] out) {
    for (int k = 0; k < nz; k++) {
      if (ny > 1) {
        alongY(state, j, k, forcing[k]);
      }
      alongX(ny > 1 ? afterY : state[j][k], k, forcing[k]);
    }
    for (int k = 0; k < nz; k++) {
      alongZ(k, forcing, out[k]);
    }
  }

  private void alongY(float[][][][] state, int j, int k, float[][] forcing) {
    boolean entering = stencils.find(forcing[Forcing.SHIFT_Y], j, 0, ny);
    for (int i = 0; i < nx; i++) {
      int base = stencils.base[i];
      float[][] before = state[Math.max(base - 1, 0)][k];
      float[][] near = state[base][k];
      float[][] far = state[base + 1][k];
      float[][] after = state[Math.min(base + 2, ny - 1)][k];
      for (int f = 0; f < State.FIELDS; f++) {
        afterY[f][i] = stencils.interpolate(i, before[f][i], near[f][i], far[f][i], after[f][i]);
      }
    }
    if (entering) {
      enterAtSide(afterY, k, forcing);
    }
  }

  private void alongX(float[][] from, int k, float[][] forcing) {
    if (nx == 1) {
      for (int f = 0; f < State.FIELDS; f++) {
        afterX[k][f][0] = from[f][0];
      }
      return;
    }
    boolean entering = stencils.find(forcing[Forcing.SHIFT_X], 0, 1, nx);
    for (int f = 0; f < State.FIELDS; f++) {
      float[] row = from[f];
      float[] out = afterX[k][f];
      for (int i = 0; i < nx; i++) {
        int base = stencils.base[i];
        float before = row[Math.max(base - 1, 0)];
        float after = row[Math.min(base + 2, nx - 1)];
        out[i] = stencils.interpolate(i, before, row[base], row[base + 1], after);
      }
    }
    if (entering) {
      enterAtSide(afterX[k], k, forcing);
    }
  }

  private void alongZ(int k, float[][][] forcing, float[][] out) {
    stencils.find(forcing[k][Forcing.SHIFT_Z], k, 0, nz);
    for (int i = 0; i < nx; i++) {
      int base = stencils.base[i];
      int before = Math.max(base - 1, 0);
      int after = Math.min(base + 2, nz - 1);
      out[State.WARMING][i] =
          stencils.interpolate(
              i,
              lifted(before, k, i),
              lifted(base, k, i),
              lifted(base + 1, k, i),
              lifted(after, k, i));
      for (int f = State.VAPOR; f < State.FIELDS; f++) {
        out[f][i] =
            stencils.interpolate(
                i,
                afterX[before][f][i],
                afterX[base][f][i],
                afterX[base + 1][f][i],
                afterX[after][f][i]);
      }
      if (stencils.outside[i] != 0) {
        int face = stencils.outside[i] < 0 ? 0 : nz - 1;
        enter(out, i, face, k);
        if (face > 0) {
          enterPrecipitation(out, i, forcing[face]);
        } else {
          enterAtBase(out, i, forcing[face]);
        }
      }
    }
  }

  /** The warming that the air of one level would have if moved, dry, to level k. */
  private float lifted(int from, int k, int i) {
    return afterX[from][State.WARMING][i] + (dryTemperature[from] - dryTemperature[k]);
  }

  private void enterAtSide(float[][] rows, int k, float[][] forcing) {
    for (int i = 0; i < nx; i++) {
      if (stencils.outside[i] != 0) {
        enter(rows, i, k, k);
        enterPrecipitation(rows, i, forcing);
      }
    }
  }

  /** Puts air that entered at one level into a cell of level k, which holds the face's values. */
  private void enter(float[][] rows, int i, int entry, int k) {
    rows[State.WARMING][i] = dryTemperature[entry] - dryTemperature[k];
    rows[State.VAPOR][i] = (float) setup.levels().get(entry).vapor();
    if (setup.cloudInflow() != Inflow.PERSISTENCE) {
      rows[State.CLOUD][i] = 0;
      rows[State.ICE][i] = 0;
    }
  }

  /**
   * What rises through the base holds the precipitation that has just fallen out of it, unless the
   * air is rising faster than that falls.
   */
  private void enterAtBase(float[][] rows, int i, float[][] forcing) {
    Level level = setup.levels().get(0);
    Scheme scheme = setup.scheme();
    double rise = -forcing[Forcing.SHIFT_Z][i] * setup.grid().z().step() / setup.dt();
    float snow = rows[State.SNOW][i];
    float rain = rows[State.RAIN][i];
    enterPrecipitation(rows, i, forcing);
    if (Fall.meanSpeed(scheme, scheme.snow(), level, level.temperature(), snow, snow) > rise) {
      rows[State.SNOW][i] = snow;
    }
    if (Fall.meanSpeed(scheme, scheme.rain(), level, level.temperature(), rain, rain) > rise) {
      rows[State.RAIN][i] = rain;
    }
  }

  private void enterPrecipitation(float[][] rows, int i, float[][] forcing) {
    if (setup.snowInflow() != Inflow.PERSISTENCE) {
      boolean radar = setup.snowInflow() == Inflow.RADAR;
      rows[State.SNOW][i] = radar ? forcing[Forcing.INFLOW_SNOW][i] : 0;
      rows[State.RAIN][i] = 0;
    }
  }
}
