package org.eventtemplates.estimate.trials.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Each event's size as a multiple of its type's template, in each channel. The sizes of a type are
 * taken to scatter normally about 1, by an amount that is learned from the channel, in
 * autoregressive noise. All events are solved for at once, which separates their overlap.
 */
public final class SingleEvents {
  private static final int HIGHEST_ORDER = 32;

  /** In order of their ends, so that those that overlap lie close together. */
  final List<Trial> trials = new ArrayList<>();

  /** The order of the noise model. */
  final int order;

  /** For each trial, an earlier one before which none overlaps it or any later one. */
  final int[] first;

  /** For each trial, the first whose response is the same, before and after whitening. */
  final int[] twins;

  /** For each sample, how many usable ones of its run lie right before it, up to the order. */
  final byte[] history;

  final Design design;
  private final double[][][] results;

  private SingleEvents(Design design, int channels) {
    this.design = design;
    List<Term> terms = design.terms();
    int longest =
        IntStream.range(0, terms.size()).map(m -> design.window(m).length()).max().orElse(0);
    order = Math.max(1, Math.min(HIGHEST_ORDER, Math.min(longest / 2, design.usedSamples() / 40)));
    for (int m = 0; m < terms.size(); m++) {
      for (int e = 0; terms.get(m).isResponse() && e < design.events(m).size(); e++) {
        trials.add(new Trial(design, m, terms.get(m), e, order));
      }
    }
    if (trials.isEmpty()) {
      throw new InputException(
          "The model has no events to measure singly. Leave out "
              + ModelSettings.SINGLE_EVENTS
              + ".");
    }
    trials.sort(Comparator.comparingInt(trial -> trial.end));
    first = envelope();
    history = history(design, order);
    twins = twins();
    requireHeap(channels);
    results = new double[trials.size()][2][channels];
  }

  /** The sizes of a fit's events, given its templates {@code [P][C]}. */
  public static SingleEvents of(NormalEquations equations, double[][] values, Monitor monitor) {
    SingleEvents events = new SingleEvents(equations.design(), equations.channels());
    List<Margin> margins = Arrays.asList(new Margin(events, true), new Margin(events, false));
    Signal residual = equations.residual(values);
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        equations.channels(),
        c -> {
          ChannelTrials channel =
              new ChannelTrials(events, margins, events.templates(values, c), residual.copy(c));
          for (int e = 0; e < events.results.length; e++) {
            events.results[e][0][c] = channel.amplitude(e);
            events.results[e][1][c] = channel.error(e);
          }
          monitor.progress(
              "Measuring single events", (double) done.incrementAndGet() / equations.channels());
        });
    return events;
  }

  /** The indices of the events in order of their onsets. */
  public int[] byOnset() {
    return IntStream.range(0, trials.size())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> trials.get(e).position()))
        .mapToInt(e -> e)
        .toArray();
  }

  /** An event. */
  public Trial trial(int event) {
    return trials.get(event);
  }

  /** An event's {amplitudes, standard errors} by channel; NaN where its template is zero. */
  public double[][] values(int event) {
    return results[event];
  }

  /** Takes a multiple of a response that starts at a sample off a signal, except in its gaps. */
  void subtract(double[] signal, double size, double[] response, int from) {
    for (int i = 0; i < response.length; i++) {
      signal[from + i] -= history[from + i] < 0 ? 0 : size * response[i];
    }
  }

  private double[][] templates(double[][] values, int channel) {
    int[] lengths = design.lengths();
    double[][] templates = new double[lengths.length][];
    for (int m = 0; m < lengths.length; m++) {
      int offset = design.offset(m);
      templates[m] = new double[lengths[m]];
      Arrays.setAll(templates[m], lag -> values[offset + lag][channel]);
    }
    return templates;
  }

  private int[] envelope() {
    int[] earliest = new int[trials.size()];
    for (int e = earliest.length - 1, f = e; e >= 0; e--) {
      f = Math.min(f, e);
      while (f > 0 && trials.get(f - 1).end > trials.get(e).from) {
        f--;
      }
      earliest[e] = f;
    }
    return earliest;
  }

  private int[] twins() {
    Map<List<Long>, Integer> firsts = new HashMap<>();
    int[] same = new int[trials.size()];
    for (int e = 0; e < same.length; e++) {
      Trial trial = trials.get(e);
      boolean whole =
          trial.end < trial.runEnd
              && IntStream.range(trial.from, trial.end).allMatch(t -> history[t] == order);
      Integer earlier = whole ? firsts.putIfAbsent(trial.shape(), e) : null;
      same[e] = earlier == null ? e : earlier;
    }
    return same;
  }

  /** An excluded sample gets −1. */
  private static byte[] history(Design design, int order) {
    byte[] counts = new byte[design.samples()];
    BitSet excluded = design.excluded();
    for (int run = 0; run < design.runs().count(); run++) {
      for (int t = design.runs().start(run), count = -1; t < design.runs().end(run); t++) {
        count = excluded.get(t) ? -1 : Math.min(order, count + 1);
        counts[t] = (byte) count;
      }
    }
    return counts;
  }

  private void requireHeap(int channels) {
    double each = 3.0 * design.samples();
    for (int e = 0; e < first.length; e++) {
      each += 4.0 * (e - first[e] + 1) + 4.0 * (trials.get(e).end - trials.get(e).from);
    }
    double bytes =
        8 * (2.0 * first.length * channels + each * Math.min(channels, Parallel.threads()));
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new InputException(
          "The sizes of "
              + first.length
              + " events in "
              + channels
              + " channels need about "
              + (long) (bytes / (1 << 20))
              + " MB, more than half of Java's memory. Choose fewer "
              + InputSettings.CHANNELS
              + " or "
              + ModelSettings.TYPES
              + ", or give Java more memory.");
    }
  }
}
