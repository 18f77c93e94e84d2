package org.rimecast.cpu;

import org.rimecast.grid.Axis;
import org.rimecast.model.Columns.Total;
import org.rimecast.model.Forcing;
import org.rimecast.model.Inflow;
import org.rimecast.model.Setup;
import org.rimecast.model.State;
import org.rimecast.physics.Fall;
import org.rimecast.physics.Level;
import org.rimecast.physics.Microphysics;
import org.rimecast.physics.Parcel;
import org.rimecast.physics.Scheme;

/** Microphysics and fall in one slab. It only indexes: the physics is in its own package. */
final class Processes {
  private final Setup setup;
  private final Tallies tallies;
  private final Axis z;
  private final int nx;
  private final Level[] levels;
  private final Parcel parcel = new Parcel();
  private final Fall.Falling through = new Fall.Falling();

  /** The distance fallen in a step, m, indexed [k][i]. */
  private final float[][] snowReach;

  private final float[][] rainReach;

  Processes(Setup setup, Tallies tallies) {
    this.setup = setup;
    this.tallies = tallies;
    this.z = setup.grid().z();
    this.nx = setup.grid().nx();
    this.levels = setup.levels().toArray(Level[]::new);
    this.snowReach = new float[z.size()][nx];
    this.rainReach = new float[z.size()][nx];
  }

  void act(int j, float[][][] slab, float[][][] forcing) {
    for (int k = 0; k < z.size(); k++) {
      microphysics(k, slab[k]);
    }
    int top = z.size() - 1;
    double[] fallIn = tallies.row(Total.FALL_IN, j);
    double[] snowfall = tallies.row(Total.SNOWFALL, j);
    double[] rainfall = tallies.row(Total.RAINFALL, j);
    for (int i = 0; i < nx; i++) {
      Level level = levels[top];
      Scheme scheme = setup.scheme();
      double lift = -forcing[top][Forcing.SHIFT_Z][i] * z.step();
      double radar = setup.snowInflow() == Inflow.RADAR ? forcing[top][Forcing.INFLOW_SNOW][i] : 0;
      double radarReach =
          Fall.meanSpeed(scheme, scheme.snow(), level, level.temperature(), radar, radar)
              * setup.dt();
      Fall.fallIn(
          level, slab[top][State.SNOW][i], snowReach[top][i], lift, radar, radarReach, through);
      fallIn[i] += through.mass;
      snowfall[i] += fall(slab, State.SNOW, snowReach, i);
      Fall.fallIn(level, slab[top][State.RAIN][i], rainReach[top][i], lift, 0, 0, through);
      fallIn[i] += through.mass;
      rainfall[i] += fall(slab, State.RAIN, rainReach, i);
    }
  }

  private void microphysics(int k, float[][] rows) {
    Parcel p = parcel;
    for (int i = 0; i < nx; i++) {
      p.warming = rows[State.WARMING][i];
      p.vapor = rows[State.VAPOR][i];
      p.cloud = rows[State.CLOUD][i];
      p.ice = rows[State.ICE][i];
      p.snow = rows[State.SNOW][i];
      p.rain = rows[State.RAIN][i];
      Microphysics.microphysics(setup.scheme(), levels[k], setup.dt(), p);
      Scheme scheme = setup.scheme();
      double temperature = levels[k].temperature() + p.warming;
      snowReach[k][i] =
          (float)
              (Fall.meanSpeed(
                      scheme, scheme.snow(), levels[k], temperature, rows[State.SNOW][i], p.snow)
                  * setup.dt());
      rainReach[k][i] =
          (float)
              (Fall.meanSpeed(
                      scheme, scheme.rain(), levels[k], temperature, rows[State.RAIN][i], p.rain)
                  * setup.dt());
      rows[State.WARMING][i] = (float) p.warming;
      rows[State.VAPOR][i] = (float) p.vapor;
      rows[State.CLOUD][i] = (float) p.cloud;
      rows[State.ICE][i] = (float) p.ice;
      rows[State.SNOW][i] = (float) p.snow;
      rows[State.RAIN][i] = (float) p.rain;
    }
  }

  /** Lets one class fall down one column. Returns what leaves the base, kg m-2. */
  private double fall(float[][][] slab, int field, float[][] reach, int i) {
    double above = through.mass;
    for (int k = z.size() - 1; k >= 0; k--) {
      int next = Math.max(k - 1, 0);
      double water = slab[k][field][i];
      double below = levels[next].density() * slab[next][field][i] * reach[next][i];
      slab[k][field][i] =
          (float) Fall.fall(levels[k], z.width(k), water, reach[k][i], above, below, through);
      above = levels[k].density() * water * reach[k][i];
    }
    return through.mass;
  }
}
