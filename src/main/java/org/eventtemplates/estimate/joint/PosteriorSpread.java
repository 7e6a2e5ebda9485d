package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.estimate.Spread;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.noise.NoiseModel;

/**
 * The posterior variance of a {@link Mixture}: that of each course given its pattern, plus that of
 * the patterns. Each part is a row over lags times a row over channels. The hyperparameters and the
 * noise that the fit was made with are taken as known.
 */
final class PosteriorSpread implements Spread {
  private final Mixture mixture;
  private final Span span;

  PosteriorSpread(Mixture mixture, Span span) {
    this.mixture = mixture;
    this.span = span;
  }

  @Override
  public double[][] variances(
      NoiseModel noise, double[] channelVariances, int[] plus, int[] minus) {
    Patterns patterns = mixture.patterns;
    int groups = patterns.groups();
    double[][] squares = span.expand(patterns.basis);
    for (double[] row : squares) {
      Arrays.setAll(row, c -> row[c] * row[c]);
    }
    double[][][] courses = new double[groups][][];
    Arrays.setAll(courses, mixture::courses);
    List<double[]> inTime = new ArrayList<>();
    List<double[]> inSpace = new ArrayList<>();
    for (int g = 0; g < groups; g++) {
      inTime.add(ofContrasts(mixture.covariance(g), plus, minus));
      inSpace.add(overChannels(squares, g, 0, groups));
      for (int other = g + 1; other < groups; other++) {
        // Turning a pattern toward another group matters as far as the two priors disagree.
        double[][] gap =
            Dense.copy(Arrays.copyOfRange(courses[g], patterns.edges[g], patterns.edges[g + 1]));
        Dense.add(
            gap, -1, Arrays.copyOfRange(courses[other], patterns.edges[g], patterns.edges[g + 1]));
        double[][] scatter = Dense.gram(gap);
        Dense.scale(scatter, 1 / patterns.size(g));
        inTime.add(ofContrasts(scatter, plus, minus));
        inSpace.add(overChannels(squares, g, other, other + 1));
      }
    }
    return Dense.multiply(
        Dense.transpose(inTime.toArray(new double[0][])), inSpace.toArray(new double[0][]));
  }

  /** The variance of each contrast of lags, under a covariance over the nodes. */
  private double[] ofContrasts(double[][] covariance, int[] plus, int[] minus) {
    Nodes nodes = mixture.nodes;
    double[] out = new double[plus.length];
    for (int i = 0; i < out.length; i++) {
      double variance = nodes.entry(covariance, plus[i], plus[i]);
      if (minus != null) {
        variance +=
            nodes.entry(covariance, minus[i], minus[i])
                - 2 * nodes.entry(covariance, plus[i], minus[i]);
      }
      out[i] = Math.max(0, variance);
    }
    return out;
  }

  /** The squared patterns of groups {@code from} up to {@code to}, summed by one group's shares. */
  private double[] overChannels(double[][] squares, int group, int from, int to) {
    Patterns patterns = mixture.patterns;
    double[] out = span.hiddenSquares();
    Vectors.scale(
        out,
        to == patterns.groups() ? Math.max(0, mixture.shares.hidden[group]) : 0,
        0,
        out.length);
    for (int j = patterns.edges[from]; j < patterns.edges[to]; j++) {
      Vectors.add(out, Math.max(0, mixture.shares.weights[group][j]), squares[j], 0, out.length);
    }
    return out;
  }
}
