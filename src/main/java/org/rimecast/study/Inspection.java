package org.rimecast.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rimecast.io.SoundingReader;
import org.rimecast.io.WindReader;
import org.rimecast.observation.Coordinate;
import org.rimecast.observation.Origin;
import org.rimecast.observation.Sounding;
import org.rimecast.observation.Sounding.Sample;
import org.rimecast.observation.WindField;
import org.rimecast.physics.Constants;

/**
 * A file as Rimecast reads it. Internal: see docs/development.md.
 *
 * @param description what it was taken for, and which variables and units were used
 * @param csv its values, with a header
 */
public record Inspection(List<String> description, List<String> csv) {
  /** Reads a file with the overrides that a case gives. */
  public static Inspection of(Path file, Case settings) {
    return WindReader.isGridded(file)
        ? winds(file, WindReader.read(file, settings.windOptions()))
        : sounding(
            file, SoundingReader.read(file, settings.findNumber("sounding.station_altitude")));
  }

  private static Inspection sounding(Path file, Sounding sounding) {
    List<Sample> samples = sounding.samples();
    List<String> description = new ArrayList<>(List.of(file + ": a sounding"));
    description.addAll(sounding.notes());
    description.add(
        "levels: "
            + samples.size()
            + ", from "
            + number(samples.get(0).altitude())
            + " to "
            + number(samples.get(samples.size() - 1).altitude())
            + " m above sea level");
    List<String> csv =
        new ArrayList<>(
            List.of("altitude_m,pressure_hPa,temperature_C,relative_humidity_percent,u_m_s,v_m_s"));
    for (Sample s : samples) {
      double celsius = Math.rint((s.temperature() - Constants.MELTING_POINT) * 1e10) / 1e10;
      csv.add(row(s.altitude(), s.pressure() / 100, celsius, 100 * s.humidity(), s.u(), s.v()));
    }
    return new Inspection(description, csv);
  }

  private static Inspection winds(Path file, List<WindField> series) {
    WindField first = series.get(0);
    List<String> description = new ArrayList<>(List.of(file + ": gridded winds"));
    description.addAll(first.notes());
    description.addAll(
        List.of(
            extent("x", first.x()),
            extent("y", first.y()),
            extent("z", first.z()) + " above sea level"));
    Origin origin = first.origin();
    description.add(
        "origin: "
            + (origin.isKnown()
                ? number(origin.latitude()) + " N, " + number(origin.longitude()) + " E"
                : "not given"));
    first
        .frame()
        .ifPresent(
            frame ->
                description.add(
                    "frame: u " + number(frame.u()) + ", v " + number(frame.v()) + " m/s"));
    String dated = series.size() > 1 ? ",time_utc" : "";
    List<String> csv =
        new ArrayList<>(List.of("altitude_m,valid_fraction,u_m_s,v_m_s,w_m_s,max_dbz" + dated));
    for (WindField field : series) {
      String time = field.time().map(Instant::toString).orElse("");
      double valid = IntStream.range(0, field.u().limit()).filter(field::isObserved).count();
      description.add(
          String.format(
              Locale.ROOT,
              "time: %s, with u, v and w in %.1f%% of the cells",
              time.isEmpty() ? "not given" : time,
              100 * valid / field.u().limit()));
      for (int k = 0; k < field.z().size(); k++) {
        csv.add(level(field, k) + (dated.isEmpty() ? "" : "," + time));
      }
    }
    return new Inspection(description, csv);
  }

  private static String extent(String name, Coordinate axis) {
    return name
        + " spans "
        + number(axis.first())
        + " to "
        + number(axis.last())
        + " m in "
        + axis.size()
        + " points";
  }

  private static String level(WindField field, int k) {
    int columns = field.x().size() * field.y().size();
    int[] cells = IntStream.range(k * columns, (k + 1) * columns).toArray();
    int[] valid = Arrays.stream(cells).filter(field::isObserved).toArray();
    ToDoubleFunction<FloatBuffer> mean =
        wind -> Arrays.stream(valid).mapToDouble(wind::get).average().orElse(Double.NaN);
    double strongest =
        field.reflectivity().stream()
            .flatMapToDouble(echo -> Arrays.stream(cells).mapToDouble(echo::get))
            .filter(dbz -> !Double.isNaN(dbz))
            .max()
            .orElse(Double.NaN);
    return row(
        field.z().at(k),
        (double) valid.length / columns,
        mean.applyAsDouble(field.u()),
        mean.applyAsDouble(field.v()),
        mean.applyAsDouble(field.w()),
        strongest);
  }

  private static String row(double... values) {
    return Arrays.stream(values).mapToObj(Inspection::number).collect(Collectors.joining(","));
  }

  /** Six significant digits, and nothing for a missing value. */
  private static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString();
  }
}
