package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.eventtemplates.estimate.bayes.internal.PriorPart.Kind;
import org.eventtemplates.linalg.Dense;

/**
 * The prior of a response: any smooth spectrum times any smooth envelope, plus a decay from the
 * event, plus a tail. Terms and groups of patterns differ in strength. Frequencies are in cycles
 * for each window and sizes in natural logarithms of variance, so that no setting has a unit.
 */
final class TransientPrior {
  // Prior standard deviations of log variances. Strengths are all but free; shapes are held closer.

  /** The strength of each kind of part, of a group, and of a term. */
  private static final double LEVEL = 3.5;

  private static final double GROUP_LEVEL = 3;
  private static final double TERM_LEVEL = 1;

  /** The terms' own parts beside the one that they share. */
  private static final double OWN_LEVEL = 2;

  /** The spectrum's slope, and its downward or upward bend. */
  private static final double SLOPE = 4;

  private static final double BEND = 1;
  private static final double ENVELOPE = 2;

  /** The share of the window over which a faded course rises from zero, and falls to it. */
  private static final double FADE = 0.15;

  /** The band about which the spectrum slopes and bends. */
  private static final int PIVOT = 2;

  /** The variance of a decay and of a tail before anything is learned, beside that of the fit. */
  private static final double SLIGHT = 0.03;

  /**
   * Decays, whose time constants fall from one window by steps of 1.7, and how freely each may
   * differ.
   */
  private static final int DECAYS = 8;

  private static final double DECAY_LEVEL = 5;

  private TransientPrior() {}

  /**
   * The prior for some groups. That for one group has the first hyperparameters of any other.
   *
   * @param power the mean square that a template is expected to have
   */
  static Prior of(List<PriorPart> parts, double power, int groups) {
    Prior prior =
        new Prior(parts, parts.stream().map(part -> bands(part, power)).toArray(Bands[]::new));
    for (Kind kind : Kind.values()) {
      prior.add(Prior.ALL, part -> part.kind == kind, 0, band -> LEVEL);
    }
    prior.add(
        Prior.ALL, part -> part.hasSharing && part.term != PriorPart.SHARED, 0, band -> OWN_LEVEL);
    for (int b = 0; b < DECAYS; b++) {
      int own = b;
      prior.add(
          Prior.ALL, part -> part.kind == Kind.DECAY, 0, band -> band == own ? DECAY_LEVEL : 0);
    }
    Predicate<PriorPart> smooth = part -> part.kind == Kind.SMOOTH || part.kind == Kind.FADED;
    prior.add(Prior.ALL, smooth, 0, band -> SLOPE * octaves(band));
    prior.add(Prior.ALL, smooth, 0, band -> BEND * Math.pow(Math.max(0, octaves(band)), 2));
    for (int k = 1; k < Prior.COSINES; k++) {
      int cosine = k;
      prior.add(Prior.ALL, smooth, k, band -> ENVELOPE * envelope(cosine, band));
    }
    int[] owners = parts.stream().mapToInt(part -> part.term).distinct().toArray();
    for (int g = Prior.ALL; owners.length > 1 && g < (groups > 1 ? groups : 0); g++) {
      for (int owner : owners) {
        prior.add(g, part -> part.term == owner, 0, band -> TERM_LEVEL);
      }
    }
    for (int g = 0; groups > 1 && g < groups; g++) {
      prior.add(g, part -> true, 0, band -> GROUP_LEVEL);
    }
    return prior;
  }

  /** Hyperparameters from the first ones, and with each group's variance raised by a logarithm. */
  static double[] start(Prior prior, double[] first, double[] gains) {
    double[] start = Arrays.copyOf(first, prior.size());
    for (int g = 0; gains.length > 1 && g < gains.length; g++) {
      start[start.length - gains.length + g] = gains[g] / GROUP_LEVEL;
    }
    return start;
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

  private static Bands bands(PriorPart part, double power) {
    double own = part.hasSharing ? power / 2 : power;
    switch (part.kind) {
      case SMOOTH:
        return smooth(part.length, own, false);
      case FADED:
        return smooth(part.length, own, true);
      case DECAY:
        return decays(DECAYS, part.length, part.onset, SLIGHT * own);
      default:
        return decays(1, 1, 0, SLIGHT * own);
    }
  }

  /** Exponentials from the onset on, each with an amplitude of its own. */
  private static Bands decays(int count, int nodes, int onset, double power) {
    double[][] lines = Dense.zeros(count, nodes);
    double[][] start = Dense.zeros(count, nodes);
    double[] capacities = new double[count];
    Arrays.fill(capacities, 1);
    for (int b = 0; b < count; b++) {
      double rate = Math.pow(1.7, b) / nodes;
      Arrays.fill(lines[b], 1);
      Arrays.setAll(
          start[b], i -> i < onset ? 0 : Math.sqrt(power) * Math.exp(-rate * (i - onset)));
    }
    return new Bands(lines, capacities, start);
  }

  /** Bands with Gaussian spectra up to the Nyquist frequency, whose variances fall as 1 / f². */
  private static Bands smooth(int nodes, double power, boolean faded) {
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
      for (int i = 0; faded && i < nodes; i++) {
        double place = (i + 1.0) / (nodes + 1);
        start[b][i] *= Math.tanh(place / FADE) * Math.tanh((1 - place) / FADE);
      }
    }
    return new Bands(lines, capacities, start);
  }
}
