package org.rimecast.io;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rimecast.InputException;
import org.rimecast.observation.Frame;
import org.rimecast.observation.WindField;
import ucar.ma2.Array;
import ucar.nc2.Dimension;
import ucar.nc2.Variable;

/** Reads gridded winds and reflectivity from NetCDF: PyDDA, Py-ART, SAMURAI or plain CF. */
public final class WindReader {
  /** Beyond these a value is an undeclared fill or has wrong units: m s-1, m s-1 and dBZ. */
  private static final double STRONGEST_WIND = 200;

  private static final double STRONGEST_DRAFT = 100;
  private static final double STRONGEST_ECHO = 100;

  /** Values from here down mark cells with no echo, dBZ. */
  private static final double WEAKEST_ECHO = -99;

  private final NetcdfInput file;
  private final WindOptions options;
  private final List<String> notes = new ArrayList<>();
  private final List<Variable> volumes;
  private final WindAxes axes;

  private WindReader(NetcdfInput file, WindOptions options) {
    this.file = file;
    this.options = options;
    this.volumes = volumes(file);
    this.axes = new WindAxes(file, WindRole.U.only(file, volumes, options), options, notes);
  }

  /** The winds at each time in a file. */
  public static List<WindField> read(Path path, WindOptions options) {
    return NetcdfInput.read(
        path, "gridded winds in NetCDF", file -> new WindReader(file, options).fields());
  }

  /** Whether a file has variables of three or more dimensions, as no sounding has. */
  public static boolean isGridded(Path path) {
    return InputFiles.isNetcdf(path)
        && NetcdfInput.read(path, "", file -> !volumes(file).isEmpty());
  }

  private static List<Variable> volumes(NetcdfInput file) {
    return file.variables().stream().filter(variable -> variable.getRank() >= 3).toList();
  }

  private List<WindField> fields() {
    List<FloatBuffer> u = component(WindRole.U, STRONGEST_WIND);
    List<FloatBuffer> v = component(WindRole.V, STRONGEST_WIND);
    List<FloatBuffer> w = component(WindRole.W, STRONGEST_DRAFT);
    Optional<List<FloatBuffer>> echo = reflectivity();
    OptionalDouble frameU = file.global("frame_u");
    OptionalDouble frameV = file.global("frame_v");
    Optional<Frame> frame =
        frameU.isPresent() && frameV.isPresent()
            ? Optional.of(new Frame(frameU.getAsDouble(), frameV.getAsDouble()))
            : Optional.empty();
    List<WindField> fields = new ArrayList<>();
    for (int t = 0; t < axes.times.size(); t++) {
      int time = t;
      WindField field =
          new WindField(
              file.path.toString(),
              axes.x.points(),
              axes.y.points(),
              axes.z.points(),
              u.get(t),
              v.get(t),
              w.get(t),
              echo.map(series -> series.get(time)),
              axes.times.get(t),
              axes.origin,
              frame,
              List.copyOf(notes));
      if (IntStream.range(0, field.u().limit()).noneMatch(field::isObserved)) {
        throw new InputException(
            file.path,
            "the winds are all missing: no cell has u, v and w"
                + field.time().map(at -> " at " + at).orElse(""),
            "Check the retrieval, or name other variables with winds.u, winds.v and winds.w");
      }
      fields.add(field);
    }
    return fields;
  }

  private List<FloatBuffer> component(WindRole role, double limit) {
    Variable variable = role.only(file, volumes, options);
    Units.Unit unit = unit(file, variable, Units.SPEED, options.speedUnits(), role.key(), notes);
    boolean opposite =
        NetcdfInput.text(variable, "standard_name").matches("(downward|westward|southward)_.*")
            || (NetcdfInput.text(variable, "positive").equalsIgnoreCase("down")
                && role == WindRole.W);
    if (opposite) {
      notes.add(role.key() + ": its sign is turned, since the file counts it the other way");
    }
    return arrange(
        variable, value -> opposite ? -unit.toSi(value) : unit.toSi(value), limit, "m/s");
  }

  /** A variable's unit: the user's, else its own, else SAMURAI's. Notes which was used. */
  static Units.Unit unit(
      NetcdfInput file,
      Variable variable,
      Units kind,
      Optional<String> override,
      String role,
      List<String> notes) {
    String key = kind == Units.SPEED ? "winds.speed_units" : "winds.length_units";
    String own = NetcdfInput.text(variable, "units");
    boolean assumed = own.isEmpty() && WindAxes.isSamurai(file);
    String text = override.orElse(assumed ? (kind == Units.SPEED ? "m/s" : "km") : own);
    String why =
        override.isPresent()
            ? ", from " + key
            : assumed ? ", as SAMURAI writes it: the file gives no units" : "";
    notes.add(role + ": variable " + variable.getFullName() + " in " + text + why);
    return kind.parse(text)
        .orElseThrow(
            () ->
                new InputException(
                    file.place(variable),
                    text.isEmpty() ? "it has no units" : "the units \"" + text + "\" are unknown",
                    "Give " + kind.known() + ", in the file or with --set " + key + "=UNITS"));
  }

