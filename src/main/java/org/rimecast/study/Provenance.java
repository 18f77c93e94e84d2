package org.rimecast.study;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rimecast.io.InputFiles;
import org.rimecast.model.Backend;

/**
 * What every result records about how it was made.
 *
 * @param checksums the SHA-256 of each input, by its path
 */
record Provenance(
    String title,
    boolean idealised,
    String backend,
    String device,
    String settings,
    Map<String, String> checksums) {

  /** The version of the layout of {@code fields.nc} and {@code summary.json}. */
  static final int FORMAT_VERSION = 1;

  static Provenance of(Experiment experiment, Backend backend) {
    Case settings = experiment.settings();
    Map<String, String> checksums = new LinkedHashMap<>();
    experiment
        .inputs()
        .forEach(
            file -> checksums.put(file.toAbsolutePath().toString(), InputFiles.checksum(file)));
    boolean idealised = settings.flag("idealised");
    String title = settings.findText("title").orElse("Rimecast run");
    return new Provenance(
        idealised ? title + " (idealised input, not observations)" : title,
        idealised,
        backend.name(),
        backend.device(),
        settings.toToml(),
        checksums);
  }
}
