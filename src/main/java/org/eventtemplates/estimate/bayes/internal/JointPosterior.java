package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.whiten.internal.ChannelSample;
import org.eventtemplates.whiten.internal.LagNodes;

/**
 * The posterior of the templates under a prior over lags and channels that is learned from the
 * recording. No setting depends on the signal's unit or rate, and nothing is random.
 */
public final class JointPosterior {
  private final LagNodes nodes;
  private final WhitePosterior white;
  private final double[][] coefficients;
  private final List<double[][]> inTime = new ArrayList<>();
  private final List<double[]> inSpace = new ArrayList<>();

  private JointPosterior(
      WhitenedRecording data,
      PatternPosterior patterns,
      NormalEquations equations,
      BitSet noisy,
      Runnable tick) {
    nodes = data.design.nodes();
    SpatialWhitening whitening = data.span.whitening;
    white = whitening.dimension() > 1 ? byChannel(data, patterns, tick) : patterns;
    coefficients = nodes.interpolate(whitening.colour(white.mean()));
    whitening.addExactPart(coefficients, equations.ols());
    if (data.learned && LevelGap.exists(equations)) {
      tick.run();
      new LevelGap(equations, noisy, coefficients).addTo(coefficients, whitening);
    }
  }

  /** Lets the whitened channels differ in how strongly they respond. */
  private static WhitePosterior byChannel(
      WhitenedRecording data, PatternPosterior patterns, Runnable tick) {
    double[][] errors = data.channelErrors();
    Optional<Cholesky> factor = Cholesky.of(errors);
    if (!factor.isPresent()) {
      return patterns;
    }
    double[][] prior = patterns.secondMoment();
    Dense.scale(prior, 1 / data.channels());
    tick.run();
    return data.span.whitening.refine(
        patterns, new ChannelModes(data.span.white, errors, factor.get(), prior), tick);
  }

  /** The posterior; empty if there is no noise to speak of, so that least squares is exact. */
  public static Optional<JointPosterior> of(
      NormalEquations equations, NoiseModel noise, Monitor monitor) {
    Runnable tick = () -> monitor.progress(PriorSearch.STAGE, 0);
    tick.run();
    BitSet noisy = ChannelSample.noisy(equations);
    if (noise.isGiven()
        && equations.design().usedSamples() <= equations.rank() + equations.driftRank()) {
      noisy.set(0, equations.channels());
    }
    Optional<JointPosterior> posterior = Optional.empty();
    if (noise.variance() > 0 && !noisy.isEmpty()) {
      WhitenedRecording data = new WhitenedRecording(equations, noise, noisy, tick);
      if (data.power > 0) {
        posterior =
            new PriorSearch(data, monitor)
                .run()
                .map(found -> new JointPosterior(data, found, equations, noisy, tick));
      }
    }
    monitor.progress(PriorSearch.STAGE, 1);
    return posterior;
  }

  /** The posterior mean, {@code [P][C]}. */
  public double[][] coefficients() {
    return coefficients;
  }

  /**
   * A table {@code [row][channel]} of variances or covariances.
   *
   * @param rows makes them from a covariance over the nodes, of which it must be a linear function
   */
  public double[][] moments(BiFunction<LagNodes, double[][], double[]> rows) {
    findUncertainty();
    double[][] lags =
        inTime.stream().map(covariance -> rows.apply(nodes, covariance)).toArray(double[][]::new);
    return Dense.multiply(Dense.transpose(lags), inSpace.toArray(new double[0][]));
  }

  private synchronized void findUncertainty() {
    if (inTime.isEmpty()) {
      white.errors(
          (covariance, channels) -> {
            inTime.add(covariance);
            inSpace.add(channels);
          });
    }
  }
}
