package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import net.imagej.patcher.LegacyInjector;
import org.opentest4j.TestAbortedException;

/** The host's side of {@link InHost}: starts ImageJ, then runs each test named on its input. */
final class HostMain {
  static final String VERDICT = "#verdict ";

  private HostMain() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    PrintStream out = System.out;
    if (GraphicsEnvironment.isHeadless()) {
      LegacyInjector.preinit();
    } else {
      Desktop.start();
    }
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] names = line.split(" ");
      FutureTask<Void> test = new FutureTask<>(() -> run(names[0], names[1]));
      Thread thread = new Thread(test, names[1]);
      thread.start();
      String verdict = "passed";
      try {
        test.get(4, TimeUnit.MINUTES);
      } catch (ExecutionException e) {
        Throwable cause = e.getCause();
        cause = cause instanceof InvocationTargetException ? cause.getCause() : cause;
        verdict = cause instanceof TestAbortedException ? "skipped" : "failed";
        cause.printStackTrace(out);
        out.println("ImageJ's log: " + IJ.getLog());
      } catch (TimeoutException e) {
        verdict = "failed";
        e.setStackTrace(thread.getStackTrace());
        e.printStackTrace(out);
      }
      out.println("\n" + VERDICT + verdict);
    }
    Runtime.getRuntime().halt(0);
  }

  private static Void run(String className, String methodName) throws Exception {
    Desktop.clear();
    Class<?> type = Class.forName(className);
    Method method = type.getDeclaredMethod(methodName, Path.class);
    // Every test's files lie under a name with a space, brackets and an accent.
    Path folder = Files.createTempDirectory(Paths.get(System.getProperty("user.home")), "é [1] ");
    method.invoke(type.getDeclaredConstructor().newInstance(), folder);
    return null;
  }
}
