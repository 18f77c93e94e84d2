package org.rimecast.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.rimecast.InputException;
import org.rimecast.observation.Sounding;
import org.rimecast.observation.Sounding.Sample;
import org.rimecast.physics.Constants;
import org.rimecast.physics.Saturation;

/** The columns that a reader found in a sounding, and the checks that every format's must pass. */
final class SoundingTable {
  private static final double SEA_LEVEL_PRESSURE = 101325;
  private static final double SCALE_HEIGHT = 7400;

  private final Path path;
  private final String expected;
  private final IntFunction<String> rowName;
  private final Map<SoundingQuantity, Column> columns = new EnumMap<>(SoundingQuantity.class);
  private final Map<SoundingQuantity, InputException> refused =
      new EnumMap<>(SoundingQuantity.class);
  private final List<String> notes = new ArrayList<>();

  private record Column(String label, boolean aboveGround, List<Double> values) {}

  SoundingTable(Path path, String format, String expected, IntFunction<String> rowName) {
    this.path = path;
    this.expected = expected;
    this.rowName = rowName;
    notes.add("format: " + format);
  }

  void note(String line) {
    notes.add(line);
  }

  /**
   * Takes a column for a quantity, unless an earlier one serves or its units are unknown.
   *
   * @param words whatever else the file says of it
   */
  void offer(
      SoundingQuantity quantity,
      String label,
      String units,
      String words,
      Supplier<double[]> values) {
    Optional<Units.Unit> unit = quantity.units.parse(units);
    if (columns.containsKey(quantity)) {
      notes.add("not used: " + label);
    } else if (unit.isEmpty()) {
      refused.putIfAbsent(
          quantity,
          new InputException(
              path + ", " + label,
              units.isEmpty() ? "it has no units" : "the units \"" + units + "\" are unknown",
              "Give "
                  + quantity.words()
                  + " in "
                  + quantity.units.known()
                  + "; in CSV, end the column's name with them"));
    } else {
      List<Double> si = Arrays.stream(values.get()).map(unit.get()::toSi).boxed().toList();
      columns.put(quantity, new Column(label, Units.saysAboveGround(words), si));
      notes.add(
          quantity.words() + ": " + label + (label.startsWith("column") ? "" : " in " + units));
    }
  }

  Sounding toSounding(Optional<Double> stationAltitude) {
    refused.forEach(
        (quantity, problem) -> {
          if (!columns.containsKey(quantity)) {
            throw problem;
          }
        });
    Column heights = required(SoundingQuantity.ALTITUDE);
    required(SoundingQuantity.PRESSURE);
    required(SoundingQuantity.TEMPERATURE);
    for (Column column : columns.values()) {
      if (column.values().size() != heights.values().size()) {
        throw new InputException(
            path + ", " + column.label(),
            "its length is not that of the altitudes",
            "Give " + expected);
      }
    }
    double ground = ground(heights, stationAltitude);
    List<Sample> complete = new ArrayList<>();
    for (int row = 0; row < heights.values().size(); row++) {
      Sample sample = sample(row, ground);
      if (!Double.isNaN(sample.altitude() + sample.pressure() + sample.temperature())) {
        check(sample, row);
        if (!complete.isEmpty()) {
          checkStep(complete.get(complete.size() - 1), sample, row);
        }
        complete.add(sample);
      }
    }
    leftOut(heights.values().size() - complete.size(), "lack altitude, pressure or temperature");
    List<Sample> ascent = ascent(complete);
    double wettest =
        ascent.stream().mapToDouble(Sample::humidity).filter(h -> h > 0).max().orElse(1);
    if (wettest < 0.011) {
      throw new InputException(
          path,
          "the relative humidity never exceeds 1.1%, so it looks like a fraction",
          "Multiply it by 100, or give its units as fraction");
    }
    return new Sounding(ascent, List.copyOf(notes));
  }

  private Column required(SoundingQuantity quantity) {
    Column column = columns.get(quantity);
    if (column == null) {
      throw new InputException(
          path, "no " + quantity.words() + " was found in it", "Give " + expected);
    }
    return column;
  }

  private double ground(Column heights, Optional<Double> stationAltitude) {
    if (heights.aboveGround() && stationAltitude.isEmpty()) {
      throw new InputException(
          path + ", " + heights.label(),
          "its heights are above ground",
          "Give the station's height with --set sounding.station_altitude=METRES");
    }
    stationAltitude.ifPresent(
        metres -> notes.add("heights are above a station at " + metres + " m"));
    return stationAltitude.orElse(0.0);
  }

  private double value(SoundingQuantity quantity, int row) {
    Column column = columns.get(quantity);
    return column == null ? Double.NaN : column.values().get(row);
  }

