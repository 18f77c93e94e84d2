package org.rimecast.cpu;

import org.rimecast.model.Setup;

/**
 * The cubic stencils of one row of cells along one direction. A value is the straight line between
 * the two points around the departure, bent by the second difference at each of them. Next to a
 * face the one second difference that exists serves for both, which is quadratic.
 */
final class Stencils {
  /** The first of the two points around each departure. */
  final int[] base;

  /** -1 where the air came from before the first point, 1 from beyond the last, else 0. */
  final int[] outside;

  private final float[] share;
  private final float[] nearBend;
  private final float[] farBend;
  private final boolean limiter;

  Stencils(int length, boolean limiter) {
    this.base = new int[length];
    this.outside = new int[length];
    this.share = new float[length];
    this.nearBend = new float[length];
    this.farBend = new float[length];
    this.limiter = limiter;
  }

  /**
   * Finds the stencils for cells that lie at {@code first + stride * i} on a line of {@code size}
   * points. Returns whether any departure is outside.
   */
  boolean find(float[] shifts, int first, int stride, int size) {
    int any = 0;
    for (int i = 0; i < shifts.length; i++) {
      int index = first + stride * i;
      float lowest = -index;
      float highest = size - 1 - index;
      float shift = shifts[i];
      outside[i] = shift < lowest - Setup.GRAZING ? -1 : shift > highest + Setup.GRAZING ? 1 : 0;
      any |= outside[i];
      float held = shift < lowest ? lowest : shift > highest ? highest : shift;
      int offset = Math.min((int) Math.floor(held), size - 2 - index);
      float t = held - offset;
      float curve = t * (t - 1) * (1f / 6);
      boolean hasBefore = index + offset > 0;
      boolean hasAfter = index + offset < size - 2;
      base[i] = index + offset;
      share[i] = t;
      nearBend[i] = hasBefore ? curve * (hasAfter ? 2 - t : 3) : 0;
      farBend[i] = hasAfter ? curve * (hasBefore ? 1 + t : 3) : 0;
    }
    return any != 0;
  }

  /** The value at cell i's departure, from the four points of its stencil. */
  float interpolate(int i, float before, float near, float far, float after) {
    float rise = far - near;
    float value =
        near
            + (share[i] * rise
                + nearBend[i] * (rise - (near - before))
                + farBend[i] * (after - far - rise));
    return limiter ? Math.max(Math.min(near, far), Math.min(value, Math.max(near, far))) : value;
  }
}
