package org.eventtemplates.fitting.internal;

import static org.eventtemplates.settings.internal.MethodSettings.METHOD;

import java.util.Optional;
import java.util.function.Supplier;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.OutputSettings;
import org.eventtemplates.settings.internal.Values;

/** The method and the threads that settings stand for. */
public final class Choices {
  private Choices() {}

  /** The chosen method. */
  public static Method method(Values settings) {
    return Method.of(settings.require(METHOD));
  }

  /** Stops where settings contradict each other, and warns of those that have no effect. */
  public static void check(Values settings, Monitor monitor) {
    method(settings).check(settings, monitor);
    NoiseChoices.check(settings, monitor);
  }

  /** Does some work on the threads that the settings allow. */
  public static <T> T onThreads(Values settings, Supplier<T> work) {
    Optional<Integer> threads = settings.get(OutputSettings.THREADS);
    return threads.isPresent() ? Parallel.withThreads(threads.get(), work) : work.get();
  }
}
