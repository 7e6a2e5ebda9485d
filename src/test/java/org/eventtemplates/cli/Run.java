package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the command line. Arguments are a template split at spaces; each {} takes a path. */
final class Run {
  final int status;
  final String out;
  final String err;

  private Run(int status, String out, String err) {
    this.status = status;
    this.out = out;
    this.err = err;
  }

  static Run of(String template, Path... paths) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    int status = Main.run(arguments(template, paths).toArray(new String[0]), terminal);
    return new Run(status, out.toString(), err.toString());
  }

  /** Starts a process of its own in the C locale, with both its outputs in a log. */
  static Process start(String heap, Path log, String template, Path... paths) throws IOException {
    String java = Paths.get(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(Arrays.asList(java, "-Xmx" + heap, "-XX:TieredStopAtLevel=1"));
    command.addAll(
        Arrays.asList("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments(template, paths));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C");
    return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private static List<String> arguments(String template, Path... paths) {
    List<String> arguments = new ArrayList<>();
    int next = 0;
    for (String word : template.isEmpty() ? new String[0] : template.split(" ")) {
      arguments.add(word.equals("{}") ? paths[next++].toString() : word);
    }
    return arguments;
  }

  static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  static Path write(Path file, String... lines) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, Arrays.asList(lines));
  }

  Run succeeds() {
    assertEquals(0, status, err);
    return this;
  }

  /** Asserts exit status 2, and a message with these words and no stack trace. */
  Run isRefused(String... words) {
    assertEquals(2, status, out + err);
    assertFalse(err.contains("\tat ") || err.contains("Exception"), err);
    return says(words);
  }

  Run says(String... words) {
    for (String word : words) {
      assertTrue((out + err).contains(word), word + " is not in: " + out + err);
    }
    return this;
  }
}