  private Optional<List<FloatBuffer>> reflectivity() {
    List<Variable> found =
        "none".equals(options.names().get("reflectivity"))
            ? List.of()
            : WindRole.REFLECTIVITY.best(file, volumes, options);
    if (found.isEmpty()) {
      notes.add("reflectivity: none");
      return Optional.empty();
    }
    Variable variable = WindRole.REFLECTIVITY.only(file, found, options);
    String units = NetcdfInput.text(variable, "units");
    String bare = units.toLowerCase(Locale.ROOT).replaceAll("[\\s^*]", "");
    boolean linear = bare.matches("mm6(m-3|/m3)");
    boolean named = units.isEmpty() && NetcdfInput.name(variable).startsWith("dbz");
    if (!linear && !named && !bare.matches("dbze?")) {
      throw new InputException(
          file.place(variable),
          "the units \"" + units + "\" are unknown",
          "Give reflectivity in dBZ or mm6 m-3, or leave it out with --set"
              + " winds.reflectivity=none");
    }
    notes.add(
        "reflectivity: variable " + variable.getFullName() + " in " + (named ? "dBZ" : units));
    return Optional.of(
        arrange(
            variable,
            value -> {
              double dbz = linear ? 10 * Math.log10(value) : value;
              return dbz <= WEAKEST_ECHO ? Double.NaN : dbz;
            },
            STRONGEST_ECHO,
            "dBZ"));
  }

  /** A variable at each time, converted, in (z, y, x) order with every axis rising. */
  private List<FloatBuffer> arrange(
      Variable variable, DoubleUnaryOperator convert, double limit, String units) {
    int[] x = offsets(variable, axes.x.dimension(), axes.x.reversed());
    int[] y = offsets(variable, axes.y.dimension(), axes.y.reversed());
    int[] z = offsets(variable, axes.z.dimension(), axes.z.reversed());
    int[] times = axes.times.size() > 1 ? offsets(variable, axes.timeDimension, false) : new int[1];
    if (variable.getSize() != (long) x.length * y.length * z.length * times.length) {
      throw offGrid(variable);
    }
    Array stored = file.stored(variable).copy();
    DoubleUnaryOperator decoder = file.decoder(variable);
    float hole = options.missingValue().orElse(Double.NaN).floatValue();
    List<FloatBuffer> series = new ArrayList<>();
    for (int time : times) {
      float[] values = new float[x.length * y.length * z.length];
      for (int cell = 0; cell < values.length; cell++) {
        int i = cell % x.length;
        int j = cell / x.length % y.length;
        int k = cell / x.length / y.length;
        double decoded = decoder.applyAsDouble(stored.getDouble(time + z[k] + y[j] + x[i]));
        values[cell] = (float) decoded == hole ? Float.NaN : (float) convert.applyAsDouble(decoded);
        if (Math.abs(values[cell]) > limit
            || (!Float.isNaN(values[cell])
                && isUsualFill(decoded)
                && Math.abs(values[cell]) > 50)) {
          throw new InputException(
              file.place(variable),
              String.format(
                  Locale.ROOT,
                  "%s %s at x = %.0f m, y = %.0f m, z = %.0f m is impossible",
                  values[cell],
                  units,
                  axes.x.points().at(i),
                  axes.y.points().at(j),
                  axes.z.points().at(k)),
              "Check its units or, if that marks a hole, use --set winds.missing_value="
                  + (float) decoded);
        }
      }
      series.add(FloatBuffer.wrap(values));
    }
    return series;
  }

  /** Whether a value is one of the rows of nines that mark holes and yet lie within the limits. */
  private static boolean isUsualFill(double value) {
    float size = (float) Math.abs(value);
    return size == 99 || size == 99.9f || size == 99.99f;
  }

  /** Where each point along a dimension lies among a variable's stored values. */
  private int[] offsets(Variable variable, String dimension, boolean reversed) {
    long stride = variable.getSize();
    for (Dimension each : variable.getDimensions()) {
      int size = each.getLength();
      stride /= size;
      if (WindAxes.nameOf(each).equals(dimension)) {
        int step = (int) stride;
        return IntStream.range(0, size).map(n -> step * (reversed ? size - 1 - n : n)).toArray();
      }
    }
    throw offGrid(variable);
  }

  private InputException offGrid(Variable variable) {
    return new InputException(
        file.place(variable),
        "its dimensions (" + variable.getDimensionsString() + ") are not those of u",
        "Put every field on one grid, with no staggering");
  }
}
