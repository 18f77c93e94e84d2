package org.rimecast.grid;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A value in each cell of a grid. */
public final class Field {
  private final Grid grid;
  private final float[] values;

  /** A value as a function of a cell's indices. */
  @FunctionalInterface
  public interface Formula {
    double at(int i, int j, int k);
  }

  /** A field of zeros. */
  public Field(Grid grid) {
    this.grid = grid;
    this.values = new float[grid.cells()];
  }

  /** A field from a formula. */
  public static Field of(Grid grid, Formula formula) {
    Field field = new Field(grid);
    int cell = 0;
    for (int k = 0; k < grid.nz(); k++) {
      for (int j = 0; j < grid.ny(); j++) {
        for (int i = 0; i < grid.nx(); i++) {
          field.values[cell++] = (float) formula.at(i, j, k);
        }
      }
    }
    return field;
  }

  public Grid grid() {
    return grid;
  }

  /** The field's own array, in the order of {@link Grid#index}. */
  public float[] values() {
    return values;
  }

  public float at(int i, int j, int k) {
    return values[grid.index(i, j, k)];
  }

  /**
   * The summed size of the difference from another field, over that field's; 0 if they are equal.
   */
  public double relativeL1(Field reference) {
    double difference = 0;
    for (int cell = 0; cell < values.length; cell++) {
      difference += Math.abs((double) values[cell] - reference.values[cell]);
    }
    return difference == 0 ? 0 : difference / reference.stream().map(Math::abs).sum();
  }

  /** The largest absolute value. */
  public double largestSize() {
    float largest = 0;
    for (float value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The values, for statistics. */
  public DoubleStream stream() {
    return IntStream.range(0, values.length).mapToDouble(cell -> values[cell]);
  }
}
