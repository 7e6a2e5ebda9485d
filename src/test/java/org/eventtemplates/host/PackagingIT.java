package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is in the jars. The tests in the hosts show that it works. */
class PackagingIT {
  private static final Pattern UNRELOCATED =
      Pattern.compile(
          "(?<!shaded/|assets/|github.)(org/ejml|pabeles|org/apache/commons|com/google|io/jhdf|org/slf4j|picocli)/");

  private static byte[] bytes(ZipFile jar, ZipEntry entry) throws IOException {
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      in.readFully(bytes);
    }
    return bytes;
  }

  @Test
  void thePluginHoldsOnlyItsOwnPackagesForJava8() throws IOException {
    try (ZipFile jar = new ZipFile("target/Event_Templates.jar")) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        assertFalse(
            name.contains("META-INF/versions") || name.matches(".*\\.(so|dll|dylib)"), name);
        if (name.endsWith(".class")) {
          byte[] code = bytes(jar, entry);
          assertTrue(name.startsWith("org/eventtemplates/") && code[7] <= 52, name);
          assertFalse(UNRELOCATED.matcher(new String(code, ISO_8859_1)).find(), name);
        }
      }
      for (String name :
          "plugins.config ops.yaml META-INF/json/org.scijava.plugin.Plugin META-INF/THIRD-PARTY.txt META-INF/LICENSE.txt META-INF/NOTICE.txt"
              .split(" ")) {
        assertNotNull(jar.getEntry(name), name);
      }
    }
  }

  /** The HDF5 library finds its filters and its logger by name, which relocation could break. */
  @Test
  void theRelocatedHdf5ReaderReadsCompressedChunks(@TempDir Path folder) throws Exception {
    Path file = EeglabFiles.save73(folder.resolve("r.set"), 10, 3, true);
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Paths.get("target/imagej"))) {
      for (Path jar : files.filter(path -> path.toString().endsWith(".jar")).toArray(Path[]::new)) {
        jars.add(jar.toUri().toURL());
      }
    }
    ClassLoader platform = ClassLoader.getSystemClassLoader().getParent();
    try (URLClassLoader host = new URLClassLoader(jars.toArray(new URL[0]), platform)) {
      Class<?> options = host.loadClass(ReadOptions.class.getName());
      Class<?> monitor = host.loadClass(Monitor.class.getName());
      Object recording =
          host.loadClass(Recordings.class.getName())
              .getMethod("read", Path.class, options, monitor)
              .invoke(
                  null,
                  file,
                  options.getField("DEFAULT").get(null),
                  monitor.getField("SILENT").get(null));
      Object signal = recording.getClass().getMethod("signal").invoke(recording);
      double[] values =
          (double[])
              host.loadClass(Signal.class.getName()).getMethod("copy", int.class).invoke(signal, 2);
      assertEquals(EeglabFiles.value(2, 17), values[17]);
    }
  }

  @Test
  void theInstalledArtifactIsThin() throws IOException {
    File[] thin =
        new File("target").listFiles((in, name) -> name.matches("event-templates-\\d.*\\.jar"));
    assertEquals(1, thin.length);
    try (ZipFile jar = new ZipFile(thin[0])) {
      assertTrue(
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .allMatch(
                  name -> name.startsWith("org/eventtemplates/") && !name.contains("shaded")));
    }
  }
}
