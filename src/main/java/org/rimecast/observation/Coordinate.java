package org.rimecast.observation;

import java.util.stream.IntStream;

/** The rising, perhaps uneven, positions of observations along one direction, m. */
public final class Coordinate {
  private final double[] points;

  public Coordinate(double[] points) {
    this.points = points.clone();
  }

  public int size() {
    return points.length;
  }

  public double at(int index) {
    return points[index];
  }

  public double first() {
    return points[0];
  }

  public double last() {
    return points[points.length - 1];
  }

  /**
   * The spacing of even points that cover the same span as finely as these do at their finest, or
   * {@code otherwise} if there is only one point.
   */
  public double spacing(double otherwise) {
    if (points.length == 1) {
      return otherwise;
    }
    double finest =
        IntStream.range(1, points.length)
            .mapToDouble(n -> points[n] - points[n - 1])
            .min()
            .orElseThrow();
    double span = last() - first();
    // Coordinates that were rounded for storage are still even.
    boolean even = finest * (points.length - 1) > 0.98 * span;
    return span / (even ? points.length - 1 : Math.ceil(span / finest - 1e-6));
  }

  /** Whether the points agree with another's to a thousandth of their spacing. */
  public boolean matches(Coordinate other) {
    double slack = 1e-3 * spacing(1);
    return size() == other.size()
        && IntStream.range(0, size()).allMatch(n -> Math.abs(at(n) - other.at(n)) <= slack);
  }
}
