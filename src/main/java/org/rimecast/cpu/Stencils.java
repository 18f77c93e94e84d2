package org.rimecast.cpu;

import java.util.function.IntFunction;
import org.rimecast.model.Setup;

/**
 * The cubic stencils of one row of cells along one direction. A value is the straight line between
 * the two points around the departure, bent by the second difference at each of them. Next to a
 * face the one second difference that exists serves for both, which is quadratic.
 *
 * <p>Neighbouring cells mostly share their stencil's offset, so the row is split into runs that do.
 * The points of a run are copied into place as blocks, and the arithmetic is then a plain loop over
 * whole rows, which Java's compiler turns into vector instructions.
 */
final class Stencils {
  private final int length;
  private final boolean limiter;
  private final float[] share;
  private final float[] nearBend;
  private final float[] farBend;

  /** The four points of each stencil, where they have to be copied together. */
  private final float[][] gathered;

  /** Run r covers the cells from {@code starts[r]} up to {@code starts[r + 1]}. */
  private final int[] starts;

  /** For each run, the first of the two points around the departure, less the cell's own index. */
  private final int[] offsets;

  private int runs;
  private boolean entering;

  Stencils(int length, boolean limiter) {
    this.length = length;
    this.limiter = limiter;
    this.share = new float[length];
    this.nearBend = new float[length];
    this.farBend = new float[length];
    this.gathered = new float[4][length];
    this.starts = new int[length + 1];
    this.offsets = new int[length];
  }

  /** -1 if air came from before the first point of a line, 1 if from beyond its last, else 0. */
  static int outside(float shift, int index, int size) {
    return shift < -index - Setup.GRAZING ? -1 : shift > size - 1 - index + Setup.GRAZING ? 1 : 0;
  }

  /** Whether any departure of the last {@link #find} was outside. */
  boolean isEntering() {
    return entering;
  }

  /** Finds the stencils for cells that lie at {@code first + stride * i} on a line of points. */
  void find(float[] shifts, int first, int stride, int size) {
    entering = false;
    runs = 0;
    for (int i = 0; i < length; ) {
      int index = first + stride * i;
      float held = Math.max(-index, Math.min(shifts[i], size - 1 - index));
      int offset = Math.min((int) Math.floor(held), size - 2 - index);
      entering |= outside(shifts[i], index, size) != 0;
      if (runs == 0 || offsets[runs - 1] != offset) {
        starts[runs] = i;
        offsets[runs++] = offset;
      }
      share[i] = held - offset;
      int end = stride == 0 ? length : Math.min(length, size - 1 - offset);
      i = extend(shifts, i + 1, end, offset);
    }
    starts[runs] = length;
    bend();
    for (int run = 0; run < runs; run++) {
      bendAtFaces(run, first + offsets[run], stride, size);
    }
  }

  /**
   * Takes the cells from {@code from} that have this offset, and returns the first that has not.
   */
  private int extend(float[] shifts, int from, int end, float offset) {
    int i = from;
    for (; i < end && shifts[i] >= offset && shifts[i] < offset + 1; i++) {
      share[i] = shifts[i] - offset;
    }
    return i;
  }

  private void bend() {
    for (int i = 0; i < share.length; i++) {
      float t = share[i];
      float curve = t * (t - 1) * (1f / 6);
      nearBend[i] = curve * (2 - t);
      farBend[i] = curve * (1 + t);
    }
  }

  /**
   * Only the ends of a run along the row can touch a face; a run across rows does so as a whole.
   */
  private void bendAtFaces(int run, int base, int stride, int size) {
    int last = starts[run + 1] - 1;
    if (stride == 0 && base > 0 && base < size - 2) {
      return;
    }
    for (int i = starts[run]; i <= last; i += stride == 0 ? 1 : Math.max(last - i, 1)) {
      boolean hasBefore = base + stride * i > 0;
      boolean hasAfter = base + stride * i < size - 2;
      float both = nearBend[i] + farBend[i];
      nearBend[i] = hasBefore ? (hasAfter ? nearBend[i] : both) : 0;
      farBend[i] = hasAfter ? (hasBefore ? farBend[i] : both) : 0;
    }
  }

  /** Interpolates along a row. */
  void along(float[] row, float[] out) {
    for (int point = 0; point < 4; point++) {
      for (int run = 0; run < runs; run++) {
        // A point beyond either end has no weight, so whatever is there already will do.
        int offset = offsets[run] + point - 1;
        int from = Math.max(starts[run], -offset);
        int to = Math.min(starts[run + 1], length - offset);
        copy(row, offset, gathered[point], from, to);
      }
    }
    interpolate(gathered[0], gathered[1], gathered[2], gathered[3], out);
  }

  /** Interpolates across rows, for the row at {@code index} among {@code size}. */
  void across(IntFunction<float[]> rows, int index, int size, float[] out) {
    if (runs == 1) {
      int base = index + offsets[0];
      interpolate(
          rows.apply(Math.max(base - 1, 0)),
          rows.apply(base),
          rows.apply(base + 1),
          rows.apply(Math.min(base + 2, size - 1)),
          out);
      return;
    }
    for (int point = 0; point < 4; point++) {
      for (int run = 0; run < runs; run++) {
        int source = Math.max(0, Math.min(index + offsets[run] + point - 1, size - 1));
        copy(rows.apply(source), 0, gathered[point], starts[run], starts[run + 1]);
      }
    }
    interpolate(gathered[0], gathered[1], gathered[2], gathered[3], out);
  }

  private static void copy(float[] source, int offset, float[] target, int from, int to) {
    if (from < to) {
      System.arraycopy(source, from + offset, target, from, to - from);
    }
  }

  private void interpolate(float[] before, float[] near, float[] far, float[] after, float[] out) {
    bendNear(before, near, far, share, nearBend, out);
    bendFar(near, far, after, farBend, out);
    if (limiter) {
      limit(near, far, out);
    }
  }

  // Three small loops, since the compiler vectorises only those.

  private static void bendNear(
      float[] before, float[] near, float[] far, float[] share, float[] bend, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float rise = far[i] - near[i];
      out[i] = share[i] * rise + bend[i] * (rise - (near[i] - before[i]));
    }
  }

  private static void bendFar(float[] near, float[] far, float[] after, float[] bend, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = near[i] + (out[i] + bend[i] * (after[i] - far[i] - (far[i] - near[i])));
    }
  }

  private static void limit(float[] near, float[] far, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(Math.min(near[i], far[i]), Math.min(out[i], Math.max(near[i], far[i])));
    }
  }
}
