package org.rimecast.opencl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class SignalsTest {
  /** Without this library a driver's signal handlers replace Java's, and tests crash at random. */
  @Test
  void signalChainingIsLoaded() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    Assumptions.assumeTrue(Files.exists(maps), "needs Linux");
    Assumptions.assumeTrue(
        Files.exists(Path.of(System.getProperty("java.home"), "lib", "libjsig.so")),
        "this JDK has no such library");
    assertTrue(Files.readString(maps, StandardCharsets.ISO_8859_1).contains("libjsig.so"));
  }
}
