package org.rimecast.model;

import java.util.List;
import java.util.Optional;
import org.rimecast.grid.Axis;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.grid.Profile;
import org.rimecast.physics.Level;

/**
 * An idealised flow that travels with the frame: a horizontal wind profile, a mean ascent, and a
 * chequerboard of rising and sinking cells with one at the domain's centre. The horizontal wind
 * gains the divergent part that makes the whole satisfy anelastic continuity, ZSL's (18).
 *
 * @param u the ground-relative eastward wind, m s-1
 * @param v the ground-relative northward wind, m s-1
 * @param ascent the mean w, m s-1
 * @param cells the amplitude of w in the cells, m s-1
 * @param wavelengthX of the cells, m
 * @param wavelengthY of the cells, m
 * @param period s; w is multiplied by sin(2 pi t / period), or is steady if this is zero
 * @param reflectivity dBZ, the same in every column
 */
public record AnalyticFlow(
    Grid grid,
    List<Level> levels,
    Profile u,
    Profile v,
    Profile ascent,
    Profile cells,
    double wavelengthX,
    double wavelengthY,
    double period,
    Optional<Profile> reflectivity)
    implements Flow {

  /** Straight lines between this many snapshots follow a sine to 0.1%. */
  private static final int SNAPSHOTS_PER_PERIOD = 72;

  @Override
  public double time(int snapshot) {
    return snapshot > 0 && period == 0
        ? Double.POSITIVE_INFINITY
        : snapshot * period / SNAPSHOTS_PER_PERIOD;
  }

  @Override
  public Winds winds(int snapshot) {
    return scaled(period == 0 ? 1 : Math.sin(2 * Math.PI * snapshot / SNAPSHOTS_PER_PERIOD));
  }

  @Override
  public List<Winds> extremes() {
    return period == 0 ? List.of(scaled(1)) : List.of(scaled(1), scaled(-1));
  }

  private Winds scaled(double strength) {
    Direction east = new Direction(grid.x(), wavelengthX);
    Direction north = new Direction(grid.y(), wavelengthY);
    double[] heights = grid.z().points();
    Field w =
        Field.of(
            grid,
            (i, j, k) ->
                strength
                    * (ascent.at(heights[k]) + cells.at(heights[k]) * east.cos(i) * north.cos(j)));
    return Winds.complete(
        Field.of(grid, (i, j, k) -> u.at(heights[k]) + strength * outflow(east, i, north, j, k)),
        Field.of(grid, (i, j, k) -> v.at(heights[k]) + strength * outflow(north, j, east, i, k)),
        w,
        reflectivity.map(
            dbz -> Field.of(grid, (i, j, k) -> Math.pow(10, dbz.at(heights[k]) / 10))));
  }

  /** The divergent wind along one direction, at point n of it and point m of the other. */
  private double outflow(Direction along, int n, Direction across, int m, int k) {
    if (along.number() == 0) {
      return 0;
    }
    double share = across.number() == 0 ? 1 : 0.5;
    double squared = along.number() * along.number() + across.number() * across.number();
    return spreading(ascent, k) * share * along.offset(n)
        + spreading(cells, k) * along.number() / squared * along.sin(n) * across.cos(m);
  }

  /** The horizontal divergence that a profile of w needs at a level, s-1. */
  private double spreading(Profile w, int k) {
    int below = Math.max(k - 1, 0);
    int above = Math.min(k + 1, grid.nz() - 1);
    double entering = levels.get(below).density() * w.at(grid.z().at(below));
    double leaving = levels.get(above).density() * w.at(grid.z().at(above));
    return (entering - leaving) * levels.get(k).volume() / ((above - below) * grid.z().step());
  }

  private record Direction(Axis axis, double wavelength) {
    double number() {
      return axis.size() > 1 ? 2 * Math.PI / wavelength : 0;
    }

    double offset(int n) {
      return axis.at(n) - (axis.start() + axis.end()) / 2;
    }

    double cos(int n) {
      return Math.cos(number() * offset(n));
    }

    double sin(int n) {
      return Math.sin(number() * offset(n));
    }
  }
}
