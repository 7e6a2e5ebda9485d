package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The noise in space and time: its whitening, and the covariance in time of what that leaves. */
final class Disturbance {
  /** The most patterns of a movie whose own noise is measured. */
  private static final int MOST_MEASURED = 64;

  final Whitening whitening;
  final Span span;

  /** The covariance in time of a whitened channel. */
  final NoiseModel pooled;

  /** The whitened residual, or null if there is none. */
  private final Residual white;

  /** Null if the noise model is not to be refined. */
  private final NoiseSpectrum spectrum;

  /**
   * Learns how the noise is spread over channels from the residual, where there is one.
   *
   * @param model the covariance in time, learned again after whitening if it came from the residual
   */
  Disturbance(NormalEquations equations, NoiseModel model, Monitor monitor) {
    Optional<Residual> residual = Residual.of(equations);
    whitening = whitening(equations, residual, model);
    monitor.progress(Learning.STAGE, 0);
    span = new Span(whitening, equations.ols());
    monitor.progress(Learning.STAGE, 0);
    if (span.size() == 0) {
      white = null;
      spectrum = null;
      pooled = model;
      return;
    }
    white = residual.map(pieces -> pieces.map(whitening::whiten)).orElse(null);
    int columns = whitening.isCalibrated() ? (int) whitening.dimension() : equations.channels();
    NoiseSpectrum measured = white == null ? null : new NoiseSpectrum(white, columns, whitening);
    spectrum = model.name().equals("residual") && !model.isGiven() ? measured : null;
    if (spectrum != null) {
      pooled = spectrum.pooled();
    } else {
      double level = measured == null ? 1 : measured.pooled().variance();
      double mean = Vectors.sum(whitening.variances()) / equations.channels();
      pooled = model.withVariance(level * model.variance() / mean);
    }
  }

  private static Whitening whitening(
      NormalEquations equations, Optional<Residual> residual, NoiseModel model) {
    if (residual.isPresent() && equations.channels() <= CovarianceWhitening.MOST_CHANNELS) {
      return new CovarianceWhitening(residual.get(), equations);
    }
    double freedom = equations.design().usedSamples() - equations.rank() - equations.driftRank();
    double[] variances = equations.rss();
    if (freedom < Residual.FEWEST_SAMPLES || (model.isGiven() && !residual.isPresent())) {
      Arrays.fill(variances, model.variance());
      return new DiagonalWhitening(variances);
    }
    Vectors.scale(variances, 1 / freedom, 0, variances.length);
    Whitening.dropRounding(variances, equations);
    return residual.isPresent()
        ? new DiagonalWhitening(variances, residual.get(), equations.design().unknowns())
        : new DiagonalWhitening(variances);
  }

  /**
   * The covariance in time of each group's noise, where it can be measured. The patterns that carry
   * a response often carry slower noise than the others.
   */
  List<Optional<NoiseModel>> byGroup(Patterns patterns) {
    List<Optional<NoiseModel>> out =
        new ArrayList<>(Collections.nCopies(patterns.groups(), Optional.empty()));
    int[] edges = patterns.edges;
    if (!whitening.isCalibrated() || patterns.hidden > 0) {
      edges =
          Arrays.stream(edges)
              .limit(patterns.groups())
              .filter(edge -> edge <= MOST_MEASURED)
              .toArray();
    }
    if (spectrum != null && edges.length > 1) {
      double[][] chosen = Arrays.copyOf(patterns.basis, edges[edges.length - 1]);
      double[][] filters = Dense.transpose(whitening.whiten(span.expand(chosen)));
      double[][] sums = white.map(piece -> Dense.multiply(piece, filters)).autocovariances(edges);
      for (int g = 0; g < sums.length; g++) {
        if (sums[g][0] > 0) {
          out.set(g, Optional.of(spectrum.own(sums[g], edges[g + 1] - edges[g])));
        }
      }
    }
    return out;
  }

  /**
   * How many times more the power of noise varies from pattern to pattern, within what a weight
   * lets through, than if it were white in space at every frequency. Real noise is not: its slow
   * and fast parts have different patterns, and those are known only from a sample.
   */
  double dispersion(Nodes nodes, double[][] weight) {
    if (white == null || !whitening.isCalibrated()) {
      return 1;
    }
    int channels = (int) whitening.dimension();
    int term = 0;
    double[][] filter = null;
    for (int m = 0; m < nodes.terms(); m++) {
      double[][] own = nodes.block(weight, m);
      if (filter == null || Dense.trace(own) > Dense.trace(filter)) {
        filter = own;
        term = m;
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(filter);
    filter = eigen.rows();
    for (int i = 0; i < filter.length; i++) {
      Vectors.scale(filter[i], Math.sqrt(Math.max(0, eigen.values()[i])), 0, filter.length);
    }
    double[][] inSpace = Dense.zeros(channels, channels);
    double[][] inTime = Dense.zeros(filter.length, filter.length);
    int stride = (white.pieces() + MOST_MEASURED - 1) / MOST_MEASURED;
    for (int i = 0; i < white.pieces(); i += stride) {
      double[][] passed = Dense.multiply(filter, nodes.sampled(term, white.piece(i)));
      Dense.add(inSpace, 1, Dense.gram(passed));
      Dense.add(inTime, 1, Dense.outer(passed));
    }
    double total = Dense.trace(inSpace);
    double unevenness = channels * Dense.inner(inSpace, inSpace) / (total * total) - 1;
    double freedom = total * total / Dense.inner(inTime, inTime);
    return total > 1e-100 ? 1 + freedom * unevenness / (channels + 1) : 1;
  }
}
