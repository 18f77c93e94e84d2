package org.rimecast.cli;

import org.jspecify.annotations.Nullable;
import org.rimecast.study.Hardware;
import picocli.CommandLine.Option;

/** The flags that choose where a command computes. */
final class HardwareOptions {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto (the default), opencl or cpu. opencl never falls back to Java.")
  String backend = "auto";

  @Option(
      names = "--device",
      paramLabel = "N",
      description = "The OpenCL device, as rimecast devices numbers it.")
  @Nullable Integer device;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most cores to use (default: all).")
  @Nullable Integer threads;

  Hardware hardware() {
    Hardware hardware = Hardware.automatic().withBackend(backend);
    hardware = device == null ? hardware : hardware.withDevice(device);
    return threads == null ? hardware : hardware.withThreads(threads);
  }
}
