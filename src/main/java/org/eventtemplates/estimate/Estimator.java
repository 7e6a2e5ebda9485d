package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** A way to estimate templates. {@link Estimators} makes the built-in ones. */
public interface Estimator {
  /** The method's name, as the command line spells it. */
  String name();

  /** Whether {@link #fit} uses its noise model. */
  boolean needsNoise();

  /**
   * Estimates the templates.
   *
   * @param noise may be null unless {@link #needsNoise()}
   */
  Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor);
}
