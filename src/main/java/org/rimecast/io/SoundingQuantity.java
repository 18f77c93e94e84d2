package org.rimecast.io;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A quantity that a sounding may hold, and the names under which files give it. */
enum SoundingQuantity {
  ALTITUDE(Units.LENGTH, "altitude|geopotential height|height|alt|hght|z"),
  PRESSURE(Units.PRESSURE, "air pressure|pressure|press|pres|p"),
  TEMPERATURE(Units.TEMPERATURE, "air temperature|temperature|tdry|temp|t"),
  HUMIDITY(Units.HUMIDITY, "relative humidity|relh|rh"),
  DEW_POINT(Units.TEMPERATURE, "dew ?point temperature|dew ?point|dwpt|dp|td"),
  U(Units.SPEED, "eastward wind|u wind|u"),
  V(Units.SPEED, "northward wind|v wind|v"),
  SPEED(Units.SPEED, "wind speed|wspd"),
  DIRECTION(Units.DIRECTION, "wind from direction|wind direction|wdir");

  final Units units;
  private final Pattern label;

  SoundingQuantity(Units units, String names) {
    this.units = units;
    this.label = Pattern.compile("(?:" + names + ")(?: (?:agl|a?msl|asl))?(?:[ (\\[,]+(.*))?");
  }

  /** What follows this quantity's name in a label, or empty if the label does not start with it. */
  Optional<String> remainder(String text) {
    Matcher found =
        label.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[_\\s\\u00a0]+", " ").trim());
    return found.matches()
        ? Optional.of(Objects.requireNonNullElse(found.group(1), ""))
        : Optional.empty();
  }

  /** Its name in messages. */
  String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
