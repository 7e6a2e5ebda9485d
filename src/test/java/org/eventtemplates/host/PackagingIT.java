package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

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
