package org.eventtemplates.fitting.internal;

import static org.eventtemplates.settings.internal.MethodSettings.METHOD;

import java.util.Optional;
import java.util.function.Supplier;
import org.eventtemplates.design.Drift;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.OutputSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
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
    if (settings.has(AnswerSettings.DFF)) {
      requireLevel(settings);
    }
  }

  private static void requireLevel(Values settings) {
    String cause = AnswerSettings.DFF + " needs each channel's resting level, ";
    if (settings.get(PreparationSettings.BAND).map(Bounds::start).orElse(0.0) > 0) {
      throw new InputException(
          cause
              + "and the high-pass of "
              + settings.mention(PreparationSettings.BAND)
              + " takes it to zero. Give 0 as the"
              + " band's lower edge, and fit slow changes with "
              + ModelSettings.DRIFT.set("60")
              + ", for example.");
    }
    if (ModelChoices.drift(settings, 1) == Drift.NONE) {
      throw new InputException(
          cause
              + "and "
              + settings.mention(ModelSettings.DRIFT)
              + " fits none. Give "
              + ModelSettings.DRIFT.set("constant")
              + ".");
    }
  }

  /** Does some work on the threads that the settings allow. */
  public static <T> T onThreads(Values settings, Supplier<T> work) {
    Optional<Integer> threads = settings.get(OutputSettings.THREADS);
    return threads.isPresent() ? Parallel.withThreads(threads.get(), work) : work.get();
  }
}
