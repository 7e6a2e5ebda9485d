package org.eventtemplates.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** A small random problem, whose fields a test may change before it asks for the equations. */
public final class Scenario {
  /** Which of the solver's paths a design takes. */
  public enum Kind {
    /** No overlap: banded. */
    SEPARATE,
    /** Overlap with whole windows: Toeplitz. */
    OVERLAPPING,
    /** Runs, clipped windows, masks, repeats, two window lengths and a covariate: dense. */
    MESSY,
    /** One type always follows the other at a fixed delay. */
    SINGULAR
  }

  /** The period of the cosine drift, in samples. */
  public static final double PERIOD = 150;

  public final List<Term> terms = new ArrayList<>();
  public Events events;
  public Runs runs;
  public BitSet excluded = new BitSet();

  /** The drift: 0 none, 1 constant, 2 linear, 3 cosines. */
  public int drift;

  public double[][] data;

  /** Two smooth responses in three channels of AR(1) noise. */
  public Scenario(Kind kind, int drift, long seed) {
    Random random = new Random(seed);
    this.drift = drift;
    terms.add(Term.of("a", Window.ofLags(-6, 17)));
    terms.add(Term.of("b", Window.ofLags(-3, kind == Kind.MESSY ? 11 : 20)));
    Events.Builder builder = new Events.Builder();
    int time = kind == Kind.MESSY ? 0 : 10;
    for (int e = 0; e < 16; e++) {
      builder.add(time, e % 2 == 0 || kind != Kind.SINGULAR && e % 5 == 0 ? "a" : "b");
      builder.covariate("speed", 300 + 40 * random.nextGaussian());
      int gap = kind == Kind.SEPARATE ? 28 + random.nextInt(9) : 1 + random.nextInt(40);
      time += kind == Kind.SINGULAR && e % 2 == 0 ? 7 : gap;
    }
    runs = Runs.of(time + 25);
    if (kind == Kind.MESSY) {
      builder.add(0, "a").covariate("speed", 250).add(0, "b").add(time + 22, "b");
      terms.add(Term.of("a", "speed", Window.ofLags(2, 9)));
      runs = Runs.of(time + 25, time / 2);
      excluded.set(40, 49);
      random.ints(12, 0, time).forEach(excluded::set);
    }
    events = builder.build();
    data = noise(3, runs.samples(), 0.6, random);
    for (int e = 0; e < events.size(); e++) {
      for (int lag = 0; lag < 12 && events.sample(e) + lag < runs.samples(); lag++) {
        double wave = Math.sin(lag * (events.type(e).equals("a") ? 0.26 : 0.52));
        for (int c = 0; c < data.length; c++) {
          data[c][events.sample(e) + lag] += (1 + c) * wave;
        }
      }
    }
  }

  /** Independent channels of stationary AR(1) noise of variance 1. */
  public static double[][] noise(int channels, int samples, double phi, Random random) {
    double[][] out = new double[channels][samples];
    for (double[] row : out) {
      row[0] = random.nextGaussian();
      for (int t = 1; t < samples; t++) {
        row[t] = phi * row[t - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      }
    }
    return out;
  }

  /** The product's design. */
  public Design design() {
    Drift[] drifts = {Drift.NONE, Drift.CONSTANT, Drift.LINEAR, Drift.cosine(PERIOD)};
    return Design.of(events, runs, excluded, terms, drifts[drift]);
  }

  /** The product's equations. */
  public NormalEquations equations() {
    return NormalEquations.of(design(), Signal.of(data), Monitor.SILENT);
  }
}
