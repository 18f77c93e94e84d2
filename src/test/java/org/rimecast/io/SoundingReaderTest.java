package org.rimecast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rimecast.InputException;
import org.rimecast.Nc;
import org.rimecast.observation.Sounding;
import org.rimecast.observation.Sounding.Sample;

class SoundingReaderTest {
  private static final String HEADER =
      "altitude_m,pressure_hPa,temperature_C,relative_humidity_percent\n";
  private static final String ROWS = "100,1000.5,2.5,80\n1000,894,-3.5,\n2000,787,-10,95\n";

  @TempDir Path folder;

  private Sounding read(byte[] bytes, Optional<Double> station) throws IOException {
    return SoundingReader.read(Files.write(folder.resolve("sonde.csv"), bytes), station);
  }

  private Sounding read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), Optional.empty());
  }

  private static void assertTheAscent(Sounding sounding) {
    assertArrayEquals(
        new double[] {
          100, 100_050, 275.65, 0.8, 1000, 89_400, 269.65, Double.NaN, 2000, 78_700, 263.15, 0.95
        },
        sounding.samples().stream()
            .flatMapToDouble(
                s -> DoubleStream.of(s.altitude(), s.pressure(), s.temperature(), s.humidity()))
            .toArray(),
        1e-9);
  }

  static Stream<String> spellings() {
    return Stream.of(
        HEADER + ROWS,
        "\uFEFF" + (HEADER + ROWS).replace("\n", "\r\n"),
        "Launch at noon\n# a remark, with commas, in it\n\n"
            + HEADER.toUpperCase(Locale.ROOT)
            + ROWS
            + ",,,\n",
        (HEADER + ROWS).replace(',', ';').replace('.', ','),
        (HEADER + ROWS).replace(',', '\t'),
        HEADER + "2000,787,-10,95\n1000,894,-3.5,-9999\n100,1000.5,2.5,80\n",
        HEADER
            + "100,1000.5,2.5,80\n"
            + "500,,0,50\n"
            + "1000,894,-3.5,NaN\n"
            + "1000,894,-3.4,\n"
            + "2000,787,-10,95\n"
            + "1900,797,-9,90\n",
        "\"Temperature (K)\", Height [km], Pressure (Pa), RH (%)\n"
            + "275.65,0.1,100050,80\n"
            + "269.65,1,89400,\n"
            + "263.15,2,78700,95\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameAscent(String text) throws IOException {
    assertTheAscent(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void encodings(String charset) throws IOException {
    assertTheAscent(
        read((HEADER.replace("_C", " (\u00b0C)") + ROWS).getBytes(charset), Optional.empty()));
  }

  @Test
  void heightsAboveGroundTakeTheStation() throws IOException {
    String text =
        HEADER.replace("altitude_m", "height_agl_m")
            + "0,1000.5,2.5,80\n900,894,-3.5,\n1900,787,-10,95\n";
    assertTheAscent(read(text.getBytes(StandardCharsets.UTF_8), Optional.of(100.0)));
    assertTrue(
        assertThrows(InputException.class, () -> read(text))
            .getMessage()
            .contains("sounding.station_altitude"));
  }

  @Test
  void dewPointAndWindDirectionAreConverted() throws IOException {
    Sample sample =
        read("z_m,p_hPa,t_K,dewpoint_K,wind_speed_kt,wind_direction_deg\n"
                + "0,1000,300,273.16,10,270\n"
                + "900,900,290,280,5,0\n")
            .samples()
            .get(0);
    assertEquals(611.657 / 3536.8, sample.humidity(), 1e-4);
    assertEquals(5.1444, sample.u(), 1e-4);
    assertEquals(0, sample.v(), 1e-9);
  }

  @Test
  void readsArmNetcdf() {
    double[][] rows = {
      {100, 1000.5, 2.5, 80}, {500, 950, -9999, 70}, {1000, 894, -3.5, -9999}, {2000, 787, -10, 95}
    };
    Path file =
        new Nc()
            .dimension("time", 4)
            .floats("alt", "time", at -> rows[at[0]][0], "units", "meters above Mean Sea Level")
            .floats("pres", "time", at -> rows[at[0]][1], "units", "hPa")
            .floats("tdry", "time", at -> rows[at[0]][2], "units", "C", "missing_value", -9999f)
            .floats("qc_tdry", "time", at -> 0, "units", "unitless")
            .floats("rh", "time", at -> rows[at[0]][3], "units", "%", "missing_value", -9999f)
            .write(folder.resolve("sonde.cdf"));
    Sounding sounding = SoundingReader.read(file, Optional.empty());
    assertTheAscent(sounding);
    assertTrue(
        sounding
            .notes()
            .contains("left out: 1 levels that lack altitude, pressure or temperature"));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("", "the file is empty"),
        Arguments.of("Dear reader,\nhello\n", "no header row"),
        Arguments.of(
            HEADER + ROWS.replace("-3.5", "-99"),
            "line 3: a change from 2.5 to -99.0 C in 900 m is impossible"),
        Arguments.of(HEADER, "fewer than two levels"),
        Arguments.of(
            HEADER.replace("_C", "_F") + ROWS, "column temperature_F: the units \"f\" are unknown"),
        Arguments.of(HEADER.replace("_m,", ",") + ROWS, "column altitude: it has no units"),
        Arguments.of(HEADER.replace("pressure_hPa", "other") + ROWS, "no pressure was found"),
        Arguments.of(
            HEADER + ROWS.replace("-3.5", "270"), "line 3: a temperature of 270.0 C is impossible"),
        Arguments.of(
            HEADER.replace("hPa", "Pa") + ROWS,
            "line 2: a pressure of 10.01 hPa at 100 m is impossible"),
        Arguments.of(
            HEADER + ROWS.replace("894", "8g4"),
            "line 3, column pressure_hPa: \"8g4\" is not a number"),
        Arguments.of(HEADER + ROWS.replace("2.5", "2,5"), "line 2: it has 5 cells"),
        Arguments.of(
            HEADER + ROWS.replace(",80", ",0.8").replace(",95", ",0.95"), "looks like a fraction"),
        Arguments.of(
            HEADER + "100,1000,2,\n1500,840,-7,\n500,950,0,\n1000,894,-3,\n2000,787,-10,\n",
            "not in order"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refuses(String text, String words) {
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    assertTrue(
        message.startsWith(folder.resolve("sonde.csv").toString()) && message.contains(words),
        message);
  }
}
