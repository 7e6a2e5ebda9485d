package org.eventtemplates.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.OptionalInt;

/**
 * Starts the program again in a UTF-8 locale when it must. On Linux in the C locale, which is also
 * what a locale that is not installed comes to, Java has lost every accent in its arguments before
 * {@code main} runs, and cannot open a file that has one in its name.
 */
final class Utf8Restart {
  private static final String LOCALE = "C.UTF-8";
  private static final char LOST = '\uFFFD';

  private Utf8Restart() {}

  /** The exit status of the second start; empty if none is needed or possible. */
  static OptionalInt ifNeeded(String[] args) {
    boolean lost = (String.join("", args) + System.getProperty("user.dir")).indexOf(LOST) >= 0;
    if (!lost
        || !"ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
        || LOCALE.equals(System.getenv("LC_ALL"))) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(restart());
    } catch (IOException e) {
      return OptionalInt.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalInt.of(Main.FAILURE);
    }
  }

  /** Java could not pass on the original bytes as arguments, so a shell reads them in quotes. */
  private static int restart() throws IOException, InterruptedException {
    String words = new String(Files.readAllBytes(Paths.get("/proc/self/cmdline")), ISO_8859_1);
    String quoted =
        words.substring(0, words.length() - 1).replace("'", "'\\''").replace("\0", "' '");
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh")
            .redirectOutput(Redirect.INHERIT)
            .redirectError(Redirect.INHERIT);
    builder.environment().put("LC_ALL", LOCALE);
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    try (OutputStream script = process.getOutputStream()) {
      script.write(("exec '" + quoted + "'\n").getBytes(ISO_8859_1));
    }
    return process.waitFor();
  }
}
