package org.rimecast.model;

/** Wall-clock time. */
public final class Timing {
  private Timing() {}

  /** Does some work, and returns how long it took. */
  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) * 1e-9;
  }
}
