package org.eventtemplates.fitting.internal;

import java.util.Optional;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Values;

/** A fit with all that went into it: what checks and measurements look at. */
public final class FinishedFit {
  private final Values settings;
  private final Recording prepared;
  private final NormalEquations equations;
  private final NoiseModel noise;
  private final Estimator estimator;
  private final Fit fit;
  private final Templates templates;
  private final Uncertainty uncertainty;

  /**
   * Tests the fit for responses.
   *
   * @param noise null if there can be no noise model
   */
  public FinishedFit(
      Values settings,
      Recording prepared,
      NormalEquations equations,
      NoiseModel noise,
      Estimator estimator,
      Fit fit,
      Monitor monitor) {
    this.settings = settings;
    this.prepared = prepared;
    this.equations = equations;
    this.noise = noise;
    this.estimator = estimator;
    this.fit = fit;
    this.templates = equations.design().templates(prepared, fit.values());
    this.uncertainty =
        Uncertainty.of(
            equations, noise, fit, settings.has(AnswerSettings.SUBTRACT_BASELINE), monitor);
  }

  /** The settings. */
  public Values settings() {
    return settings;
  }

  /** The recording as it was fitted, with all its events. */
  public Recording prepared() {
    return prepared;
  }

  /** The normal equations, with the design. */
  public NormalEquations equations() {
    return equations;
  }

  /** The noise model, if there is one. */
  public Optional<NoiseModel> noise() {
    return Optional.ofNullable(noise);
  }

  /** The estimator. */
  public Estimator estimator() {
    return estimator;
  }

  /** The fit. */
  public Fit fit() {
    return fit;
  }

  /** The design's reported templates as they were fitted, in the unit of the signal. */
  public Templates templates() {
    return templates;
  }

  /** The standard errors and tests. */
  public Uncertainty uncertainty() {
    return uncertainty;
  }
}
