package org.rimecast.study;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rimecast.InputException;
import org.rimecast.grid.Axis;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.io.CaseFile;
import org.rimecast.model.Flow;
import org.rimecast.model.Inflow;
import org.rimecast.model.Schedule;
import org.rimecast.model.Setup;
import org.rimecast.model.Simulation;
import org.rimecast.model.State;
import org.rimecast.model.Workers;
import org.rimecast.observation.Frame;
import org.rimecast.observation.Origin;
import org.rimecast.physics.Level;
import org.rimecast.physics.Reflectivity;
import org.rimecast.physics.Scheme;

/**
 * A case with its inputs read and checked and its defaults chosen. Internal: see
 * docs/development.md.
 *
 * @param settings the case, with every choice written into it
 * @param start the time of the first winds, if they are dated
 */
public record Experiment(
    Case settings, Simulation simulation, Origin origin, Optional<Instant> start) {
  /** A generous figure for the host's memory, bytes a cell. */
  private static final long CELL_BYTES = 250;

  private static final long MOST_CELLS = 300_000_000;

  /** Reads and checks all that a case needs. */
  public static Experiment prepare(Case given, Workers workers, Consumer<String> warn) {
    WindSource source = WindSource.of(given, warn);
    Atmosphere atmosphere = new Atmosphere(given, warn);
    List<String> idle = given.given(source instanceof AnalyticWinds ? "winds" : "flow");
    if (!idle.isEmpty()) {
      warn.accept("these keys do not apply to the winds in use: " + String.join(", ", idle));
    }
    if (!atmosphere.hasHumidity() && given.find("initial.humidity").isEmpty()) {
      warn.accept("the sounding has no humidity, so the air starts saturated over ice");
    }
    Case settings =
        source
            .withDefaults(given)
            .orElse("initial.humidity", atmosphere.hasHumidity() ? "sounding" : "ice-saturated")
            .orElse("boundary.snow", source.hasReflectivity() ? "radar" : "zero");
    for (String key : List.of("initial.snow", "boundary.snow")) {
      if (settings.text(key).equals("radar") && !source.hasReflectivity()) {
        throw new InputException(
            settings.source(),
            key + " is \"radar\", but the winds come with no reflectivity",
            "Choose another value, or name the variable with winds.reflectivity");
      }
    }
    Grid grid = grid(settings, warn);
    List<Level> levels =
        atmosphere.levels(grid.z(), settings.text("initial.humidity").equals("ice-saturated"));
    Frame frame = new Frame(settings.number("frame.u"), settings.number("frame.v"));
    Flow flow = source.flow(grid, levels, frame, workers);
    Schedule schedule =
        new Schedule(
            settings.number("time.duration"),
            settings.findNumber("time.output_every").orElse(Double.POSITIVE_INFINITY),
            settings.flag("time.stop_when_steady"),
            settings.number("time.steady_tolerance"));
    double dt = step(settings, schedule, grid, flow, warn);
    Setup setup =
        new Setup(
            grid,
            levels,
            Scheme.of(
                each -> settings.number(Keys.physics(each)),
                each -> settings.flag(Keys.physics(each))),
            Inflow.valueOf(constant(settings, "boundary.snow")),
            Inflow.valueOf(constant(settings, "boundary.cloud")),
            dt,
            true,
            true);
    Reflectivity relation = Reflectivity.valueOf(constant(settings, "radar.snow_relation"));
    return new Experiment(
        settings.put("time.step", dt),
        new Simulation(setup, flow, frame, relation, schedule),
        source.origin(),
        source.start());
  }

  private static String constant(Case settings, String key) {
    return settings.text(key).toUpperCase(Locale.ROOT);
  }

  private static double step(
      Case settings, Schedule schedule, Grid grid, Flow flow, Consumer<String> warn) {
    Optional<Double> wanted = settings.findNumber("time.step");
    double dt = schedule.fitted(wanted.orElseGet(() -> schedule.defaultStep(grid, flow)));
    if (wanted.isPresent() && Math.abs(dt - wanted.get()) > 1e-6 * dt) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "time.step is shortened to %.4f s, so that it divides time.duration",
              dt));
    }
    return dt;
  }

  private static Grid grid(Case settings, Consumer<String> warn) {
    Axis x = axis(settings, "grid.west", "grid.east", "grid.dx", 1);
    Axis y = axis(settings, "grid.south", "grid.north", "grid.dy", 1);
    Axis z = axis(settings, "grid.bottom", "grid.top", "grid.dz", 2);
    double cells = (double) x.size() * y.size() * z.size();
    long most = Math.min(Runtime.getRuntime().maxMemory() / CELL_BYTES, MOST_CELLS);
    if (cells > most) {
      throw new InputException(
          settings.source(),
          "a grid of "
              + x.size()
              + " x "
              + y.size()
              + " x "
              + z.size()
              + " is more than the "
              + most
              + " cells that fit in memory",
          "Raise grid.dx or grid.dz, or make the domain smaller");
    }
    if (settings.number("grid.top") - z.end() > 0.01 * z.step()) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "the top level is at %.0f m, the last whole grid.dz below grid.top",
              z.end()));
    }
    return new Grid(x, y, z);
  }

  private static Axis axis(Case settings, String from, String to, String step, int fewest) {
    Axis axis = Axis.spanning(settings.number(from), settings.number(to), settings.number(step));
    if (axis.size() < fewest) {
      throw new InputException(
          settings.source(),
          Stream.of(from, to, step)
                  .map(key -> key + " = " + CaseFile.spell(settings.number(key)))
                  .collect(Collectors.joining(", "))
              + " gives fewer than "
              + fewest
              + (fewest == 1 ? " point" : " levels"),
          "Put " + to + (fewest == 1 ? " at or beyond " : " at least " + step + " above ") + from);
    }
    return axis;
  }

  /** The state at the start. */
  public State initial() {
    Setup setup = simulation.setup();
    State clear = State.clear(setup.grid(), setup.levels());
    if (!settings.text("initial.snow").equals("radar")) {
      return clear;
    }
    Field snow = simulation.flow().winds(0).radarSnow(setup, simulation.relation());
    return new State(
        clear.warming(), clear.vapor(), clear.cloud(), clear.ice(), snow, clear.rain());
  }

  /** Whether the sounding came from a file, for the results to say. */
  String soundingWords() {
    return settings.find("input.sounding").isPresent()
        ? "file"
        : "stand-in from a freezing level and a lapse rate";
  }

  /** Every file that was read. */
  List<Path> inputs() {
    return Stream.concat(
            settings.list("input.winds", Path.class).stream(),
            settings.find("input.sounding").map(Path.class::cast).stream())
        .toList();
  }
}
