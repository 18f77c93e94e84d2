package org.rimecast.bench;

import java.util.Map;
import java.util.Optional;
import org.rimecast.grid.Grid;
import org.rimecast.model.Stage;

/**
 * One workload on one back end. Times are wall-clock nanoseconds for each cell and, where there are
 * steps, for each step.
 *
 * @param stages each kernel run alone
 * @param javaStep a step on one Java thread
 * @param error the largest relative L1 difference of any field from the Java result
 * @param cloudy the share of cells that held both cloud water and snow after the last step
 * @param active the share that held any condensate then
 * @param scaling the speed-up over the same back end on one core
 */
record Measurement(
    String workload,
    Grid grid,
    Spread step,
    Map<Stage, Spread> stages,
    Spread upload,
    Spread download,
    Spread javaStep,
    double error,
    double cloudy,
    double active,
    Optional<Spread> scaling,
    Optional<Versus> peer) {

  /**
   * An outside program's runs, each paired with the one of ours that came just before it.
   *
   * @param step its core-nanoseconds for each cell and step
   * @param ratio its cost over ours, core for core
   * @param microphysics the same two for microphysics with fall, if it printed that figure
   */
  record Versus(
      Spread step,
      Spread ratio,
      Optional<Spread> microphysics,
      Optional<Spread> microphysicsRatio) {}
}
