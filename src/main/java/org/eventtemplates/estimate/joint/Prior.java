package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * A family of prior covariances, one for each group of spatial patterns and each term. The log
 * variance of every band at every node is linear in the hyperparameters, which are independent and
 * standard normal before the data are seen.
 */
final class Prior {
  /** In place of a group or term: all of them. */
  static final int ALL = -1;

  /** The most cosines that shape a variance along the window. */
  static final int COSINES = 24;

  private final Bands[] bands;
  private final List<Effect> effects = new ArrayList<>();

  /** For each term, {@code [cosine][node]}. */
  private final double[][][] cosines;

  Prior(Nodes nodes, Bands[] bands) {
    this.bands = bands;
    cosines = new double[bands.length][][];
    for (int m = 0; m < bands.length; m++) {
      int n = nodes.count(m);
      cosines[m] = Dense.zeros(COSINES, n);
      for (int k = 0; k < Math.min(COSINES, n); k++) {
        for (int i = 0; i < n; i++) {
          cosines[m][k][i] = k == 0 ? 1 : Math.sqrt(2) * Math.cos(Math.PI * k * (i + 0.5) / n);
        }
      }
    }
  }

  private Prior(Bands[] bands, double[][][] cosines) {
    this.bands = bands;
    this.cosines = cosines;
  }

  /** The sum of two priors: the hyperparameters of the first, then those of the second. */
  Prior(Prior first, Prior second) {
    // The second has as many bands in every term, so with its bands in front all indices agree.
    bands = new Bands[first.bands.length];
    Arrays.setAll(bands, m -> second.bands[m].followedBy(first.bands[m]));
    cosines = first.cosines;
    int front = second.bands[0].count();
    for (Effect effect : first.effects) {
      add(
          effect.group,
          effect.term,
          effect.cosine,
          band -> band < front ? 0 : effect.sizes[band - front]);
    }
    for (Effect effect : second.effects) {
      add(effect.group, effect.term, effect.cosine, band -> band < front ? effect.sizes[band] : 0);
    }
  }

  /**
   * Adds a hyperparameter.
   *
   * @param cosine its shape along the window; 0 is flat
   * @param size what one unit of it adds to the log variance of each band
   */
  void add(int group, int term, int cosine, IntToDoubleFunction size) {
    effects.add(
        new Effect(
            group, term, cosine, IntStream.range(0, mostBands()).mapToDouble(size).toArray()));
  }

  /** This prior with no envelope: the same hyperparameters, but only the flat ones have effect. */
  Prior stationary() {
    Prior out = new Prior(bands, cosines);
    effects.forEach(
        e -> out.add(e.group, e.term, e.cosine, band -> e.cosine == 0 ? e.sizes[band] : 0));
    return out;
  }

  /** Some hyperparameters, with 0 for those that have no effect. */
  double[] effective(double[] parameters) {
    return IntStream.range(0, size())
        .mapToDouble(
            p -> Arrays.stream(effects.get(p).sizes).anyMatch(s -> s != 0) ? parameters[p] : 0)
        .toArray();
  }

  /** The number of bands in the term that has most. */
  int mostBands() {
    return Arrays.stream(bands).mapToInt(Bands::count).max().orElse(0);
  }

  /** The number of hyperparameters. */
  int size() {
    return effects.size();
  }

  Bands bands(int term) {
    return bands[term];
  }

  /** The standard deviation of each band at each node, as {@code [band][node]}. */
  double[][] deviations(double[] parameters, int group, int term) {
    double[][] amounts = Dense.zeros(bands[term].count(), COSINES);
    for (int p : acting(group, term)) {
      Effect effect = effects.get(p);
      for (int b = 0; b < amounts.length; b++) {
        amounts[b][effect.cosine] += parameters[p] * effect.sizes[b];
      }
    }
    return bands[term].deviations(Dense.multiply(amounts, cosines[term]));
  }

  /** Adds to a gradient in the hyperparameters one in the log variances, {@code [band][node]}. */
  void addGradient(double[] gradient, double[][] slopes, int group, int term) {
    double[][] amounts = Dense.multiply(slopes, Dense.transpose(cosines[term]));
    for (int p : acting(group, term)) {
      Effect effect = effects.get(p);
      for (int b = 0; b < amounts.length; b++) {
        gradient[p] += effect.sizes[b] * amounts[b][effect.cosine];
      }
    }
  }

  /** Adds to a curvature in the hyperparameters a diagonal one in the log variances. */
  void addCurvature(double[][] curvature, double[][] diagonal, int group, int term) {
    int[] acting = acting(group, term);
    for (int b = 0; b < diagonal.length; b++) {
      double[][] weighted = Dense.transpose(cosines[term]);
      for (int i = 0; i < weighted.length; i++) {
        Vectors.scale(weighted[i], Math.sqrt(diagonal[b][i]), 0, COSINES);
      }
      double[][] products = Dense.gram(weighted);
      for (int p : acting) {
        Effect row = effects.get(p);
        for (int q : acting) {
          Effect column = effects.get(q);
          curvature[p][q] += row.sizes[b] * column.sizes[b] * products[row.cosine][column.cosine];
        }
      }
    }
  }

  private int[] acting(int group, int term) {
    return IntStream.range(0, effects.size())
        .filter(p -> effects.get(p).actsOn(group, term))
        .toArray();
  }

  private static final class Effect {
    private final int group;
    private final int term;
    private final int cosine;
    private final double[] sizes;

    Effect(int group, int term, int cosine, double[] sizes) {
      this.group = group;
      this.term = term;
      this.cosine = cosine;
      this.sizes = sizes;
    }

    boolean actsOn(int someGroup, int someTerm) {
      return (group == ALL || group == someGroup) && (term == ALL || term == someTerm);
    }
  }
}
