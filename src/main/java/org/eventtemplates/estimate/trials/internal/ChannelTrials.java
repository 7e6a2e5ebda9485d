package org.eventtemplates.estimate.trials.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.Autoregression;

/**
 * The posterior of one channel's event sizes. The residual of the fit holds both the noise and the
 * events' departures from their template, so the two are learned in turn: the departures and their
 * spread under the noise, then the noise from what a draw of the departures leaves. Their posterior
 * mean would leave too little.
 */
final class ChannelTrials {
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_STEPS = 100;
  private static final int BLOCK = 1024;

  /** The relative change below which the noise or a spread has settled. */
  private static final double SETTLED = 0.005;

  /** The variance of a type's sizes starts here, and stays below the limit. */
  private static final double FIRST_SPREAD = 0.25;

  private static final double WIDEST_SPREAD = 100;

  /**
   * White noise of this share of the noise in a template's own band is added to the model. Where a
   * filter has left no noise, the template's least error would otherwise decide every size.
   */
  private static final double FLOOR = 0.003;

  private final SingleEvents events;
  private final List<Trial> trials;
  private final double[][] responses;
  private final double[] residual;
  private final double[] spreads;
  private final double[] departures;
  private final BitSet empty = new BitSet();
  private double[] variances;
  private Envelope posterior;

