package org.rimecast.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rimecast.InputException;
import org.rimecast.io.OutputFolder;
import org.rimecast.model.Backend;
import org.rimecast.model.Outcome;
import org.rimecast.model.Simulation;
import org.rimecast.model.Snapshot;
import org.rimecast.model.Workers;

/** Runs a case and writes its results. */
public final class Study {
  private static final int LARGE_GRID = 500_000;

  private Study() {}

  /** Hears from a run as it goes. Each method does nothing unless it is overridden. */
  public interface Observer {
    /** A line that tells what the run is doing. */
    default void note(String line) {}

    /** A line about something that may affect the results. The summary keeps it too. */
    default void warning(String line) {}

    /** The model has reached {@code time} of at most {@code duration}, both in s. */
    default void progress(double time, double duration) {}
  }

  /** The version of Rimecast. */
  public static String version() {
    try (InputStream in = Study.class.getResourceAsStream("/org/rimecast/version.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs a case, and writes {@code fields.nc} and {@code summary.json} to a folder. If it fails,
   * the folder is as it was.
   *
   * @return what happened, in a few lines of words
   * @throws InputException if the case or one of its files cannot be used
   * @throws UncheckedIOException if the results cannot be written
   */
  public static String run(Case settings, Hardware hardware, Path folder, Observer observer) {
    Stopwatch watch = new Stopwatch();
    List<String> warnings = new ArrayList<>();
    Consumer<String> warn = ((Consumer<String>) warnings::add).andThen(observer::warning);
    try (Opening opening = new Opening(hardware);
        Workers workers = new Workers(hardware.threads())) {
      Experiment experiment = Experiment.prepare(settings, workers, warnings::add);
      protectInputs(experiment, folder);
      // Held back until now, so that a refusal stands alone.
      warnings.forEach(observer::warning);
      if (experiment.simulation().setup().grid().cells() > LARGE_GRID) {
        // Filling holes grows the heap. Give that back before a driver takes memory beside it.
        System.gc();
      }
      watch.lap("read");
      try (OutputFolder output = new OutputFolder(folder)) {
        Backend backend = opening.await(observer::note);
        watch.lap("start_backend");
        Provenance provenance = Provenance.of(experiment, backend);
        FieldsFile fields = new FieldsFile(experiment, provenance);
        observer.note(Summary.introduction(experiment));
        Simulation.Listener listener = listener(experiment, fields, output, watch, observer);
        Outcome outcome =
            experiment.simulation().run(backend, experiment.initial(), workers, listener);
        watch.lap("step");
        fields.write(output.stage("fields.nc"), outcome.last());
        Path summaryFile = output.stage("summary.json");
        warnOfLeftovers(folder, output.names(), warn);
        Summary summary = new Summary(experiment, outcome);
        summary.caution().ifPresent(warn);
        watch.lap("write");
        Files.writeString(
            summaryFile, summary.json(provenance, watch.seconds(), warnings, output.names()));
        output.publish();
        return summary.words();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Simulation.Listener listener(
      Experiment experiment,
      FieldsFile fields,
      OutputFolder output,
      Stopwatch watch,
      Observer observer) {
    return new Simulation.Listener() {
      @Override
      public void progress(double time) {
        observer.progress(time, experiment.simulation().schedule().duration());
      }

      @Override
      public void output(Snapshot snapshot) {
        watch.lap("step");
        String name = String.format(Locale.ROOT, "fields_%06d.nc", (long) (snapshot.time() + 1e-6));
        fields.write(output.stage(name), snapshot);
        watch.lap("write");
      }
    };
  }

  private static boolean isResult(Path file) {
    return String.valueOf(file.getFileName()).matches("fields(_\\d+)?\\.nc|summary\\.json");
  }

  private static void protectInputs(Experiment experiment, Path folder) throws IOException {
    for (Path input : experiment.inputs()) {
      Path real = input.toRealPath();
      if (isResult(real)
          && Files.isDirectory(folder)
          && folder.toRealPath().equals(real.getParent())) {
        throw new InputException(
            input, "the results would replace this input", "Name another folder with -o");
      }
    }
  }

  private static void warnOfLeftovers(Path folder, List<String> fresh, Consumer<String> warn)
      throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      long stale =
          files
              .filter(Study::isResult)
              .filter(file -> !fresh.contains(String.valueOf(file.getFileName())))
              .count();
      if (stale > 0) {
        warn.accept(
            folder
                + " also holds "
                + stale
                + " fields_*.nc of an earlier run; summary.json lists this run's");
      }
    }
  }
}
