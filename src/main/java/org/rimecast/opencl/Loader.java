package org.rimecast.opencl;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Looks for the system's OpenCL loader without loading it. JOCL's native code complains on standard
 * output when there is none, which would spoil results that are printed there.
 */
final class Loader {
  private static final String NAME = "libOpenCL.so";
  private static final Path LINKER_CACHE = Path.of("/etc/ld.so.cache");

  private Loader() {}

  /** False only where the dynamic linker is sure not to find it. */
  static boolean mayExist() {
    // On Linux this holds LD_LIBRARY_PATH and the linker's default folders.
    String folders = System.getProperty("java.library.path", "");
    return mayExist(
        LINKER_CACHE,
        folders + File.pathSeparator + System.getenv().getOrDefault("LD_LIBRARY_PATH", ""));
  }

  static boolean mayExist(Path cache, String folders) {
    try {
      return Files.readString(cache, StandardCharsets.ISO_8859_1).contains(NAME)
          || Pattern.compile(File.pathSeparator)
              .splitAsStream(folders)
              .anyMatch(
                  folder ->
                      new File(folder, NAME).exists() || new File(folder, NAME + ".1").exists());
    } catch (IOException e) {
      // This is not a system whose linker keeps such a cache.
      return true;
    }
  }
}
