package org.rimecast.model;

/** What air brings with it when it enters the domain. */
public enum Inflow {
  /** Nothing. */
  ZERO,
  /** What the boundary already holds. */
  PERSISTENCE,
  /** The snow that the reflectivity implies. It also falls in through the top. */
  RADAR
}
