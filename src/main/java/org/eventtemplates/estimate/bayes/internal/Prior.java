package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * A family of prior covariances, one for each group of spatial patterns and each part. The log
 * variance of every band at every node is linear in the hyperparameters, which are independent and
 * standard normal before the data are seen.
 */
final class Prior {
  /** In place of a group: all of them. */
  static final int ALL = -1;

  /** The most cosines that shape a variance along the window. */
  static final int COSINES = 24;

  final List<PriorPart> parts;
  private final Bands[] bands;
  private final List<Effect> effects = new ArrayList<>();

  /** For each part, {@code [cosine][node]}. */
  private final double[][][] cosines;

  /** The same with twice as many, and all of height 1. */
  private final double[][][] waves;

  Prior(List<PriorPart> parts, Bands[] bands) {
    this.parts = parts;
    this.bands = bands;
    cosines = new double[bands.length][][];
    waves = new double[bands.length][][];
    for (int part = 0; part < bands.length; part++) {
      int n = parts.get(part).length;
      cosines[part] = Dense.zeros(Math.min(COSINES, n), n);
      waves[part] = Dense.zeros(2 * cosines[part].length, n);
      for (int k = 0; k < waves[part].length; k++) {
        double step = Math.PI * k / n;
        Arrays.setAll(waves[part][k], i -> Math.cos(step * (i + 0.5)));
        if (k < cosines[part].length) {
          Vectors.add(cosines[part][k], norm(k), waves[part][k], 0, n);
        }
      }
    }
  }

  /**
   * Adds a hyperparameter.
   *
   * @param where the parts that it acts on
   * @param cosine its shape along the window; 0 is flat
   * @param size what one unit of it adds to the log variance of each band
   */
  void add(int group, Predicate<PriorPart> where, int cosine, IntToDoubleFunction size) {
    BitSet reached = new BitSet();
    IntStream.range(0, parts.size())
        .filter(part -> where.test(parts.get(part)) && cosine < cosines[part].length)
        .forEach(reached::set);
    if (!reached.isEmpty()) {
      effects.add(
          new Effect(
              group, reached, cosine, IntStream.range(0, mostBands()).mapToDouble(size).toArray()));
    }
  }

  /** The number of bands in the part that has most. */
  int mostBands() {
    return Arrays.stream(bands).mapToInt(Bands::count).max().orElse(0);
  }

  /** The number of hyperparameters. */
  int size() {
    return effects.size();
  }

  Bands bands(int part) {
    return bands[part];
  }

  /** The standard deviation of each band at each node, as {@code [band][node]}. */
  double[][] deviations(double[] parameters, int group, int part) {
    double[][] amounts = Dense.zeros(bands[part].count(), cosines[part].length);
    for (int p : acting(group, part)) {
      Effect effect = effects.get(p);
      for (int b = 0; b < amounts.length; b++) {
        amounts[b][effect.cosine] += parameters[p] * effect.sizes[b];
      }
    }
    return bands[part].deviations(Dense.multiply(amounts, cosines[part]));
  }

  /** Adds to a gradient in the hyperparameters one in the log variances, {@code [band][node]}. */
  void addGradient(double[] gradient, double[][] slopes, int group, int part) {
    double[][] amounts = Dense.multiply(slopes, Dense.transpose(cosines[part]));
    for (int p : acting(group, part)) {
      Effect effect = effects.get(p);
      for (int b = 0; b < amounts.length; b++) {
        gradient[p] += effect.sizes[b] * amounts[b][effect.cosine];
      }
    }
  }

  /** Adds to a curvature in the hyperparameters a diagonal one in the log variances. */
  void addCurvature(double[][] curvature, double[][] diagonal, int group, int part) {
    int[] acting = acting(group, part);
    // A product of two cosines is the mean of those at the sum and the difference of their orders.
    double[][] moments = Dense.multiply(waves[part], Dense.transpose(diagonal));
    for (int i = 0; i < acting.length; i++) {
      Effect row = effects.get(acting[i]);
      for (int j = 0; j <= i; j++) {
        Effect column = effects.get(acting[j]);
        double[] sum = moments[row.cosine + column.cosine];
        double[] difference = moments[Math.abs(row.cosine - column.cosine)];
        double entry = 0;
        for (int b = 0; b < diagonal.length; b++) {
          entry += row.sizes[b] * column.sizes[b] * (sum[b] + difference[b]);
        }
        curvature[acting[i]][acting[j]] += entry * norm(row.cosine) * norm(column.cosine) / 2;
        curvature[acting[j]][acting[i]] = curvature[acting[i]][acting[j]];
      }
    }
  }

  private static double norm(int cosine) {
    return cosine == 0 ? 1 : Math.sqrt(2);
  }

  private int[] acting(int group, int part) {
    return IntStream.range(0, effects.size())
        .filter(p -> effects.get(p).actsOn(group, part))
        .toArray();
  }

  private static final class Effect {
    private final int group;
    private final BitSet parts;
    private final int cosine;
    private final double[] sizes;

    Effect(int group, BitSet parts, int cosine, double[] sizes) {
      this.group = group;
      this.parts = parts;
      this.cosine = cosine;
      this.sizes = sizes;
    }

    boolean actsOn(int someGroup, int part) {
      return (group == ALL || group == someGroup) && parts.get(part);
    }
  }
}
