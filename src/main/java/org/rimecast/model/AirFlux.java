package org.rimecast.model;

import java.util.List;
import org.rimecast.grid.Axis;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.observation.Frame;
import org.rimecast.physics.Level;

/**
 * The mass flux of air as the moving domain sees it. Differences are centred, and one-sided at the
 * faces, so the divergence summed over the domain is exactly what leaves through its faces.
 */
public final class AirFlux {
  private final Winds winds;
  private final Frame frame;
  private final List<Level> levels;
  private final Grid grid;

  public AirFlux(Winds winds, Frame frame, List<Level> levels) {
    this.winds = winds;
    this.frame = frame;
    this.levels = levels;
    this.grid = winds.grid();
  }

  /** The divergence of the mass flux over the density, s-1: zero if ZSL's (18) holds. */
  public Field divergence() {
    Field divergence = new Field(grid);
    for (int k = 0; k < grid.nz(); k++) {
      for (int j = 0; j < grid.ny(); j++) {
        divergenceRow(j, k, divergence.values());
      }
    }
    return divergence;
  }

  private void divergenceRow(int j, int k, float[] out) {
    int south = Math.max(j - 1, 0);
    int north = Math.min(j + 1, grid.ny() - 1);
    int below = Math.max(k - 1, 0);
    int above = Math.min(k + 1, grid.nz() - 1);
    double perY = per(grid.y(), north - south);
    double perZ = per(grid.z(), above - below) * levels.get(k).volume();
    double entering = levels.get(below).density();
    double leaving = levels.get(above).density();
    for (int i = 0; i < grid.nx(); i++) {
      int west = Math.max(i - 1, 0);
      int east = Math.min(i + 1, grid.nx() - 1);
      double alongX =
          ((double) winds.u().at(east, j, k) - winds.u().at(west, j, k))
              * per(grid.x(), east - west);
      double alongY = ((double) winds.v().at(i, north, k) - winds.v().at(i, south, k)) * perY;
      double alongZ =
          (leaving * winds.w().at(i, j, above) - entering * winds.w().at(i, j, below)) * perZ;
      out[grid.index(i, j, k)] = (float) (alongX + alongY + alongZ);
    }
  }

  /** The air that enters each cell through the domain's faces, kg s-1. */
  Field influx() {
    return Field.of(
        grid,
        (i, j, k) -> {
          if (inward(grid.x(), i) == 0 && inward(grid.y(), j) == 0 && inward(grid.z(), k) == 0) {
            return 0;
          }
          double dx = grid.x().width(i);
          double dy = grid.y().width(j);
          double dz = grid.z().width(k);
          return levels.get(k).density()
              * (inward(grid.x(), i) * (winds.u().at(i, j, k) - frame.u()) * dy * dz
                  + inward(grid.y(), j) * (winds.v().at(i, j, k) - frame.v()) * dx * dz
                  + inward(grid.z(), k) * winds.w().at(i, j, k) * dx * dy);
        });
  }

  private static int inward(Axis axis, int n) {
    return (n == 0 ? 1 : 0) - (n == axis.size() - 1 ? 1 : 0);
  }

  /** One over the distance that so many steps span, or zero if there are none. */
  private static double per(Axis axis, int steps) {
    return steps == 0 ? 0 : 1 / (steps * axis.step());
  }
}
