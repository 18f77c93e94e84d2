package org.rimecast.cpu;

import java.util.Map;
import org.rimecast.grid.Grid;
import org.rimecast.model.Backend;
import org.rimecast.model.Columns;
import org.rimecast.model.Forcing;
import org.rimecast.model.Setup;
import org.rimecast.model.Stage;
import org.rimecast.model.State;
import org.rimecast.model.Workers;

/** A run's state in Java's heap. Each step is shared out a slab at a time. */
final class CpuStepper implements Backend.Stepper {
  private final Setup setup;
  private final Grid grid;
  private final Workers workers;
  private final Tallies tallies;
  private final ThreadLocal<Scratch> scratch;
  private float[][][][] state;
  private float[][][][] spare;
  private float[][][][] earlier = new float[0][][][];
  private float[][][][] later = earlier;
  private float[][][][] forcing = earlier;

  private record Scratch(Transport transport, Processes processes) {}

  CpuStepper(Setup setup, State initial, Workers workers) {
    this.setup = setup;
    this.grid = setup.grid();
    this.workers = workers;
    this.tallies = new Tallies(setup);
    this.scratch =
        ThreadLocal.withInitial(
            () -> new Scratch(new Transport(setup), new Processes(setup, tallies)));
    this.state = Slabs.of(initial.fields());
    this.spare = new float[grid.ny()][grid.nz()][State.FIELDS][grid.nx()];
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The interface marks steady winds by identity.
  public void force(Forcing first, Forcing second) {
    boolean steady = first == second;
    earlier = Slabs.of(first.fields());
    later = steady ? earlier : Slabs.of(second.fields());
    forcing = steady ? earlier : Slabs.of(first.fields());
  }

  @Override
  public void step(double blend) {
    float[][][][] from = state;
    float[][][][] to = spare;
    workers.forEach(
        grid.ny(),
        j -> {
          if (earlier != later) {
            Slabs.blend(earlier[j], later[j], (float) blend, forcing[j]);
          }
          tallies.tallyInflow(j, from[j], forcing[j]);
          Scratch own = scratch.get();
          own.transport().carry(from, j, forcing[j], to[j]);
          if (setup.microphysics()) {
            own.processes().act(j, to[j], forcing[j]);
          }
        });
    state = to;
    spare = from;
  }

  @Override
  public void finish() {}

  @Override
  public Map<Stage, Double> timeStages() {
    return Map.of();
  }

  @Override
  public Columns columns() {
    workers.forEach(grid.ny(), j -> tallies.sumColumns(j, state[j], forcing[j]));
    return tallies.take();
  }

  @Override
  public State state() {
    return Slabs.toState(state, grid);
  }

  @Override
  public void close() {
    scratch.remove();
  }
}
