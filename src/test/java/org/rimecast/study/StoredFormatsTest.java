package org.rimecast.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rimecast.io.WindOptions;
import org.rimecast.io.WindReader;
import org.rimecast.observation.Frame;
import org.rimecast.observation.WindField;

/** What users stored with each released format must still open. The samples are never rewritten. */
class StoredFormatsTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/formats/1");

  @TempDir Path folder;

  @Test
  void aVersion1CaseRunsAndItsResultsKeepTheirNames() throws IOException {
    Study.run(
        Case.read(VERSION_1.resolve("case.toml")),
        Hardware.automatic().withBackend("cpu"),
        folder,
        new Study.Observer() {});
    Set<String> now =
        names(JsonParser.parseString(Files.readString(folder.resolve("summary.json"))), "");
    Set<String> then =
        names(JsonParser.parseString(Files.readString(VERSION_1.resolve("summary.json"))), "");
    assertEquals(List.of(), then.stream().filter(name -> !now.contains(name)).toList());
    try (ucar.nc2.NetcdfFile old =
            ucar.nc2.NetcdfFile.open(VERSION_1.resolve("fields.nc").toString());
        ucar.nc2.NetcdfFile fresh =
            ucar.nc2.NetcdfFile.open(folder.resolve("fields.nc").toString())) {
      for (ucar.nc2.Variable variable : old.getVariables()) {
        ucar.nc2.Variable twin = fresh.findVariable(variable.getShortName());
        assertEquals(variable.getUnitsString(), twin.getUnitsString());
        assertArrayEquals(variable.getShape(), twin.getShape());
      }
      old.getGlobalAttributes()
          .forEach(attribute -> assertNotNull(fresh.findGlobalAttribute(attribute.getShortName())));
    }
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

  @Test
  void aVersion1ResultOpensAsWinds() {
    WindField field = WindReader.read(VERSION_1.resolve("fields.nc"), WindOptions.NONE).get(0);
    assertEquals(0.3f, field.w().get(0));
    assertEquals(Optional.of(new Frame(5, -2)), field.frame());
    assertEquals(3000, field.z().first());
  }
}
