package org.rimecast.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rimecast.grid.Axis;
import org.rimecast.grid.Grid;
import org.rimecast.model.Inflow;
import org.rimecast.model.Setup;
import org.rimecast.model.State;
import org.rimecast.physics.Constants;
import org.rimecast.physics.Level;
import org.rimecast.physics.Parameter;
import org.rimecast.physics.Saturation;
import org.rimecast.physics.Scheme;
import org.rimecast.physics.Switch;

/**
 * The parts of ZSL's equation 13, each measured as the change that one step of the back end makes
 * when that process acts alone.
 */
final class Balance {
  private static final Pattern CONDITIONS =
      Pattern.compile("deposition (at (\\S+) C (\\S+) hPa (\\S+) g/m3)");

  /** The spacing of the three levels, m. */
  private static final double DZ = 10;

  private static final Grid GRID =
      new Grid(new Axis(0, 1, 1), new Axis(0, 1, 1), new Axis(0, DZ, 3));

  private final Trial trial;
  private final double temperature;
  private final double pressure;
  private final double snow;

  private Balance(Trial trial, Matcher conditions) {
    this.trial = trial;
    this.temperature = Double.parseDouble(conditions.group(2)) + Constants.MELTING_POINT;
    this.pressure = Double.parseDouble(conditions.group(3)) * 100;
    this.snow = Double.parseDouble(conditions.group(4)) / 1000;
  }

  static void measure(Trial trial) {
    for (String quantity : trial.quantities()) {
      Matcher conditions = CONDITIONS.matcher(quantity);
      if (conditions.matches()) {
        new Balance(trial, conditions).report(conditions.group(1));
      }
    }
  }

  private void report(String where) {
    double cloud = 1e-4;
    Set<Switch> held =
        EnumSet.of(Switch.HOLD_TEMPERATURE, Switch.HOLD_HUMIDITY, Switch.SNOW_DEPOSITION);
    double deposition = (step(held, true, 0, 0, 10).snow() - snow) / 10;
    double riming = -Math.log(step(EnumSet.of(Switch.RIMING), true, cloud, 0, 1).cloud() / cloud);
    held.add(Switch.RIMING);
    Contents rimed = step(held, false, cloud, 0, 100);
    double generation = step(EnumSet.of(Switch.CONDENSATION), true, 0, 1, DZ).cloud() / DZ;
    trial.report("G " + where, generation);
    trial.report("deposition " + where, deposition);
    trial.report("riming " + where, riming);
    trial.report("chi " + where, 1 - (rimed.snow() - snow) / (cloud - rimed.cloud()));
    trial.report("w_threshold " + where, deposition / generation);
  }

  /** kg m-3. */
  private record Contents(double cloud, double snow) {}

  /**
   * The middle level after one step in hydrostatic air that is saturated over water or over ice.
   */
  private Contents step(Set<Switch> on, boolean overWater, double cloud, double w, double dt) {
    List<Level> levels = new ArrayList<>();
    double saturation =
        overWater
            ? Saturation.saturationOverWater(temperature)
            : Saturation.saturationOverIce(temperature);
    for (int k = -1; k <= 1; k++) {
      double p =
          pressure
              * Math.exp(-Constants.GRAVITY * k * DZ / (Constants.GAS_CONSTANT_AIR * temperature));
      levels.add(Level.of(temperature, p, Saturation.mixingRatio(saturation, p)));
    }
    double density = levels.get(1).density();
    State state = State.clear(GRID, levels);
    Arrays.fill(state.cloud().values(), (float) (cloud / density));
    Arrays.fill(state.snow().values(), (float) (snow / density));
    Setup setup =
        new Setup(
            GRID,
            levels,
            Scheme.of(Parameter::standard, on::contains),
            Inflow.ZERO,
            Inflow.ZERO,
            dt,
            true,
            true);
    State after = trial.run(setup, Trial.ascent(GRID, w), state, 1).last().state();
    return new Contents(density * after.cloud().at(0, 0, 1), density * after.snow().at(0, 0, 1));
  }
}
