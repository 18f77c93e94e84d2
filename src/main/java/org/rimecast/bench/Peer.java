package org.rimecast.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rimecast.InputException;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.model.State;
import org.rimecast.model.Winds;
import org.rimecast.physics.Level;

/**
 * An outside program to compare with. It gets the workload through its environment, and ends its
 * output with its own timing, as docs/performance.md describes.
 */
final class Peer implements AutoCloseable {
  private final String command;
  private final Path folder;
  private final Map<String, String> environment;

  Peer(String command, Workload workload, int steps) throws IOException {
    Grid grid = workload.setup().grid();
    this.command = command;
    this.folder = Files.createTempDirectory("rimecast-peer");
    this.environment =
        Map.of(
            "RIMECAST_NX", String.valueOf(grid.nx()),
            "RIMECAST_NY", String.valueOf(grid.ny()),
            "RIMECAST_NZ", String.valueOf(grid.nz()),
            "RIMECAST_DX", String.valueOf(grid.x().step()),
            "RIMECAST_DZ", String.valueOf(grid.z().step()),
            "RIMECAST_DT", String.valueOf(workload.setup().dt()),
            "RIMECAST_STEPS", String.valueOf(steps),
            "RIMECAST_STATE", folder.resolve("state").toString());
    try {
      writeState(workload);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private void writeState(Workload workload) throws IOException {
    List<Level> levels = workload.setup().levels();
    State state = workload.state();
    Winds winds = workload.winds();
    List<Field.Formula> fields =
        List.of(
            (i, j, k) -> levels.get(k).temperature() + state.warming().at(i, j, k),
            state.vapor()::at,
            state.cloud()::at,
            state.ice()::at,
            state.snow()::at,
            state.rain()::at,
            (i, j, k) -> levels.get(k).pressure(),
            (i, j, k) -> levels.get(k).density(),
            winds.u()::at,
            winds.v()::at,
            winds.w()::at);
    Grid grid = workload.setup().grid();
    ByteBuffer bytes =
        ByteBuffer.allocate(grid.cells() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = Files.newOutputStream(folder.resolve("state"))) {
      for (Field.Formula formula : fields) {
        bytes.asFloatBuffer().put(Field.of(grid, formula).values());
        out.write(bytes.array());
      }
    }
  }

  /**
   * Runs it once. Returns its core-nanoseconds a cell a step: in all, then perhaps for
   * microphysics.
   */
  double[] run() throws IOException {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    ProcessBuilder builder =
        windows
            ? new ProcessBuilder("cmd", "/c", command)
            : new ProcessBuilder("sh", "-c", command);
    builder.environment().putAll(environment);
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    process.getOutputStream().close();
    String output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    int exit = process.onExit().join().exitValue();
    String last = output.substring(output.lastIndexOf('\n') + 1).strip();
    String number = "(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";
    if (exit != 0 || !last.matches(number + "(\\s+" + number + ")?")) {
      throw new InputException(
          "--peer " + command,
          exit != 0 ? "it exited with " + exit : "its last line was \"" + last + "\"",
          "Give a command that succeeds, and last prints its core-nanoseconds for each cell and"
              + " step");
    }
    return Pattern.compile("\\s+").splitAsStream(last).mapToDouble(Double::parseDouble).toArray();
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(folder.resolve("state"));
    Files.delete(folder);
  }
}
