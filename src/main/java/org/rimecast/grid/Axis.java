package org.rimecast.grid;

import java.util.stream.IntStream;

/**
 * Evenly spaced points, in metres. The first and last lie on the domain's faces.
 *
 * @param size the number of points; with one, nothing varies along the axis
 */
public record Axis(double start, double step, int size) {
  /** The points from {@code start} that fit up to {@code end}. */
  public static Axis spanning(double start, double end, double step) {
    return new Axis(start, step, (int) (Math.floor((end - start) / step + 1e-3) + 1));
  }

  public double at(int index) {
    return start + index * step;
  }

  public double end() {
    return at(size - 1);
  }

  public double[] points() {
    return IntStream.range(0, size).mapToDouble(this::at).toArray();
  }

  /** The width that a point stands for: half a step at either face. */
  public double width(int index) {
    return size > 1 && (index == 0 || index == size - 1) ? step / 2 : step;
  }
}
