package org.rimecast.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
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
    return Field.of(grid, this::divergenceAt);
  }

  private double divergenceAt(int i, int j, int k) {
    return slope(grid.x(), i, n -> winds.u().at(n, j, k))
        + slope(grid.y(), j, n -> winds.v().at(i, n, k))
        + slope(grid.z(), k, n -> levels.get(n).density() * winds.w().at(i, j, n))
            * levels.get(k).volume();
  }

  /** The air that enters each cell through the domain's faces, kg s-1. */
  Field influx() {
    return Field.of(
        grid,
        (i, j, k) -> {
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

  private static double slope(Axis axis, int n, IntToDoubleFunction value) {
    int before = Math.max(n - 1, 0);
    int after = Math.min(n + 1, axis.size() - 1);
    return after == before
        ? 0
        : (value.applyAsDouble(after) - value.applyAsDouble(before))
            / ((after - before) * axis.step());
  }
}
