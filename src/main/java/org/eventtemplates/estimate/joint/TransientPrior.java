package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;

/**
 * The general prior: any smooth spectrum, times any smooth envelope along the window. Terms and
 * groups of patterns differ freely in strength, and a little in shape. Frequencies are in cycles
 * for each window and sizes in natural logarithms of variance, so that no setting has a unit.
 */
final class TransientPrior {
  // Prior standard deviations of log variances. Strengths are all but free; shapes are held closer.

  /** The strength of everything together. */
  static final double LEVEL = 3.5;

  private static final double GROUP_LEVEL = 3;
  private static final double TERM_LEVEL = 1.5;

  /** The spectrum's slope, its downward or upward bend, and its step from band to band. */
  private static final double SLOPE = 2;

  private static final double BEND = 1;
  private static final double RIPPLE = 0.4;

  /** The envelope, and the share of it that changes with frequency. */
  private static final double ENVELOPE = 2;

  private static final double TILT = 0.1;

  /** The share of the spectrum and of the envelope that one term or group may change. */
  private static final double OWN_SPECTRUM = 0.2;

  private static final double OWN_ENVELOPE = 0.1;

  /** The band about which the spectrum slopes and bends. */
  private static final int PIVOT = 2;

  /** Cosines in the part of an envelope that belongs to one term or group. */
  private static final int OWN_COSINES = 7;

  private TransientPrior() {}

  /** The prior for some groups. That for one group has the first hyperparameters of any other. */
  static Prior of(Observation data, int groups) {
    int terms = data.nodes.terms();
    Bands[] bands = new Bands[terms];
    Arrays.setAll(bands, m -> bands(data.nodes.count(m), data.power));
    Prior prior = new Prior(data.nodes, bands);
    prior.add(Prior.ALL, Prior.ALL, 0, band -> LEVEL);
    addShape(prior, Prior.ALL, Prior.ALL, 1, 1, Prior.COSINES);
    for (int b = 1; b < prior.mostBands(); b++) {
      int step = b;
      prior.add(
          Prior.ALL,
          Prior.ALL,
          0,
          band -> RIPPLE * ((band >= step ? 1 : 0) - (PIVOT >= step ? 1 : 0)));
    }
    for (int k = 1; k < Prior.COSINES; k++) {
      int cosine = k;
      prior.add(
          Prior.ALL,
          Prior.ALL,
          k,
          band -> TILT * ENVELOPE * octaves(band) * envelope(cosine, band));
    }
    for (int m = 0; terms > 1 && m < terms; m++) {
      addShape(prior, Prior.ALL, m, OWN_SPECTRUM, OWN_ENVELOPE, OWN_COSINES);
    }
    addTermLevels(prior, terms);
    for (int g = 0; groups > 1 && g < groups; g++) {
      addShape(prior, g, Prior.ALL, OWN_SPECTRUM, OWN_ENVELOPE, OWN_COSINES);
    }
    addGroupLevels(prior, groups, terms);
    return prior;
  }

  /** Adds a level for each term. */
  static void addTermLevels(Prior prior, int terms) {
    for (int m = 0; terms > 1 && m < terms; m++) {
      prior.add(Prior.ALL, m, 0, band -> TERM_LEVEL);
    }
  }

  /** Adds a level for each term in each group, and last of all a level for each group. */
  static void addGroupLevels(Prior prior, int groups, int terms) {
    for (int cell = 0; groups > 1 && terms > 1 && cell < groups * terms; cell++) {
      prior.add(cell / terms, cell % terms, 0, band -> TERM_LEVEL);
    }
    for (int g = 0; groups > 1 && g < groups; g++) {
      prior.add(g, Prior.ALL, 0, band -> GROUP_LEVEL);
    }
  }

  /** Hyperparameters from the first ones, and with each group's variance raised by a logarithm. */
  static double[] start(Prior prior, double[] first, double[] gains) {
    double[] start = Arrays.copyOf(first, prior.size());
    for (int g = 0; gains.length > 1 && g < gains.length; g++) {
      start[start.length - gains.length + g] = gains[g] / GROUP_LEVEL;
    }
    return start;
  }

  private static void addShape(
      Prior prior, int group, int term, double spectrum, double envelope, int cosines) {
    prior.add(group, term, 0, band -> spectrum * SLOPE * octaves(band));
    prior.add(group, term, 0, band -> spectrum * BEND * Math.pow(Math.max(0, octaves(band)), 2));
    for (int k = 1; k < cosines; k++) {
      int cosine = k;
      prior.add(group, term, k, band -> envelope * ENVELOPE * envelope(cosine, band));
    }
  }

  private static double octaves(int band) {
    return 0.4 * (band - PIVOT);
  }

  /**
   * The weight of a cosine in a band's log envelope. An envelope that changed as fast as the band
   * itself could trace the noise, so slow bands get only slow cosines.
   */
  private static double envelope(int cosine, int band) {
    double reach = Math.max(2.5, frequency(band) / 2);
    return Math.pow(1 + cosine * cosine / 4.0, -0.75)
        * Math.exp(-0.5 * Math.pow(cosine / reach, 2));
  }

  /** Centres are about half a cycle apart at first, then a ratio of 1.5. */
  private static double frequency(int band) {
    return band <= 3 ? 0.55 * band : 1.65 * Math.pow(1.5, band - 3);
  }

  /** Bands with Gaussian spectra up to the Nyquist frequency, whose variances fall as 1 / f². */
  private static Bands bands(int nodes, double power) {
    int count = 1;
    while (frequency(count) < nodes / 2.0) {
      count++;
    }
    double[][] lines = Dense.zeros(count, nodes);
    double[][] start = Dense.zeros(count, nodes);
    double[] capacities = new double[count];
    for (int b = 0; b < count; b++) {
      double width = b == 0 ? 0.1 : Math.max(0.3, 0.22 * frequency(b));
      for (int i = 0; i < nodes; i++) {
        double angle = 2 * Math.PI * i / nodes;
        lines[b][i] = Math.exp(-0.5 * Math.pow(width * angle, 2)) * Math.cos(frequency(b) * angle);
      }
      capacities[b] = Math.max(1, 0.85 * frequency(b));
      Arrays.fill(start[b], Math.sqrt(power / 5) / Math.max(1, frequency(b) / 2));
    }
    return new Bands(lines, capacities, start);
  }
}
