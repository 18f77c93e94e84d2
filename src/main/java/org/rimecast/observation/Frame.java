package org.rimecast.observation;

/** The velocity of a weather system over the ground, eastward and northward, m s-1. */
public record Frame(double u, double v) {
  public static final Frame AT_REST = new Frame(0, 0);
}
