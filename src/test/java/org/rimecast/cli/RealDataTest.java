package org.rimecast.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rimecast.Nc;
import org.rimecast.Needs;
import org.rimecast.io.WindOptions;
import org.rimecast.io.WindReader;
import org.rimecast.observation.WindField;

/** Real files, which docs/development.md lists. Expected values were read with xarray. */
class RealDataTest {
  private static final String WINDS = "winds/darwin_pydda_winds.nc";
  private static final String SONDE = "soundings/twpsondewnpnC3.b1.20060119.231600.custom.cdf";

  private static final List<String> FIELDS =
      List.of(
          "cloud_water", "cloud_ice", "snow", "rain", "supercooled_water", "vapor", "temperature");

  @TempDir static Path folder;

  private static Path darwin(String backend) {
    Path out = folder.resolve(backend);
    if (!Files.exists(out)) {
      Cli.succeed(
          "run",
          "--winds",
          Needs.data(WINDS),
          "--sounding",
          Needs.data(SONDE),
          "--backend",
          backend,
          "--set",
          "time.duration=1800",
          "-o",
          out);
    }
    return out.resolve("fields.nc");
  }

  @Test
  void darwinHasSnowAboveTheMeltingLevelAndRainBelow() {
    Path fields = darwin("cpu");
    for (String name : FIELDS) {
      assertTrue(
          Arrays.stream(Nc.read(fields, name)).allMatch(value -> value >= 0 && value < 400), name);
    }
    double[] temperature = Nc.read(fields, "temperature");
    double[] snow = Nc.read(fields, "snow");
    double[] rain = Nc.read(fields, "rain");
    double coldSnow =
        IntStream.range(0, snow.length)
            .filter(n -> temperature[n] < 273.15)
            .mapToDouble(n -> snow[n])
            .sum();
    double warmRain =
        IntStream.range(0, rain.length)
            .filter(n -> temperature[n] > 273.15)
            .mapToDouble(n -> rain[n])
            .sum();
    assertTrue(
        coldSnow > 0.9 * Arrays.stream(snow).sum() && warmRain > 0.9 * Arrays.stream(rain).sum());
    assertEquals(0, Arrays.stream(snow, 0, 3 * 81 * 111).sum());
    assertEquals(11.8324566, Arrays.stream(Nc.read(fields, "w")).max().orElseThrow(), 1e-6);
    assertEquals(0.198, Arrays.stream(Nc.read(fields, "observed")).average().orElseThrow(), 0.001);
  }

  @Test
  void theBackEndsAgreeOnDarwin() {
    Needs.device();
    for (String name : FIELDS) {
      assertEquals(
          0,
          Nc.relativeL1(Nc.read(darwin("opencl"), name), Nc.read(darwin("cpu"), name)),
          0.005,
          name);
    }
  }

  @Test
  void samuraiFilesWithNoUnitsAreInKilometres() {
    WindField field =
        WindReader.read(Needs.data("winds/samurai_beltrami_analytic.nc"), WindOptions.NONE).get(0);
    assertArrayEquals(
        new double[] {15_500, -1500, 1500},
        new double[] {field.x().at(7), field.y().at(5), field.z().at(3)});
    int cell = (3 * 33 + 5) * 33 + 7;
    assertArrayEquals(
        new float[] {1.57438f, 0.95042f, 2.36725f},
        new float[] {field.u().get(cell), field.v().get(cell), field.w().get(cell)},
        1e-5f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "soundings/twpsondewnpnC3.b1.20060119.231600.custom.cdf | 501 |"
            + " 4525,590.7,2.1,80,17.4011,-8.11427",
        "soundings/sgpsondewnpnC1.b1.20190101.053200.cdf | 501 |"
            + " 3181.1,686.47,-2.91,32.74,13.8564,8",
        "winds/darwin_pydda_winds.nc | 10 | 5000,0.284396,9.69952,-6.02602,0.430137,52.334"
      })
  void filesReadAsTheyAre(String name, int line, String expected) {
    assertEquals(
        expected,
        Cli.succeed("inspect", Needs.data(name), "--csv").out().lines().toList().get(line));
  }
}