  ChannelTrials(
      SingleEvents events, List<Margin> margins, double[][] templates, double[] residual) {
    this.events = events;
    this.trials = events.trials;
    this.residual = residual;
    responses = new double[trials.size()][];
    for (int e = 0; e < responses.length; e++) {
      Trial trial = trials.get(e);
      responses[e] =
          events.twins[e] < e ? responses[events.twins[e]] : trial.response(templates[trial.term]);
      empty.set(e, Vectors.dot(responses[e], responses[e]) == 0);
    }
    margins.forEach(margin -> margin.extend(responses, residual));
    spreads = new double[templates.length];
    Arrays.fill(spreads, FIRST_SPREAD);
    departures = new double[responses.length];
    variances = new double[responses.length];
    double[] noise = residual;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && Vectors.dot(noise, noise) > 0; round++) {
      double information = solve(model(noise));
      if (!(Math.abs(Math.log(information / before)) > 4 * SETTLED)) {
        break;
      }
      before = information;
      noise = leftByDraw();
    }
  }

  double amplitude(int event) {
    return empty.get(event) ? Double.NaN : 1 + departures[event];
  }

  double error(int event) {
    return empty.get(event) ? Double.NaN : Math.sqrt(variances[event]);
  }

  private Autoregression model(double[] noise) {
    double[] autocovariance = new double[events.order + 1];
    for (int run = 0; run < events.design.runs().count(); run++) {
      int start = events.design.runs().start(run);
      int length = events.design.runs().end(run) - start;
      for (int lag = 0; lag < autocovariance.length; lag++) {
        autocovariance[lag] += dot(noise, start, noise, start + lag, length - lag);
      }
    }
    Vectors.scale(autocovariance, 1.0 / events.design.usedSamples(), 0, autocovariance.length);
    autocovariance[0] += FLOOR * noiseInBand(noise);
    return Autoregression.of(autocovariance);
  }

  /** The noise power that the responses see, on average. */
  private double noiseInBand(double[] noise) {
    double seen = 0;
    double energy = Double.MIN_NORMAL;
    for (int e = 0; e < responses.length; e++) {
      seen += Math.pow(dot(responses[e], 0, noise, trials.get(e).from, responses[e].length), 2);
      energy += Vectors.dot(responses[e], responses[e]);
    }
    return seen / energy;
  }

  /** Finds the posterior under a noise model, and returns the responses' whitened energy. */
  private double solve(Autoregression model) {
    double[] data = whiten(model, residual, 0);
    double[][] white = new double[responses.length][];
    double[][] gram = new double[responses.length][];
    double[] moments = new double[responses.length];
    double energy = 0;
    for (int e = 0; e < white.length; e++) {
      int from = trials.get(e).from;
      white[e] = events.twins[e] < e ? white[events.twins[e]] : whiten(model, responses[e], from);
      moments[e] = dot(white[e], 0, data, from, white[e].length);
      gram[e] = new double[e - events.first[e] + 1];
      for (int f = events.first[e]; f <= e; f++) {
        int other = trials.get(f).from;
        int start = Math.max(from, other);
        int end = Math.min(from + white[e].length, other + white[f].length);
        gram[e][f - events.first[e]] =
            dot(white[e], start - from, white[f], start - other, end - start);
      }
      energy += gram[e][e - events.first[e]];
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] precisions = trials.stream().mapToDouble(trial -> 1 / spreads[trial.term]).toArray();
      posterior = new Envelope(events.first, gram, precisions);
      System.arraycopy(posterior.solve(moments), 0, departures, 0, moments.length);
      variances = posterior.inverseDiagonal();
      if (updateSpreads() < SETTLED) {
        break;
      }
    }
    return energy;
  }

  /**
   * MacKay's step towards the most probable spreads, under a prior in proportion to their root. It
   * keeps a spread off zero, which would claim that every size is known exactly.
   */
  private double updateSpreads() {
    double[] squares = spreads.clone();
    double[] determined = new double[spreads.length];
    for (int e = 0; e < departures.length; e++) {
      int term = trials.get(e).term;
      squares[term] += departures[e] * departures[e];
      determined[term] += 1 - variances[e] / spreads[term];
    }
    double change = 0;
    for (int m = 0; m < spreads.length; m++) {
      double next = Math.min(WIDEST_SPREAD, squares[m] / Math.max(1e-12, determined[m]));
      change = Math.max(change, Math.abs(Math.log(next / spreads[m])));
      spreads[m] = next;
    }
    return change;
  }

  /** Every round makes the same draw of white noise, so that the rounds can settle. */
  private double[] leftByDraw() {
    Random random = new Random(0);
    double[] draw = new double[departures.length];
    Arrays.setAll(draw, e -> random.nextGaussian());
    Vectors.add(posterior.colour(draw), 1, departures, 0, draw.length);
    double[] left = residual.clone();
    for (int e = 0; e < draw.length; e++) {
      events.subtract(left, draw[e], responses[e], trials.get(e).from);
    }
    return left;
  }

  /** Whitens values that start at a sample and are zero before it. It starts anew after a gap. */
  private double[] whiten(Autoregression model, double[] x, int from) {
    double[] out = new double[x.length];
    double[] all = model.taps(model.order());
    int block = Math.min(BLOCK, x.length);
    double[] earlier = new double[block];
    double[] sums = new double[block];
    for (int start = 0; start < x.length; start += block) {
      int count = Math.min(block, x.length - start);
      Arrays.fill(sums, 0);
      for (int k = 0; k < all.length && k < start + count; k++) {
        // The copy lines the two arrays up, so that the sum is vectorized.
        int skip = Math.max(0, k - start);
        System.arraycopy(x, start + skip - k, earlier, skip, count - skip);
        Vectors.add(sums, all[k], earlier, skip, count);
      }
      System.arraycopy(sums, 0, out, start, count);
    }
    for (int i = 0; i < x.length; i++) {
      int history = events.history[from + i];
      if (history < model.order()) {
        out[i] = 0;
        for (int k = 0; k <= Math.min(i, history); k++) {
          out[i] += model.taps(history)[k] * x[i - k];
        }
      }
    }
    return out;
  }

  static double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      even += x[xFrom + i] * y[yFrom + i] + x[xFrom + i + 2] * y[yFrom + i + 2];
      odd += x[xFrom + i + 1] * y[yFrom + i + 1] + x[xFrom + i + 3] * y[yFrom + i + 3];
    }
    for (; i < count; i++) {
      even += x[xFrom + i] * y[yFrom + i];
    }
    return even + odd;
  }
}
