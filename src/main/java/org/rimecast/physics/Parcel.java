package org.rimecast.physics;

/** The state of one cell, changed in place. Water is in kg kg-1. */
public final class Parcel {
  /** Temperature less the level's, K. */
  public double warming;

  public double vapor;
  public double cloud;
  public double ice;
  public double snow;
  public double rain;

  /** The mean fall speed of snow during the last step, m s-1. */
  public double snowSpeed;

  /** The mean fall speed of rain during the last step, m s-1. */
  public double rainSpeed;
}
