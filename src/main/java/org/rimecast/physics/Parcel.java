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
}
