package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * An orthonormal basis of spatial patterns over the whitened channels, in groups: up to four that
 * stand out from the noise, strongest first, and the rest. Each group has its own prior.
 */
final class Patterns {
  private static final int MOST_STRONG_GROUPS = 4;

  /** The patterns that are turned to suit their group's prior; weaker ones gain nothing by it. */
  private static final int MOST_TURNED = 16;

  /** The patterns in the coordinates of the {@link ChannelSpan}, as {@code [D][D]}. */
  final double[][] basis;

  /** The data along each pattern, as {@code [D][N]}. */
  final double[][] courses;

  /** The first pattern of each group, and then D. */
  final int[] edges;

  /** The number of patterns outside the span, which belong to the last group. */
  final double hidden;

  /** The logarithm of each group's power, relative to the mean over all patterns. */
  final double[] gains;

  /**
   * The principal patterns of the data, weighted in time by what one prior lets through.
   *
   * @param weight that prior's advantage over no signal
   */
  Patterns(double[][] values, double hidden, double[][] weight, double[][] errors) {
    this.hidden = hidden;

    double[][] scores = Dense.multiply(Dense.multiply(values, weight), Dense.transpose(values));
    Dense.symmetrize(scores);
    SymmetricEigen eigen = SymmetricEigen.of(scores);
    int size = values.length;
    basis =
        IntStream.range(0, size).mapToObj(i -> eigen.rows()[size - 1 - i]).toArray(double[][]::new);
    courses = Dense.multiply(basis, values);
    double[] powers =
        IntStream.range(0, size).mapToDouble(i -> eigen.values()[size - 1 - i]).toArray();

    double[][] passed = Dense.multiply(weight, errors);
    double freedom = Math.max(1e-12, Dense.trace(passed));
    double squares = Math.max(0, Dense.inner(passed, Dense.transpose(passed)));
    // Noise alone gives eigenvalues up to Marchenko and Pastur's edge.
    double edge = Math.pow(Math.sqrt(freedom) + Math.sqrt((size + hidden) * squares / freedom), 2);
    edges = edges(powers, Math.max(1, (int) Arrays.stream(powers).filter(p -> p > edge).count()));
    gains = new double[groups()];
    double mean = Math.max(0.05, Vectors.sum(powers) / (size + hidden) / freedom - 1);
    for (int g = 0; g < gains.length; g++) {
      double power = Vectors.sum(powers, edges[g], edges[g + 1]) / size(g);
      gains[g] = Math.log(Math.max(0.05, power / freedom - 1) / mean);
    }
  }

  /** Splits the strong patterns where that leaves each group's log powers closest together. */
  private int[] edges(double[] powers, int strong) {
    double[] logs =
        Arrays.stream(powers).limit(strong).map(p -> Math.log(Math.max(p, 1e-300))).toArray();
    BitSet cuts = new BitSet();
    cuts.set(0);
    cuts.set(strong);
    while (cuts.cardinality() <= Math.min(strong, MOST_STRONG_GROUPS)) {
      cuts.set(
          IntStream.range(1, strong)
              .filter(cut -> !cuts.get(cut))
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      cut -> separation(logs, cuts.previousSetBit(cut), cut, cuts.nextSetBit(cut))))
              .orElseThrow(IllegalStateException::new));
    }
    boolean rest = strong < powers.length || hidden > 0;
    return IntStream.concat(cuts.stream(), rest ? IntStream.of(powers.length) : IntStream.empty())
        .toArray();
  }

  private static double separation(double[] x, int from, int cut, int to) {
    double gap = Vectors.sum(x, from, cut) / (cut - from) - Vectors.sum(x, cut, to) / (to - cut);
    return gap * gap * (cut - from) * (to - cut) / (to - from);
  }

  int groups() {
    return edges.length - 1;
  }

  /** The number of patterns in a group. */
  double size(int group) {
    return edges[group + 1] - edges[group] + (group == groups() - 1 ? hidden : 0);
  }

  /** The group of a pattern. */
  int group(int pattern) {
    int group = 0;
    while (pattern >= edges[group + 1]) {
      group++;
    }
    return group;
  }

  /**
   * Turns pairs of patterns from different groups to where their priors like them best, by one
   * sweep of Jacobi rotations.
   *
   * @return {@code [group][pattern]}: the misfit zᵀ·(K + V)⁻¹·z of each course under each prior
   */
  double[][] turn(Posterior[] posteriors) {
    double[][][] images = new double[groups()][][];
    Parallel.forEach(groups(), g -> images[g] = posteriors[g].weigh(courses));
    for (int i = 0; i < Math.min(MOST_TURNED, courses.length); i++) {
      double[][] own = images[group(i)];
      for (int j = edges[group(i) + 1]; j < courses.length; j++) {
        double[][] other = images[group(j)];
        double first = Vectors.dot(courses[i], other[i]) - Vectors.dot(courses[i], own[i]);
        double second = Vectors.dot(courses[j], other[j]) - Vectors.dot(courses[j], own[j]);
        double cross = Vectors.dot(courses[i], other[j]) - Vectors.dot(courses[i], own[j]);
        double angle = Math.atan2(2 * cross, first - second) / 2;
        rotate(basis, i, j, angle);
        rotate(courses, i, j, angle);
        for (double[][] image : images) {
          rotate(image, i, j, angle);
        }
      }
    }
    double[][] misfits = Dense.zeros(groups(), courses.length);
    for (int g = 0; g < misfits.length; g++) {
      double[][] image = images[g];
      Arrays.setAll(misfits[g], j -> Vectors.dot(courses[j], image[j]));
    }
    return misfits;
  }

  private static void rotate(double[][] rows, int i, int j, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] x = rows[i];
    double[] y = rows[j];
    for (int k = 0; k < x.length; k++) {
      double first = x[k];
      x[k] = cos * first + sin * y[k];
      y[k] = cos * y[k] - sin * first;
    }
  }
}
