package org.rimecast.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * Laplace's equation in the holes of a box of cells, with no flux through the box's faces.
 *
 * @param east the strength of the link between neighbours in x; likewise {@code north}, {@code up}
 */
record Laplace(int nx, int ny, int nz, double east, double north, double up) {
  private static final double TOLERANCE = 1e-5;
  private static final int MOST_ITERATIONS = 100_000;

  /**
   * Replaces each NaN among the box's values, unless they are all NaN.
   *
   * @param first where the box starts in {@code values}
   * @param pull the strength of a cell's link to zero
   */
  void solve(float[] values, int first, IntToDoubleFunction pull) {
    int cells = nx * ny * nz;
    int[] holes = IntStream.range(0, cells).filter(n -> Float.isNaN(values[first + n])).toArray();
    if (holes.length == 0 || holes.length == cells) {
      return;
    }
    int[] holeOf = new int[cells];
    Arrays.fill(holeOf, -1);
    for (int hole = 0; hole < holes.length; hole++) {
      holeOf[holes[hole]] = hole;
    }
    // Solving for the departure from the mean makes the tolerance relative to the variation.
    double mean =
        IntStream.range(0, cells)
            .filter(n -> holeOf[n] < 0)
            .mapToDouble(n -> values[first + n])
            .average()
            .orElseThrow();
    Links links = new Links(holes.length, east, north, up);
    double[] known = new double[holes.length];
    int[] strides = {1, nx, nx * ny};
    int[] sizes = {nx, ny, nz};
    for (int hole = 0; hole < holes.length; hole++) {
      int cell = holes[hole];
      links.diagonal[hole] = pull.applyAsDouble(cell);
      known[hole] = -links.diagonal[hole] * mean;
      for (int side = 0; side < 6; side++) {
        int way = side % 2 * 2 - 1;
        int position = cell / strides[side / 2] % sizes[side / 2] + way;
        int neighbour = cell + way * strides[side / 2];
        boolean inside = position >= 0 && position < sizes[side / 2];
        links.neighbours[6 * hole + side] = inside ? holeOf[neighbour] : -1;
        links.diagonal[hole] += inside ? links.strengths[side / 2] : 0;
        if (inside && holeOf[neighbour] < 0) {
          known[hole] += links.strengths[side / 2] * (values[first + neighbour] - mean);
        }
      }
    }
    RealVector solution =
        new ConjugateGradient(MOST_ITERATIONS, TOLERANCE, false)
            .solve(links, new ArrayRealVector(known, false));
    for (int hole = 0; hole < holes.length; hole++) {
      values[first + holes[hole]] = (float) (mean + solution.getEntry(hole));
    }
  }

  /** The matrix that links the holes to each other. */
  private static final class Links extends RealLinearOperator {
    private final double[] diagonal;
    private final int[] neighbours;
    private final double[] strengths;

    Links(int holes, double... strengths) {
      this.diagonal = new double[holes];
      this.neighbours = new int[6 * holes];
      this.strengths = strengths;
    }

    @Override
    public int getRowDimension() {
      return diagonal.length;
    }

    @Override
    public int getColumnDimension() {
      return diagonal.length;
    }

    @Override
    public RealVector operate(RealVector vector) {
      double[] in = vector instanceof ArrayRealVector array ? array.getDataRef() : vector.toArray();
      double[] out = new double[in.length];
      for (int hole = 0; hole < in.length; hole++) {
        double sum = diagonal[hole] * in[hole];
        for (int side = 0; side < 6; side++) {
          int neighbour = neighbours[6 * hole + side];
          if (neighbour >= 0) {
            sum -= strengths[side / 2] * in[neighbour];
          }
        }
        out[hole] = sum;
      }
      return new ArrayRealVector(out, false);
    }
  }
}
