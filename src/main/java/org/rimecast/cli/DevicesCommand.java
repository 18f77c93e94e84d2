package org.rimecast.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.rimecast.cpu.CpuBackend;
import org.rimecast.model.Backend;
import org.rimecast.opencl.Device;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "devices",
    description = "List the OpenCL devices, and the Java fallback.",
    footer = {"%nExample:", "  rimecast devices"})
final class DevicesCommand implements Runnable {
  private static final String CHOSEN = "  (auto takes this)";

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Device> devices = Device.all();
    int preferred = Device.preferred(devices).map(devices::indexOf).orElse(-1);
    for (int n = 0; n < devices.size(); n++) {
      Device device = devices.get(n);
      out.printf(
          Locale.ROOT,
          "--device %d      %s %s%s%n                %d compute units, %d MiB, vector width %d,"
              + " %s%n",
          n,
          device.kind(),
          device.name(),
          n == preferred ? CHOSEN : "",
          device.computeUnits(),
          device.memory() >> 20,
          device.width(),
          device.driver());
    }
    try (Backend java = new CpuBackend(Runtime.getRuntime().availableProcessors())) {
      out.println("--backend cpu   " + java.device() + (devices.isEmpty() ? CHOSEN : ""));
    }
    if (devices.isEmpty()) {
      out.println("No OpenCL driver was found. To get one, " + Device.HOW_TO_GET_ONE + ".");
    }
  }
}
