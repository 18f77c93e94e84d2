package org.rimecast.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rimecast.Needs;
import org.rimecast.Shell;
import org.rimecast.Storm;
import org.rimecast.cpu.CpuBackend;
import org.rimecast.model.Backend;
import org.rimecast.model.Inflow;

/** Runs every kernel in Oclgrind, a simulator that reports bad accesses and data races. */
class OclgrindTest {
  private static Shell simulate(String argument) {
    Path driver =
        Needs.installed(
            "/usr/lib/oclgrind/liboclgrind-rt-icd.so", "/usr/local/lib/liboclgrind-rt-icd.so");
    Map<String, String> environment =
        Map.of(
            "OCL_ICD_VENDORS",
            driver.toString(),
            "OCLGRIND_DATA_RACES",
            "1",
            "OCLGRIND_UNIFORM_WRITES",
            "1",
            "OCLGRIND_CHECK_API",
            "1");
    return Shell.java(environment, OclgrindTest.class, argument);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "16"})
  void findsNothingWrong(String width) {
    Shell result = simulate(width);
    assertEquals(new Shell(0, "Oclgrind Simulator agrees", ""), result);
  }

  @Test
  void wouldFindAFault() {
    String report = simulate("faulty").err();
    assertTrue(report.contains("Invalid write") && report.contains("data race"), report);
  }

  public static void main(String[] arguments) {
    Device device = Device.all().get(0);
    if (arguments[0].equals("faulty")) {
      String source = "__kernel void bad(__global float *a) { a[0] = get_global_id(0); a[9] = 1; }";
      try (Program program = new Program(device, 64, source)) {
        program.run("bad", 4, 1, program.floats(4));
        program.finish();
      }
      return;
    }
    Storm storm = Storm.of(19, 5, 6, Inflow.RADAR, Inflow.ZERO, 2, 5);
    try (Backend backend = new OpenClBackend(device, 64, Integer.parseInt(arguments[0]))) {
      double ratio =
          storm.run(backend).budget().remaining()
              / storm.run(new CpuBackend(1)).budget().remaining();
      System.out.print(device.name() + (Math.abs(ratio - 1) < 1e-5 ? " agrees" : " differs"));
    }
  }
}
