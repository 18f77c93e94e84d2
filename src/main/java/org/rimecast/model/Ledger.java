package org.rimecast.model;

import java.util.ArrayList;
import java.util.List;
import org.rimecast.grid.Grid;
import org.rimecast.model.Columns.Total;

/** Adds up a run's column totals, in double precision, into its history and its water budget. */
final class Ledger {
  private final Grid grid;
  private final double initial;
  private final double[] snowfall;
  private final double[] rainfall;
  private final List<Outcome.Paths> history = new ArrayList<>();
  private Columns latest;
  private double latestTime;
  private double inflow;
  private double divergenceSource;

  Ledger(Grid grid, Columns start) {
    this.grid = grid;
    this.initial = start.water();
    this.snowfall = new double[grid.columns()];
    this.rainfall = new double[grid.columns()];
    this.latest = start;
    history.add(paths());
  }

  void enter(double time, Columns now) {
    inflow += now.mean(Total.INFLOW) + now.mean(Total.SNOW_IN) + now.mean(Total.RAIN_IN);
    double rate = (now.mean(Total.DIVERGENCE_SOURCE) + latest.mean(Total.DIVERGENCE_SOURCE)) / 2;
    divergenceSource += rate * (time - latestTime);
    float[] snow = now.of(Total.SNOWFALL);
    float[] rain = now.of(Total.RAINFALL);
    for (int column = 0; column < grid.columns(); column++) {
      snowfall[column] += snow[column];
      rainfall[column] += rain[column];
    }
    latest = now;
    latestTime = time;
    history.add(paths());
  }

  private Outcome.Paths paths() {
    return new Outcome.Paths(
        latestTime,
        latest.mean(Total.CLOUD_PATH),
        latest.mean(Total.ICE_PATH),
        latest.mean(Total.SNOW_PATH),
        latest.mean(Total.RAIN_PATH));
  }

  /** The latest water paths, with all the precipitation so far. */
  Columns totals() {
    Columns totals = new Columns(grid);
    for (Total path : Columns.PATHS) {
      System.arraycopy(latest.of(path), 0, totals.of(path), 0, grid.columns());
    }
    for (int column = 0; column < grid.columns(); column++) {
      totals.of(Total.SNOWFALL)[column] = (float) snowfall[column];
      totals.of(Total.RAINFALL)[column] = (float) rainfall[column];
    }
    return totals;
  }

  WaterBudget budget() {
    Columns totals = totals();
    return new WaterBudget(
        initial,
        latest.water(),
        inflow,
        totals.mean(Total.SNOWFALL),
        totals.mean(Total.RAINFALL),
        divergenceSource);
  }

  List<Outcome.Paths> history() {
    return List.copyOf(history);
  }
}
