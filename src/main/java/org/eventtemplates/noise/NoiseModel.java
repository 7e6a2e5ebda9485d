package org.eventtemplates.noise;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Gram;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.NoiseGram;
import org.eventtemplates.model.InputException;

/**
 * The noise covariance Σ in time, at the variance of an average channel. It is stationary within a
 * run and zero between runs.
 */
public final class NoiseModel {
  private final String name;
  private final double variance;
  private final boolean given;
  private final Correlation correlation;

  private NoiseModel(String name, double variance, boolean given, Correlation correlation) {
    if (!(variance >= 0) || Double.isInfinite(variance)) {
      throw new InputException(
          "The noise variance is " + variance + ". Give a value of 0 or more.");
    }
    this.name = name;
    this.variance = variance;
    this.given = given;
    this.correlation = correlation;
  }

  /** White noise of a known variance. */
  public static NoiseModel white(double variance) {
    return new NoiseModel("white", variance, true, new Correlation(Stationary.IDENTITY));
  }

  /** AR(1) noise of a known variance and lag-1 correlation φ. */
  public static NoiseModel ar1(double variance, double phi) {
    if (!(Math.abs(phi) < 1)) {
      throw new InputException(
          "The noise's lag-1 correlation (phi) is " + phi + ". Give a value between -1 and 1.");
    }
    return new NoiseModel("ar1", variance, true, new Correlation(Stationary.geometric(1, phi)));
  }

  /** Noise with a known, positive semidefinite autocovariance at lags 0, 1, …, and none beyond. */
  public static NoiseModel of(String name, double[] autocovariance) {
    double variance = autocovariance[0];
    Stationary shape =
        variance > 0
            ? Stationary.of(Arrays.stream(autocovariance).map(c -> c / variance).toArray())
            : Stationary.IDENTITY;
    return new NoiseModel(name, variance, true, new Correlation(shape));
  }

  /** The same correlation at another, known variance. */
  public NoiseModel withVariance(double newVariance) {
    return new NoiseModel(name, newVariance, true, correlation);
  }

  /** AR(1) noise of this variance, which stays an estimate if it is one, and a known φ. */
  public NoiseModel withPhi(double newPhi) {
    NoiseModel model = ar1(variance, newPhi);
    return given ? model : model.estimatedAs(model.name);
  }

  /** Whether this model, its variance included, was estimated from a least-squares residual. */
  public boolean isFromResidual() {
    return !given && correlation.source != null;
  }

  /** This model, marked as estimated under a name. */
  NoiseModel estimatedAs(String newName) {
    return new NoiseModel(newName, variance, false, correlation);
  }

  /** The model's name, such as {@code residual}, {@code ar1}, {@code white} or {@code pairwise}. */
  public String name() {
    return name;
  }

  /** The variance, averaged over channels. */
  public double variance() {
    return variance;
  }

  /** Whether the variance was given, and so holds for every channel, rather than estimated. */
  public boolean isGiven() {
    return given;
  }

  /** The correlation at lag 1. */
  public double phi() {
    return correlation.shape.at(1);
  }

  /** The autocovariance at lags 0 to {@code lags - 1}. */
  public double[] autocovariance(int lags) {
    double[] out = new double[lags];
    Arrays.setAll(out, lag -> variance * correlation.shape.at(lag));
    return out;
  }

  /** W = Dᵀ·Σ·D with the drift projected out of D, as a new {@code [P][P]}. */
  public double[][] gram(NormalEquations equations) {
    double[][] out = Dense.copy(unitGram(equations.design()));
    Dense.scale(out, variance);
    return out;
  }

  /** W at variance 1. It is kept for the next call, so the caller must not change it. */
  public double[][] unitGram(Design design) {
    return correlation.gram(design);
  }

  /** A⁻¹·W at variance 1, as a new {@code [P][P]}. */
  public double[][] unitRatio(NormalEquations equations) {
    return equations.system().inverse().times(unitGram(equations.design()));
  }

  /** W at variance 1 and its products, in the form that suits some equations. They are kept. */
  @Internal
  public NoiseGram unitProducts(NormalEquations equations) {
    return correlation.products(equations);
  }

  /** W at variance 1 for any design, stored only where that is quicker. */
  @Internal
  public BlockMatrix unitBlocks(Design design) {
    return Gram.weighted(design, correlation.shape);
  }

  /** The residuals that this model was estimated from, if they are those of these equations. */
  public Optional<Residuals> source(NormalEquations equations) {
    return Optional.ofNullable(correlation.source).filter(source -> source.belongTo(equations));
  }

  /** Notes the residuals behind a model that has not been shared yet. */
  NoiseModel from(Residuals source) {
    correlation.source = source;
    return this;
  }

  /** A correlation in time, with its matrices for the design that it last met. */
  private static final class Correlation {
    private final Stationary shape;
    private Residuals source;
    private Design design;
    private double[][] gram;
    private Gram system;
    private NoiseGram products;

    Correlation(Stationary shape) {
      this.shape = shape;
    }

    synchronized double[][] gram(Design wanted) {
      if (design != wanted) {

        gram = wanted.gram(shape);
        design = wanted;
      }
      return gram;
    }

    synchronized NoiseGram products(NormalEquations equations) {
      if (system != equations.system()) {
        products = equations.system().withNoise(shape, () -> gram(equations.design()));
        system = equations.system();
      }
      return products;
    }
  }
}
