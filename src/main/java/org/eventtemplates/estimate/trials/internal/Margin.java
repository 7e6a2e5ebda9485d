package org.eventtemplates.estimate.trials.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Vectors;

/**
 * A ramp beside one end of each template. A response that goes on outside its window gives the
 * template a step there which no event has, and in slow noise that step would decide every size.
 * The residual then has the opposite step, whose height says how high the ramp must start.
 */
final class Margin {
  private final SingleEvents events;

  /** Each trial's response to a ramp of height 1. */
  private final double[][] ramps;

  /** The weights on a trial's rows that multiply the first differences of a ramp and a signal. */
  private final double[][] probes;

  private final double[] energies;

  Margin(SingleEvents events, boolean before) {
    this.events = events;
    ramps = new double[events.trials.size()][];
    probes = new double[ramps.length][];
    energies = new double[events.design.terms().size()];
    for (int e = 0; e < ramps.length; e++) {
      Trial trial = events.trials.get(e);
      int twin = events.twins[e];
      ramps[e] = twin < e ? ramps[twin] : trial.ramp(before);
      probes[e] = twin < e ? probes[twin] : probe(ramps[e], trial.from);
      energies[trial.term] += Vectors.dot(ramps[e], probes[e]);
    }
  }

  private double[] probe(double[] ramp, int from) {
    double[] probe = new double[ramp.length];
    for (int i = 1; i < ramp.length; i++) {
      double step = events.history[from + i] > 0 ? ramp[i] - ramp[i - 1] : 0;
      probe[i] += step;
      probe[i - 1] -= step;
    }
    return probe;
  }

  /** Moves the ramps from a channel's residual to its responses, which twins share. */
  void extend(double[][] responses, double[] residual) {
    double[] heights = new double[energies.length];
    for (int e = 0; e < ramps.length; e++) {
      Trial trial = events.trials.get(e);
      heights[trial.term] +=
          ChannelTrials.dot(probes[e], 0, residual, trial.from, probes[e].length);
    }
    Arrays.setAll(heights, m -> energies[m] > 0 ? heights[m] / energies[m] : 0);
    for (int e = 0; e < ramps.length; e++) {
      Trial trial = events.trials.get(e);
      events.subtract(residual, heights[trial.term], ramps[e], trial.from);
      if (events.twins[e] == e) {
        Vectors.add(responses[e], heights[trial.term], ramps[e], 0, ramps[e].length);
      }
    }
  }
}
