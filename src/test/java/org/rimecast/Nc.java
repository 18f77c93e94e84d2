package org.rimecast;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Builds small synthetic NetCDF files, and reads results back. */
public final class Nc {
  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final Map<String, Entry> variables = new LinkedHashMap<>();
  private final List<Attribute> globals = new ArrayList<>();

  private record Entry(
      DataType type,
      String dimensions,
      ToDoubleFunction<int[]> value,
      List<Attribute> attributes) {}

  /** Plain CF winds of 1, 2 and 0.1 m/s on 6 x 5 x 4 points, at 1 km and from 1000 to 2500 m. */
  public static Nc winds() {
    return new Nc()
        .axis("x", "m", 0, 1000, 2000, 3000, 4000, 5000)
        .axis("y", "m", 0, 1000, 2000, 3000, 4000)
        .axis("z", "m", 1000, 1500, 2000, 2500)
        .floats("u", "z y x", at -> 1, "units", "m s-1")
        .floats("v", "z y x", at -> 2, "units", "m s-1")
        .floats("w", "z y x", at -> 0.1, "units", "m s-1");
  }

  public Nc dimension(String name, int size) {
    dimensions.put(name, size);
    return this;
  }

  public Nc axis(String name, String units, double... points) {
    return dimension(name, points.length)
        .variable(name, DataType.DOUBLE, name, at -> points[at[0]], "units", units);
  }

  public Nc floats(String name, String over, ToDoubleFunction<int[]> value, Object... attributes) {
    return variable(name, DataType.FLOAT, over, value, attributes);
  }

  /** Adds or replaces a variable, with attributes as names and values in turn. */
  public Nc variable(
      String name,
      DataType type,
      String over,
      ToDoubleFunction<int[]> value,
      Object... attributes) {
    List<Attribute> list = new ArrayList<>();
    for (int n = 0; n < attributes.length; n += 2) {
      String key = (String) attributes[n];
      list.add(
          attributes[n + 1] instanceof Number number
              ? new Attribute(key, number)
              : new Attribute(key, (String) attributes[n + 1]));
    }
    variables.put(name, new Entry(type, over, value, list));
    return this;
  }

  public Nc without(String... names) {
    Stream.of(names).forEach(variables::remove);
    return this;
  }

  public Nc global(String name, double value) {
    globals.add(new Attribute(name, value));
    return this;
  }

  public Path write(Path file) {
    try {
      NetcdfFileWriter writer =
          NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, file.toString());
      dimensions.forEach((name, size) -> writer.addDimension(null, name, size));
      globals.forEach(attribute -> writer.addGroupAttribute(null, attribute));
      variables.forEach(
          (name, entry) ->
              entry
                  .attributes()
                  .forEach(
                      writer.addVariable(null, name, entry.type(), entry.dimensions())
                          ::addAttribute));
      writer.create();
      for (Map.Entry<String, Entry> each : variables.entrySet()) {
        Variable variable = writer.findVariable(each.getKey());
        Array array = Array.factory(each.getValue().type(), variable.getShape());
        ucar.ma2.Index index = array.getIndex();
        for (int n = 0; n < array.getSize(); n++) {
          index.setCurrentCounter(n);
          array.setDouble(n, each.getValue().value().applyAsDouble(index.getCurrentCounter()));
        }
        writer.write(variable, array);
      }
      writer.close();
      return file;
    } catch (IOException | InvalidRangeException e) {
      throw new IllegalStateException(e);
    }
  }

  public static double[] read(Path file, String variable) {
    try (NetcdfFile open = NetcdfFile.open(file.toString())) {
      return (double[]) open.findVariable(variable).read().get1DJavaArray(double.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String attribute(Path file, String name) {
    try (NetcdfFile open = NetcdfFile.open(file.toString())) {
      return String.valueOf(open.findGlobalAttribute(name).getValue(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The summed size of a difference, over that of the reference; zero if both are empty. */
  public static double relativeL1(double[] values, double[] reference) {
    double difference =
        IntStream.range(0, values.length)
            .mapToDouble(n -> Math.abs(values[n] - reference[n]))
            .sum();
    return difference == 0 ? 0 : difference / Arrays.stream(reference).map(Math::abs).sum();
  }
}
