package org.rimecast.observation;

/**
 * Where x = y = 0 lies on the Earth.
 *
 * @param latitude degrees north, or NaN if unknown
 * @param longitude degrees east, or NaN if unknown
 * @param altitude m above sea level of the grid's zero of height, taken for the ground
 */
public record Origin(double latitude, double longitude, double altitude) {
  /** No known place, at sea level. */
  public static final Origin UNKNOWN = new Origin(Double.NaN, Double.NaN, 0);

  public boolean isKnown() {
    return !Double.isNaN(latitude + longitude);
  }
}
