package org.rimecast.model;

/**
 * A run at one time.
 *
 * @param time s since the start
 * @param columns the water paths, with the snowfall and rainfall since the start
 */
public record Snapshot(double time, State state, Columns columns) {}
