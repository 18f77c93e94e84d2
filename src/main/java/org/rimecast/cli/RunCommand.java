package org.rimecast.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rimecast.study.Case;
import org.rimecast.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run the model, and write fields.nc and summary.json.",
    footer = {
      "%nExamples:",
      "  rimecast run grids/warm-front/case.toml",
      "  rimecast run --winds pydda.nc --sounding sonde.cdf -o storm"
    })
final class RunCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private HardwareOptions hardware;
  @Mixin private SetOptions overrides;

  @Parameters(
      arity = "0..1",
      paramLabel = "CASE",
      description = "A case file, or a folder that holds case.toml.")
  private @Nullable Path caseFile;

  @Option(
      names = "--winds",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Gridded winds in NetCDF. Several files are a series in time.")
  private List<Path> winds = new ArrayList<>();

  @Option(
      names = "--sounding",
      paramLabel = "FILE",
      description = "A sounding, as CSV or ARM NetCDF.")
  private @Nullable Path sounding;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the results (default: out).")
  private Path output = Path.of("out");

  @Override
  public void run() {
    Case settings = settings();
    String findings;
    try (Progress progress =
        new Progress(spec.commandLine().getErr(), Progress.terminalColumns())) {
      findings = Study.run(settings, hardware.hardware(), output, progress);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(findings);
    out.println(
        "Wrote " + output.resolve("fields.nc") + " and " + output.resolve("summary.json") + ".");
  }

  private Case settings() {
    Path file = caseFile;
    List<Path> series = new ArrayList<>(winds);
    // --winds takes every name that follows it, so a case given last ends up there.
    if (file == null
        && series.size() > 1
        && series.get(series.size() - 1).toString().endsWith(".toml")) {
      file = series.remove(series.size() - 1);
    }
    Case settings =
        file == null
            ? Case.defaults()
            : Case.read(Files.isDirectory(file) ? file.resolve("case.toml") : file);
    settings = overrides.applyTo(settings);
    settings = series.isEmpty() ? settings : settings.withWinds(series);
    return sounding == null ? settings : settings.withSounding(sounding);
  }
}
