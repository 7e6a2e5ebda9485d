package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.noise.NoiseModel;

/**
 * Chooses how many nodes describe each template. Long windows are mostly sampled far more finely
 * than their response needs, and the search costs the cube of the number of nodes.
 */
final class Resolution {
  /** Nodes that cost too little to be worth saving: in all, and for one term. */
  private static final int FREE_NODES = 192;

  private static final int FREE_NODES_OF_A_TERM = 32;

  /** The strongest spatial patterns, in which faint detail shows that the sum would drown. */
  private static final int PATTERNS = 4;

  /** Excess power counts from this many standard errors, beyond the noise model's own error. */
  private static final double SIGNIFICANT = 4;

  private static final double MODEL_ERROR = 0.05;

  private Resolution() {}

  /** For each term, twice the number of cosines in which least squares stands above the noise. */
  static int[] nodes(NormalEquations equations, Span span, NoiseModel noise) {
    int[] lengths = equations.design().lengths();
    int free = Math.max(FREE_NODES_OF_A_TERM, FREE_NODES / lengths.length);
    if (Arrays.stream(lengths).allMatch(length -> rounded(free, length) == length)) {
      return lengths;
    }
    double[][][] scores = new double[lengths.length][][];
    double[][] inverse = equations.inverse();
    Parallel.forEach(
        lengths.length,
        m -> scores[m] = scores(inverse, span, noise, equations.design().offset(m), lengths[m]));
    double[][] slow =
        Arrays.stream(scores)
            .flatMap(term -> Arrays.stream(term).limit(free / 2))
            .toArray(double[][]::new);
    double[][] vectors = SymmetricEigen.of(Dense.gram(slow)).rows();
    double[][] patterns =
        Arrays.copyOfRange(vectors, Math.max(0, vectors.length - PATTERNS), vectors.length);
    int[] nodes = new int[lengths.length];
    for (int m = 0; m < nodes.length; m++) {
      double[][] term = scores[m];
      double channels = span.size() + span.hidden();
      int needed =
          reach(k -> Vectors.dot(term[k], term[k]) / channels, channels, free / 2, term.length);
      for (double[] pattern : patterns) {
        needed = reach(k -> Math.pow(Vectors.dot(term[k], pattern), 2), 1, needed, term.length);
      }
      nodes[m] = rounded(2 * needed, lengths[m]);
    }
    return nodes;
  }

  private static int rounded(int nodes, int length) {
    return nodes > 0.75 * length ? length : nodes;
  }

  /** A term's cosine coefficients, each over its standard error, as {@code [L][D]}. */
  private static double[][] scores(
      double[][] inverse, Span span, NoiseModel noise, int offset, int length) {
    double[][] cosines = Dense.zeros(length, length);
    double[][] covariance = Dense.zeros(length, length);
    double[] line = noise.autocovariance(length);
    double[] wave =
        IntStream.range(0, 4 * length)
            .mapToDouble(i -> Math.cos(Math.PI * i / (2 * length)))
            .toArray();
    for (int k = 0; k < length; k++) {
      double norm = Math.sqrt((k == 0 ? 1.0 : 2.0) / length);
      for (int t = 0; t < length; t++) {
        cosines[k][t] = norm * wave[(int) (k * (2L * t + 1) % wave.length)];
        covariance[k][t] = line[Math.abs(k - t)];
      }
    }
    int end = offset + length;
    double[][] spread =
        Dense.multiply(cosines, Dense.slice(Arrays.copyOfRange(inverse, offset, end), offset, end));
    double[][] power = Dense.multiply(cosines, covariance);
    double[][] scores = Dense.multiply(cosines, Arrays.copyOfRange(span.coefficients, offset, end));
    for (int k = 0; k < length; k++) {
      double variance = Vectors.dot(spread[k], cosines[k]) * Vectors.dot(power[k], cosines[k]);
      Vectors.scale(scores[k], variance > 0 ? 1 / Math.sqrt(variance) : 0, 0, span.size());
    }
    return scores;
  }

  /** The first cosine, from {@code first} on, past which no band and no tail has excess power. */
  private static int reach(IntToDoubleFunction power, double channels, int first, int length) {
    double[] powers = IntStream.range(0, length).mapToDouble(power).toArray();
    int reach = first;
    for (int from = first, to; from < length; from = to) {
      to = Math.min(length, from + from / 4);
      if (inExcess(powers, from, to, channels) || inExcess(powers, from, length, channels)) {
        reach = to;
      }
    }
    return reach;
  }

  /** Tests a mean of squares by its cube root, which is close to normal (Wilson and Hilferty). */
  private static boolean inExcess(double[] powers, int from, int to, double channels) {
    double mean = Vectors.sum(powers, from, to) / (to - from);
    double variance = 2 / (9 * (to - from) * channels);
    return Math.cbrt(mean / (1 + MODEL_ERROR)) > 1 - variance + SIGNIFICANT * Math.sqrt(variance);
  }
}
