package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The packaged command line, whose numbers and messages the plugin must match. */
final class CommandLine {
  private CommandLine() {}

  /** Runs it in a folder, and returns what it printed. */
  static String run(int status, Path folder, String arguments) throws Exception {
    List<String> command = new ArrayList<>();
    Collections.addAll(command, HostProcess.java(), "-XX:TieredStopAtLevel=1", "-jar");
    command.add(Paths.get("target/event-templates-cli.jar").toAbsolutePath().toString());
    Collections.addAll(command, arguments.split(" "));
    Path output = Files.createTempFile(folder.getParent(), "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    int exit = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor();
    assertEquals(status, exit, text(output));
    return text(output);
  }

  static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** Checks that two folders hold the same file, to the last digit. */
  static void assertSame(String file, Path expected, Path actual) throws IOException {
    assertEquals(
        -1,
        mismatch(
            Files.readAllBytes(expected.resolve(file)), Files.readAllBytes(actual.resolve(file))),
        "the first byte of " + actual.resolve(file) + " that differs");
  }

  private static int mismatch(byte[] a, byte[] b) {
    for (int i = 0; i < Math.max(a.length, b.length); i++) {
      if (i >= a.length || i >= b.length || a[i] != b[i]) {
        return i;
      }
    }
    return -1;
  }
}
