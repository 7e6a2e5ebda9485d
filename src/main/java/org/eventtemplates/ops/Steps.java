package org.eventtemplates.ops;

import java.util.function.BiFunction;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.imagej.HostMonitor;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.noise.NoiseModel;

/** What the ops share: ImageJ's threads and log, and the way from arrays to equations and back. */
final class Steps {
  private Steps() {}

  static <R> R run(Function<Monitor, R> work) {
    return HostMonitor.run(() -> false, work);
  }

  static <T extends RealType<T>, R> R onEquations(
      RandomAccessibleInterval<T> signal,
      DesignMatrix design,
      BiFunction<NormalEquations, Monitor, R> step) {
    return run(monitor -> step.apply(design.reduce(signal, monitor).equations, monitor));
  }

  static <T extends RealType<T>> TemplateArray fit(
      Estimator estimator,
      RandomAccessibleInterval<T> signal,
      DesignMatrix design,
      NoiseModel noise) {
    if (noise == null && estimator.needsNoise()) {
      throw new InputException(
          estimator.name() + " needs a noise model. Give one, such as templates.noise.residual's.");
    }
    return run(
        monitor -> {
          ReducedSignal reduced = design.reduce(signal, monitor);
          NormalEquations equations = reduced.equations;
          Fit fit = estimator.fit(equations, noise, monitor);
          Templates values = Templates.of(design.terms(), reduced.usable, fit.values());
          return new TemplateArray(values, design.layout(signal), equations, fit);
        });
  }

  /** The taps of a kernel, from a list or an array. */
  static double[] kernel(Object taps) {
    double[] kernel = ScriptValues.numbers(taps, "taps of the kernel");
    if (kernel.length == 0) {
      throw new InputException(
          "The kernel has no taps, as after a method that learns no single kernel, such as joint."
              + " Give a kernel such as [1, -2, 1], or that of sureKernel.");
    }
    return kernel;
  }
}
