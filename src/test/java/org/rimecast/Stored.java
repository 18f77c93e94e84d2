package org.rimecast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;

/** Compares today's JSON with a sample of a released format. */
public final class Stored {
  private Stored() {}

  /** Asserts that a text still has every member that a sample has. */
  public static void assertKeepsNames(String sample, String json) throws IOException {
    Set<String> lost =
        names(
            JsonParser.parseString(Files.readString(Path.of("src/test/resources/formats", sample))),
            "");
    lost.removeAll(names(JsonParser.parseString(json), ""));
    assertEquals(Set.of(), lost);
  }

  private static Set<String> names(JsonElement element, String prefix) {
    Set<String> names = new TreeSet<>(Set.of(prefix));
    if (element.isJsonObject()) {
      element
          .getAsJsonObject()
          .asMap()
          .forEach((name, value) -> names.addAll(names(value, prefix + "." + name)));
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(value -> names.addAll(names(value, prefix)));
    }
    return names;
  }
}
