package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.design.Design;

/** Estimated templates, with the regularizer that was chosen for them. */
public final class Fit {
  private final String method;
  private final Design design;
  private final double[][] coefficients;
  private final Spread spread;
  private double[] kernel;
  private OptionalDouble lambda = OptionalDouble.empty();
  private OptionalDouble risk = OptionalDouble.empty();
  private List<Fit> channels = Collections.emptyList();

  /**
   * A fit from coefficients {@code [P][C]} in the sense of {@link Design}, which are not copied.
   */
  public Fit(String method, Design design, double[][] coefficients, Spread spread) {
    this.method = method;
    this.design = design;
    this.coefficients = coefficients;
    this.spread = spread;
  }

  /** The estimator's name. */
  public String method() {
    return method;
  }

  /** The design that was fitted. */
  Design design() {
    return design;
  }

  /** The templates as {@code [P][C]}, slopes per unit of their covariate. Do not change them. */
  public double[][] values() {
    return design.toValues(coefficients);
  }

  /** The penalty's kernel, if one kernel serves all channels. */
  public Optional<double[]> kernel() {
    return Optional.ofNullable(kernel).map(double[]::clone);
  }

  /** The λ for which the kernel is √λ·[1, −2, 1], if the method has one. */
  public OptionalDouble lambda() {
    return lambda;
  }

  /** The {@link Risk} that the method minimised, if it did. */
  public OptionalDouble risk() {
    return risk;
  }

  /** Each channel's own fit if the regularizer was chosen per channel; otherwise empty. */
  public List<Fit> channelFits() {
    return channels;
  }

  double[][] coefficients() {
    return coefficients;
  }

  Spread spread() {
    return spread;
  }

  // The estimators complete a fit with these before they hand it out.

  Fit withKernel(double[] taps) {
    kernel = taps.clone();
    return this;
  }

  Fit withLambda(double value) {
    lambda = OptionalDouble.of(value);
    return this;
  }

  Fit withRisk(double value) {
    risk = OptionalDouble.of(value);
    return this;
  }

  Fit withChannelFits(List<Fit> fits) {
    channels = Collections.unmodifiableList(new ArrayList<>(fits));
    return this;
  }
}
