package org.rimecast.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.rimecast.InputException;
import org.rimecast.io.WindOptions;
import org.rimecast.physics.Parameter;
import org.rimecast.physics.Switch;

/** Every key of the case file. docs/case-file.md explains them, and a test keeps it complete. */
final class Keys {
  /** The version of the case format. A file that states none is of version 1. */
  static final int FORMAT_VERSION = 1;

  /** The value of {@code input.winds} that selects the flow of the {@code flow} table. */
  static final String ANALYTIC = "analytic";

  private static final double FAR = 2e7;
  private static final double HIGH = 50_000;
  private static final double LONG = 1e8;

  static final List<Key> ALL =
      Stream.of(general(), winds(), grid(), flow(), physics()).flatMap(keys -> keys).toList();

  private Keys() {}

  private static Stream<Key> general() {
    return Stream.of(
        Key.number("format_version", (double) FORMAT_VERSION, 1, FORMAT_VERSION),
        Key.of("title", Key.Type.TEXT),
        Key.flag("idealised", false),
        Key.of("input.winds", Key.Type.PATHS),
        Key.of("input.sounding", Key.Type.PATH),
        Key.number("frame.u", null, -200, 200),
        Key.number("frame.v", null, -200, 200),
        Key.number("time.duration", 7200.0, 0, LONG),
        Key.number("time.step", null, 1e-3, 3600),
        Key.number("time.output_every", null, 1, LONG),
        Key.flag("time.stop_when_steady", true),
        Key.number("time.steady_tolerance", 0.005, 0, 1),
        Key.choice("initial.humidity", null, "sounding", "ice-saturated"),
        Key.choice("initial.snow", "none", "none", "radar"),
        Key.choice("boundary.snow", null, "zero", "persistence", "radar"),
        Key.choice("boundary.cloud", "zero", "zero", "persistence"),
        Key.number("sounding.station_altitude", null, -500, 9000),
        Key.number("sounding.freezing_level", null, -10_000, 8000),
        Key.number("sounding.lapse_rate", 6.5, 1, 9.8),
        Key.choice("radar.snow_relation", "zsl2000", "zsl2000", "distribution"));
  }

  private static Stream<Key> winds() {
    return Stream.concat(
        WindOptions.ROLES.stream().map(role -> Key.of("winds." + role, Key.Type.TEXT)),
        Stream.of(
            Key.of("winds.speed_units", Key.Type.TEXT),
            Key.of("winds.length_units", Key.Type.TEXT),
            Key.number("winds.origin_altitude", null, -500, HIGH),
            Key.number("winds.missing_value", null, -1e38, 1e38)));
  }

  private static Stream<Key> grid() {
    return Stream.of(
        Key.number("grid.bottom", null, -500, HIGH),
        Key.number("grid.top", null, -500, HIGH),
        Key.number("grid.dz", null, 1, HIGH),
        Key.number("grid.dx", null, 10, FAR),
        Key.number("grid.dy", null, 10, FAR),
        Key.number("grid.west", null, -FAR, FAR),
        Key.number("grid.east", null, -FAR, FAR),
        Key.number("grid.south", null, -FAR, FAR),
        Key.number("grid.north", null, -FAR, FAR));
  }

  private static Stream<Key> flow() {
    return Stream.of(
        Key.numbers("flow.heights", -500, HIGH),
        Key.numbers("flow.u", -200, 200),
        Key.numbers("flow.v", -200, 200),
        Key.numbers("flow.w", -100, 100),
        Key.numbers("flow.w_cells", -100, 100),
        Key.numbers("flow.reflectivity", -100, 100),
        Key.number("flow.wavelength_x", 20_000.0, 100, FAR),
        Key.number("flow.wavelength_y", 20_000.0, 100, FAR),
        Key.number("flow.period", null, 10, LONG));
  }

  private static Stream<Key> physics() {
    return Stream.of(
            Stream.of(Key.choice("physics.scheme", "zsl2000", "zsl2000")),
            Arrays.stream(Parameter.values())
                .map(
                    each ->
                        Key.number(physics(each), each.standard(), each.lowest(), each.highest())),
            Arrays.stream(Switch.values()).map(each -> Key.flag(physics(each), each.standard())))
        .flatMap(keys -> keys);
  }

  /** The key of a parameter or a switch. */
  static String physics(Enum<?> part) {
    return "physics." + part.name().toLowerCase(Locale.ROOT);
  }

  /** The key with a name. An unknown one is refused with the nearest. */
  static Key named(String name, String place) {
    return ALL.stream()
        .filter(key -> key.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    place,
                    "the key " + name + " is unknown",
                    "The nearest is " + nearest(name) + "; docs/case-file.md lists them all"));
  }

  /** A key in the wrong table is nearer than one with another last word. */
  private static String nearest(String name) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String lower = name.toLowerCase(Locale.ROOT);
    return ALL.stream()
        .map(Key::name)
        .min(
            Comparator.comparingInt(
                key ->
                    distance.apply(lower, key)
                        + 2 * distance.apply(lastWord(lower), lastWord(key))))
        .orElseThrow();
  }

  private static String lastWord(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
