package org.rimecast.validation;

import java.util.Collections;
import java.util.List;
import org.rimecast.grid.Axis;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.model.Inflow;
import org.rimecast.model.Setup;
import org.rimecast.model.State;
import org.rimecast.model.Winds;
import org.rimecast.physics.Level;
import org.rimecast.physics.Scheme;

/**
 * Transport alone, in a unit cube that turns as a solid body about its long diagonal. The flow
 * crosses every grid line at a slant, and the exact solution is the first field, turned.
 */
final class Tracers {
  /** The turn in a run, which lasts one unit of time, in radians. */
  private static final double ANGLE = 1;

  private Tracers() {}

  private interface Shape {
    double at(double x, double y, double z);
  }

  static void measure(Trial trial) {
    Shape hill =
        (x, y, z) -> Math.exp(-(square(x - 0.1) + square(y + 0.05) + square(z)) / square(0.13));
    Shape box =
        (x, y, z) -> Math.max(Math.abs(x - 0.1), Math.max(Math.abs(y), Math.abs(z))) < 0.16 ? 2 : 1;

    double coarse = error(trial, hill, 33, 12);
    trial.report(
        "order at a fixed step with no limiter", log2(coarse / error(trial, hill, 65, 12)));
    trial.report(
        "order at a fixed Courant number with no limiter",
        log2(coarse / error(trial, hill, 65, 24)));

    Field limited = turn(trial, box, 33, 12, true, ANGLE);
    trial.report("overshoot of a box", Trial.largest(limited) - 2);
    trial.report("undershoot of a box", 1 - limited.stream().min().orElseThrow());
    trial.report(
        "overshoot of a box without the limiter",
        Trial.largest(turn(trial, box, 33, 12, false, ANGLE)) - 2);

    // The fastest wind along an axis is ANGLE / sqrt(3), at the cube's edges.
    int steps = 60;
    double angle = 5 * Math.sqrt(3) * steps / 64;
    Field fast = turn(trial, hill, 65, steps, true, angle);
    trial.report("error after 60 steps at Courant 5", fast.relativeL1(turned(hill, 65, angle)));
    trial.report("largest value after 60 steps at Courant 5", Trial.largest(fast));

    Field uniform = turn(trial, (x, y, z) -> 0.375, 33, 12, false, ANGLE);
    trial.report(
        "change of a uniform tracer",
        uniform.stream().map(value -> Math.abs(value - 0.375)).max().orElseThrow());
  }

  private static double square(double x) {
    return x * x;
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  private static double error(Trial trial, Shape shape, int points, int steps) {
    return turn(trial, shape, points, steps, false, ANGLE).relativeL1(turned(shape, points, ANGLE));
  }

  private static Grid cube(int points) {
    Axis axis = new Axis(-0.5, 1.0 / (points - 1), points);
    return new Grid(axis, axis, axis);
  }

  /** The model's answer. The tracer is the cloud ice, and persists where air flows in. */
  private static Field turn(
      Trial trial, Shape shape, int points, int steps, boolean limiter, double angle) {
    Grid grid = cube(points);
    Axis axis = grid.x();
    double rate = angle / Math.sqrt(3);
    Winds winds =
        Trial.winds(
            grid,
            (i, j, k) -> rate * (axis.at(k) - axis.at(j)),
            (i, j, k) -> rate * (axis.at(i) - axis.at(k)),
            (i, j, k) -> rate * (axis.at(j) - axis.at(i)));
    List<Level> levels = Collections.nCopies(points, Level.of(260, 70_000, 0));
    Setup setup =
        new Setup(
            grid,
            levels,
            Scheme.standard(),
            Inflow.PERSISTENCE,
            Inflow.PERSISTENCE,
            1.0 / steps,
            limiter,
            false);
    State state = State.clear(grid, levels);
    System.arraycopy(turned(shape, points, 0).values(), 0, state.ice().values(), 0, grid.cells());
    return trial.run(setup, winds, state, steps).last().state().ice();
  }

  /** The exact answer, by Rodrigues' formula for the turn back to the start. */
  private static Field turned(Shape shape, int points, double angle) {
    Axis axis = cube(points).x();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle) / Math.sqrt(3);
    return Field.of(
        cube(points),
        (i, j, k) -> {
          double x = axis.at(i);
          double y = axis.at(j);
          double z = axis.at(k);
          double along = (1 - cos) * (x + y + z) / 3;
          return shape.at(
              x * cos - sin * (z - y) + along,
              y * cos - sin * (x - z) + along,
              z * cos - sin * (y - x) + along);
        });
  }
}
