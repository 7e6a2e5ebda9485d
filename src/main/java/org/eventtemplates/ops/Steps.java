package org.eventtemplates.ops;

import java.util.List;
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
import org.eventtemplates.model.Recording;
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
    return run(
        monitor -> step.apply(design.equations(design.usable(signal, monitor), monitor), monitor));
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
          Recording usable = design.usable(signal, monitor);
          NormalEquations equations = design.equations(usable, monitor);
          Fit fit = estimator.fit(equations, noise, monitor);
          Templates values = Templates.of(design.terms(), usable, fit.values());
          return new TemplateArray(values, design.layout(signal), equations, fit);
        });
  }

  static double[] doubles(List<? extends Number> values) {
    return values.stream().mapToDouble(Number::doubleValue).toArray();
  }
}
