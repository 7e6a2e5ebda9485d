package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A running ImageJ with the packaged plugin jar. None of the project's own classes or libraries are
 * on its class path, so only what was bundled and relocated can work.
 */
final class HostProcess implements AutoCloseable {
  private static final Pattern TEST_TOOLS =
      Pattern.compile("test-classes|(junit|opentest4j|apiguardian|ij)-\\w.*");
  private static final Pattern FIJI_PARTS =
      Pattern.compile("(ij1-patcher|javassist|groovy|jython|antlr|asm|guava|icu4j|j[nf][rf]).*");

  private final Host host;
  private Screen screen;
  private Process process;
  private BufferedReader output;

  HostProcess(Host host) {
    this.host = host;
  }

  /** Runs a test method there, and fails or skips as it does. */
  synchronized void run(Method test) throws IOException {
    if (process == null) {
      start();
    }
    String request = test.getDeclaringClass().getName() + " " + test.getName() + "\n";
    process.getOutputStream().write(request.getBytes(UTF_8));
    process.getOutputStream().flush();
    StringBuilder printed = new StringBuilder();
    String line = output.readLine();
    for (; line != null && !line.startsWith(HostMain.VERDICT); line = output.readLine()) {
      printed.append(line).append('\n');
    }
    if ((HostMain.VERDICT + "skipped").equals(line)) {
      abort(printed.toString());
    }
    if (!(HostMain.VERDICT + "passed").equals(line)) {
      close(); // A dialog may still be open, so the next test gets a new host.
      fail("in " + host + ":\n" + printed);
    }
  }

  private void start() throws IOException {
    Path home = Files.createDirectories(Paths.get("target", "hosts", host.name())).toAbsolutePath();
    List<String> plugin = copy("imagej/plugins", home.resolve("plugins"));
    List<String> libraries = copy(host.libraries, home.resolve("jars"));
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      String name = new File(entry).getName();
      if (TEST_TOOLS.matcher(name).matches()
          || !host.desktop && FIJI_PARTS.matcher(name).matches()) {
        classPath.add(entry);
      }
    }
    List<String> command = new ArrayList<>();
    Collections.addAll(command, java(), "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    Path user = Files.createTempDirectory(home, "user");
    Collections.addAll(command, "-Duser.home=" + user, "-Djava.util.prefs.userRoot=" + user);
    command.add("-Djava.io.tmpdir=" + user);
    Collections.addAll(command, "-Dplugins.dir=" + home, "-Dfile.encoding=UTF-8");
    // Numbers and keys must not depend on the locale; this one has commas and a dotless i.
    Collections.addAll(command, "-Duser.language=tr", "-Duser.country=TR");
    ProcessBuilder builder = new ProcessBuilder().redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C.UTF-8");
    if (host.desktop) {
      screen = Screen.start();
      builder.environment().put("DISPLAY", screen.display());
    } else {
      // Fiji has everything on one class path; plain ImageJ loads plugins/ and jars/ itself.
      classPath.addAll(plugin);
      classPath.addAll(libraries);
      Collections.addAll(
          command, "-Djava.awt.headless=true", "--add-opens=java.base/java.lang=ALL-UNNAMED");
    }
    command.addAll(Arrays.asList("-cp", String.join(File.pathSeparator, classPath)));
    command.add(HostMain.class.getName());
    process = builder.command(command).start();
    output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
  }

  /** The launcher of the Java that runs the tests. */
  static String java() {
    return Paths.get(System.getProperty("java.home"), "bin", "java").toString();
  }

  private static List<String> copy(String built, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<String> copies = new ArrayList<>();
    try (Stream<Path> jars = Files.list(Paths.get("target", built))) {
      for (Path jar : jars.toArray(Path[]::new)) {
        Path copy = folder.resolve(jar.getFileName());
        copies.add(Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING).toString());
      }
    }
    return copies;
  }

  @Override
  public synchronized void close() throws IOException {
    if (process != null) {
      process.getOutputStream().close();
      try {
        process.waitFor(5, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      process.destroyForcibly();
      process = null;
    }
    if (screen != null) {
      screen.close();
      screen = null;
    }
  }
}
