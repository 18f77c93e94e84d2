package org.rimecast.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rimecast.observation.Sounding;
import ucar.nc2.Variable;

/** Reads a sounding from CSV or from ARM's NetCDF, whichever the file's contents show it to be. */
public final class SoundingReader {
  private static final String EXPECTED =
      "a sounding: ARM NetCDF, or CSV with the columns altitude_m,pressure_hPa,temperature_C";

  private SoundingReader() {}

  /**
   * The sounding in a file.
   *
   * @param stationAltitude m above sea level, for a file whose heights are above ground
   */
  public static Sounding read(Path path, Optional<Double> stationAltitude) {
    SoundingTable table =
        InputFiles.isNetcdf(path)
            ? NetcdfInput.read(path, EXPECTED, SoundingReader::netcdf)
            : csv(path);
    return table.toSounding(stationAltitude);
  }

  private static SoundingTable netcdf(NetcdfInput file) {
    SoundingTable table =
        new SoundingTable(file.path, "ARM NetCDF", EXPECTED, row -> "entry " + row);
    for (Variable variable : file.variables()) {
      for (SoundingQuantity quantity : SoundingQuantity.values()) {
        boolean named =
            quantity.remainder(variable.getShortName()).filter(String::isEmpty).isPresent();
        if (named && variable.getRank() == 1) {
          String units = NetcdfInput.text(variable, "units");
          String words = units + " " + NetcdfInput.text(variable, "long_name");
          table.offer(
              quantity,
              "variable " + variable.getFullName(),
              units,
              words,
              () -> file.values(variable));
        }
      }
    }
    return table;
  }

  private static SoundingTable csv(Path path) {
    CsvTable csv =
        CsvTable.read(
            path,
            EXPECTED,
            header ->
                holds(header, SoundingQuantity.PRESSURE)
                    || holds(header, SoundingQuantity.TEMPERATURE));
    SoundingTable table = new SoundingTable(path, "CSV", EXPECTED, row -> "line " + csv.line(row));
    for (int column = 0; column < csv.header().size(); column++) {
      String label = csv.header().get(column);
      int index = column;
      boolean known = false;
      for (SoundingQuantity quantity : SoundingQuantity.values()) {
        Optional<String> units = quantity.remainder(label);
        units.ifPresent(
            text ->
                table.offer(quantity, "column " + label, text, label, () -> csv.numbers(index)));
        known |= units.isPresent();
      }
      if (!known && !label.isEmpty()) {
        table.note("not used: column " + label);
      }
    }
    return table;
  }

  private static boolean holds(List<String> header, SoundingQuantity quantity) {
    return header.stream().anyMatch(label -> quantity.remainder(label).isPresent());
  }
}