  private Sample sample(int row, double ground) {
    double temperature = value(SoundingQuantity.TEMPERATURE, row);
    double humidity = value(SoundingQuantity.HUMIDITY, row);
    double dewPoint = value(SoundingQuantity.DEW_POINT, row);
    if (Double.isNaN(humidity) && !Double.isNaN(dewPoint + temperature)) {
      require(
          dewPoint > 130 && dewPoint < 320,
          row,
          "a dew point of %.1f C",
          dewPoint - Constants.MELTING_POINT);
      humidity =
          Saturation.saturationOverWater(dewPoint) / Saturation.saturationOverWater(temperature);
    }
    double u = value(SoundingQuantity.U, row);
    double v = value(SoundingQuantity.V, row);
    double speed = value(SoundingQuantity.SPEED, row);
    double from = value(SoundingQuantity.DIRECTION, row);
    return new Sample(
        value(SoundingQuantity.ALTITUDE, row) + ground,
        value(SoundingQuantity.PRESSURE, row),
        temperature,
        humidity,
        Double.isNaN(u) ? -speed * Math.sin(from) : u,
        Double.isNaN(v) ? -speed * Math.cos(from) : v);
  }

  private void check(Sample sample, int row) {
    double temperature = sample.temperature();
    require(
        temperature > 150 && temperature < 340,
        row,
        "a temperature of %.1f C",
        temperature - Constants.MELTING_POINT);
    double usual = SCALE_HEIGHT * Math.log(SEA_LEVEL_PRESSURE / sample.pressure());
    require(
        Math.abs(usual - sample.altitude()) < 1200 + 0.2 * Math.abs(sample.altitude())
            && sample.altitude() < 1e5,
        row,
        "a pressure of %.2f hPa at %.0f m",
        sample.pressure() / 100,
        sample.altitude());
    require(
        !(sample.humidity() < 0 || sample.humidity() > 1.2),
        row,
        "a relative humidity of %.1f%%",
        100 * sample.humidity());
    require(
        !(Math.abs(sample.u()) > 200 || Math.abs(sample.v()) > 200),
        row,
        "a wind of (%.0f, %.0f) m/s",
        sample.u(),
        sample.v());
  }

  /** A jump that no layer of air could hold is an undeclared mark for a missing value. */
  private void checkStep(Sample before, Sample sample, int row) {
    double rise = sample.altitude() - before.altitude();
    double warming = (sample.temperature() - before.temperature()) * (rise < 0 ? -1 : 1);
    double allowed = (warming < 0 ? 10 : 30) + 0.015 * Math.abs(rise);
    require(
        Math.abs(warming) < allowed,
        row,
        "a change from %.1f to %.1f C in %.0f m",
        before.temperature() - Constants.MELTING_POINT,
        sample.temperature() - Constants.MELTING_POINT,
        Math.abs(rise));
  }

  @com.google.errorprone.annotations.FormatMethod
  private void require(boolean possible, int row, String what, Object... values) {
    if (!possible) {
      throw new InputException(
          path + ", " + rowName.apply(row),
          String.format(Locale.ROOT, what, values) + " is impossible",
          "Check the units, or leave the value empty if it is missing");
    }
  }

  /** The rising levels, up to the highest. A table that starts at its top is turned over. */
  private List<Sample> ascent(List<Sample> samples) {
    if (samples.stream().mapToDouble(Sample::altitude).distinct().count() < 2) {
      throw new InputException(
          path,
          "fewer than two levels have altitude, pressure and temperature",
          "Give " + expected);
    }
    Sample peak = Collections.max(samples, Comparator.comparingDouble(Sample::altitude));
    Sample foot = Collections.min(samples, Comparator.comparingDouble(Sample::altitude));
    if (samples.get(0).altitude() > (peak.altitude() + foot.altitude()) / 2) {
      Collections.reverse(samples);
    }
    List<Sample> rising = new ArrayList<>();
    int sinking = 0;
    for (Sample sample : samples.subList(0, samples.indexOf(peak) + 1)) {
      double gain =
          rising.isEmpty() ? 1 : sample.altitude() - rising.get(rising.size() - 1).altitude();
      sinking += gain < 0 ? 1 : 0;
      if (gain > 0) {
        rising.add(sample);
      }
    }
    if (sinking > rising.size() / 4 || rising.size() < 2) {
      throw new InputException(
          path,
          "the levels are not in order of height",
          "Give one ascent, sorted by height; a flight track is not a sounding");
    }
    leftOut(samples.size() - rising.size(), "are no higher than an earlier one");
    return List.copyOf(rising);
  }

  private void leftOut(int count, String reason) {
    if (count > 0) {
      notes.add(Sounding.LEFT_OUT + count + " levels that " + reason);
    }
  }
}
