package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/**
 * The simulation of Murin and Gramfort: types {@code A} and {@code B} evoke unit-energy Ricker
 * wavelets of width 15 and 10 samples, times a Hann profile over 8 channels (rolled by 3 for {@code
 * A}), in Gaussian AR(1) noise. The rate is 100 Hz and the window is lags −50 to 49, or −0.5 to
 * 0.49 s. Instances are immutable.
 */
public final class Simulation {
  private static final double RATE = 100;
  private static final int CHANNELS = 8;
  private static final Window WINDOW = Window.ofLags(-50, 49);
  private static final List<Term> TERMS = Arrays.asList(Term.of("A", WINDOW), Term.of("B", WINDOW));
  private static final double[] WIDTHS = {15, 10};
  private static final int[] ROLLS = {3, 0};

  private final int eventsPerType;
  private final double noise;
  private final double phi;
  private final double gap;

  private Simulation(int eventsPerType, double noise, double phi, double gap) {
    this.eventsPerType = eventsPerType;
    this.noise = noise;
    this.phi = phi;
    this.gap = gap;
  }

  /** 20 events of each type, a gap of 50 samples, and white noise of standard deviation 0.1. */
  public static Simulation standard() {
    return new Simulation(20, 0.1, 0, 50);
  }

  /** This simulation with K events of each type. */
  public Simulation withEventsPerType(int count) {
    if (count < 1) {
      throw new InputException("There are " + count + " events per type. Give 1 or more.");
    }
    return new Simulation(count, noise, phi, gap);
  }

  /** This simulation with noise of this standard deviation (σ). */
  public Simulation withNoise(double standardDeviation) {
    if (!(standardDeviation >= 0) || Double.isInfinite(standardDeviation)) {
      throw new InputException(
          "The noise level is " + standardDeviation + ". Give a standard deviation of 0 or more.");
    }
    return new Simulation(eventsPerType, standardDeviation, phi, gap);
  }

  /** This simulation with this correlation between neighbouring noise samples (φ). */
  public Simulation withPhi(double correlation) {
    if (!(Math.abs(correlation) < 1)) {
      throw new InputException(
          "The noise correlation phi is " + correlation + ". Give a value between -1 and 1.");
    }
    return new Simulation(eventsPerType, noise, correlation, gap);
  }

  /** This simulation with events g + Exponential(mean g) samples apart. */
  public Simulation withGap(double samples) {
    if (!(samples >= 1) || Double.isInfinite(samples)) {
      throw new InputException(
          "The gap between events is " + samples + " samples. Give 1 or more.");
    }
    return new Simulation(eventsPerType, noise, phi, samples);
  }

  /** One recording, the same for the same seed. Every event's window lies inside it. */
  public Simulated draw(long seed) {
    checkSize();
    Random random = Randomness.stream(seed);
    int[] types = Randomness.balancedOrder(TERMS.size(), eventsPerType, random);
    int[] onsets = new int[types.length];
    int length = WINDOW.length();
    int onset = length / 2;
    for (int i = 0; i < onsets.length; i++) {
      onset += Randomness.gap(gap, random);
      onsets[i] = onset;
    }
    double[][] truth = rickerTemplates();
    double[][] signal = new double[CHANNELS][];
    for (int channel = 0; channel < CHANNELS; channel++) {
      signal[channel] = noise(onset + length / 2, random);
      for (int i = 0; i < onsets.length; i++) {
        for (int lag = 0; lag < length; lag++) {
          signal[channel][onsets[i] + WINDOW.first() + lag] +=
              truth[types[i] * length + lag][channel];
        }
      }
    }
    String[] names = Arrays.stream(types).mapToObj(m -> TERMS.get(m).type()).toArray(String[]::new);
    Recording recording =
        Recording.of(RATE, Channel.numbered("ch", CHANNELS, ""), Signal.of(signal))
            .withEvents(Events.of(onsets, names));
    return new Simulated(recording, Templates.of(TERMS, recording, truth));
  }

  private void checkSize() {
    double samples = 2 * gap * TERMS.size() * eventsPerType;
    // An exponential wait from 53 random bits is under 37 times its mean.
    double longest = 1.5 * samples + 40 * gap;
    if (longest > Integer.MAX_VALUE || 8 * CHANNELS * longest > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "A simulation of about "
              + Math.round(samples)
              + " samples does not fit in memory. Lower the events per type or the gap.");
    }
  }

  private double[] noise(int samples, Random random) {
    double[] out = new double[samples];
    double innovation = noise * Math.sqrt(1 - phi * phi);
    out[0] = noise * random.nextGaussian();
    for (int t = 1; t < samples; t++) {
      out[t] = phi * out[t - 1] + innovation * random.nextGaussian();
    }
    return out;
  }

  private static double[][] rickerTemplates() {
    int length = WINDOW.length();
    double[][] rows = new double[TERMS.size() * length][CHANNELS];
    for (int type = 0; type < TERMS.size(); type++) {
      double peak = 2 / Math.sqrt(3 * WIDTHS[type] * Math.sqrt(Math.PI));
      for (int lag = 0; lag < length; lag++) {
        double u = (lag - (length - 1) / 2.0) / WIDTHS[type];
        double wave = peak * (1 - u * u) * StrictMath.exp(-u * u / 2);
        for (int i = 0; i < CHANNELS; i++) {
          double hann = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / (CHANNELS - 1));
          rows[type * length + lag][(i + ROLLS[type]) % CHANNELS] = wave * hann + 0.0;
        }
      }
    }
    return rows;
  }
}
