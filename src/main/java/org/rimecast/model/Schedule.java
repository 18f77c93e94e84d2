package org.rimecast.model;

import java.util.Arrays;
import org.rimecast.grid.Grid;

/**
 * When a run writes and when it ends. Times are in s.
 *
 * @param outputEvery infinite for no output before the end
 * @param steadyTolerance the relative change in ten minutes below which the state is steady
 */
public record Schedule(
    double duration, double outputEvery, boolean stopWhenSteady, double steadyTolerance) {

  private static final double[] ROUND_STEPS = {30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1, 0.5, 0.2, 0.1};

  /** A typical fall speed of snow, m s-1. */
  private static final double SNOW_SPEED = 1.5;

  /**
   * The longest round step, up to 30 s, in which neither air nor snow crosses more than one level
   * and no snapshot of the winds is passed over. Longer steps are stable, but less accurate.
   */
  public double defaultStep(Grid grid, Flow flow) {
    double fastest =
        flow.extremes().stream()
            .mapToDouble(winds -> winds.w().largestSize())
            .reduce(SNOW_SPEED, Math::max);
    double interval = Double.POSITIVE_INFINITY;
    for (int n = 0; flow.time(n) < duration; n++) {
      interval = Math.min(interval, flow.time(n + 1) - flow.time(n));
    }
    double longest = Math.min(grid.z().step() / fastest, interval);
    double[] allowed = Arrays.stream(ROUND_STEPS).filter(step -> step <= longest).toArray();
    return Arrays.stream(allowed)
        .filter(step -> step >= allowed[0] / 3)
        .filter(step -> divides(step, duration) && divides(step, outputEvery))
        .findFirst()
        .orElse(allowed.length > 0 ? allowed[0] : longest);
  }

  /** The longest step, no longer than the one wanted, that ends the run on time. */
  public double fitted(double wanted) {
    return duration == 0 ? wanted : duration / Math.max(Math.ceil(duration / wanted - 1e-9), 1);
  }

  private static boolean divides(double step, double span) {
    return Double.isInfinite(span) || Math.abs(Math.IEEEremainder(span, step)) < 1e-9;
  }
}
