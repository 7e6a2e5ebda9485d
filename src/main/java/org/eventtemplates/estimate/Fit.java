package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.design.Design;
import org.eventtemplates.internal.Internal;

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
  private BitSet termsSetAside = new BitSet();
  private BitSet channelsSetAside = new BitSet();

  /**
   * A fit from coefficients {@code [P][C]} in the sense of {@link Design}, which are not copied.
   */
  public Fit(String method, Design design, double[][] coefficients, Spread spread) {
    this.method = method;
    this.design = design;
    this.coefficients = design.unseenLags().filled(coefficients);
    this.spread = NearestSpread.of(spread, design.unseenLags());
  }

  /** The estimator's name. */
  public String method() {
    return method;
  }

  /** The design that was fitted. */
  public Design design() {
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

  /** The coefficients that it was made from. Do not change them. */
  public double[][] coefficients() {
    return coefficients;
  }

  /** How far noise moves the coefficients. */
  public Spread spread() {
    return spread;
  }

  /** This fit with the kernel of its penalty, which the report and the figures then show. */
  public Fit withKernel(double[] taps) {
    Fit copy = copy();
    copy.kernel = taps.clone();
    return copy;
  }

  /** This fit with the weight λ of its penalty. */
  public Fit withLambda(double value) {
    Fit copy = copy();
    copy.lambda = OptionalDouble.of(value);
    return copy;
  }

  /** This fit with the risk that was minimised. */
  public Fit withRisk(double value) {
    Fit copy = copy();
    copy.risk = OptionalDouble.of(value);
    return copy;
  }

  /** This fit with each channel's own. */
  public Fit withChannelFits(List<Fit> fits) {
    Fit copy = copy();
    copy.channels = Collections.unmodifiableList(new ArrayList<>(fits));
    return copy;
  }

  /** The terms that had no say in the regularizer or the risk. */
  @Internal
  public BitSet termsSetAside() {
    return (BitSet) termsSetAside.clone();
  }

  /** The channels that had no say in the regularizer or the risk. */
  @Internal
  public BitSet channelsSetAside() {
    return (BitSet) channelsSetAside.clone();
  }

  Fit withSetAside(BitSet rareTerms, BitSet noisyChannels) {
    Fit copy = copy();
    copy.termsSetAside = rareTerms;
    copy.channelsSetAside = noisyChannels;
    return copy;
  }

  private Fit copy() {
    Fit copy = new Fit(method, design, coefficients, spread);
    copy.kernel = kernel;
    copy.lambda = lambda;
    copy.risk = risk;
    copy.channels = channels;
    copy.termsSetAside = termsSetAside;
    copy.channelsSetAside = channelsSetAside;
    return copy;
  }
}
