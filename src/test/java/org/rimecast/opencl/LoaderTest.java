package org.rimecast.opencl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
  @TempDir Path folder;

  @Test
  void isAbsentOnlyIfNeitherTheCacheNorAFolderHasIt() throws IOException {
    Path cache = folder.resolve("ld.so.cache");
    assertTrue(Loader.mayExist(cache, folder.toString()));
    assertTrue(
        Loader.mayExist(
            Files.writeString(cache, "libc.so.6\0libOpenCL.so.1\0"), folder.toString()));
    assertFalse(Loader.mayExist(Files.writeString(cache, "libc.so.6\0"), folder.toString()));
    Files.createFile(folder.resolve("libOpenCL.so.1"));
    assertTrue(Loader.mayExist(cache, "elsewhere" + File.pathSeparator + folder));
  }
}
