package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.stream.Stream;

/** A virtual screen of 1366 × 768, the smallest that the dialogs must fit. */
final class Screen implements AutoCloseable {
  private final Process server;
  private final String display;

  private Screen(Process server, String display) {
    this.server = server;
    this.display = display;
  }

  /** Starts Xvfb. Where that cannot be done the test is skipped, or fails if CI is set. */
  static Screen start() throws IOException {
    String home = System.getProperty("java.home");
    if (Stream.of("lib", "lib/amd64", "lib/aarch64")
        .noneMatch(lib -> new File(home, lib + "/libawt_xawt.so").exists())) {
      return unavailable("this Java cannot open X11 windows");
    }
    for (int number = 90; number < 100; number++) {
      String command = "Xvfb :" + number + " -displayfd 1 -screen 0 1366x768x24 -nolisten tcp";
      Process server;
      try {
        server =
            new ProcessBuilder(command.split(" ")).redirectError(new File("/dev/null")).start();
      } catch (IOException e) {
        return unavailable("Xvfb is not installed");
      }
      // Xvfb prints the number when it is ready, and exits if the display is taken.
      if (new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine()
          != null) {
        return new Screen(server, ":" + number);
      }
    }
    return unavailable("Xvfb starts on none of the displays 90 to 99");
  }

  private static Screen unavailable(String reason) {
    assertNull(System.getenv("CI"), "CI must run the desktop tests, but " + reason);
    return abort(reason);
  }

  String display() {
    return display;
  }

  @Override
  public void close() {
    server.destroy();
  }
}
