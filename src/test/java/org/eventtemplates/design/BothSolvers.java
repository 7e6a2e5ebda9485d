package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.testing.Scenario;

/** The same equations, once with stored matrices and once without, whatever their size. */
public final class BothSolvers {
  public final NormalEquations stored;
  public final NormalEquations structured;

  /** The equations of a design and a signal. */
  public BothSolvers(Design design, double[][] data) {
    Gram shifted = new Gram(design, new ShiftStructure(design).solver().get());
    structured = NormalEquations.of(design, shifted, Signal.of(data), Monitor.SILENT);
    stored =
        NormalEquations.of(
            design, new Gram(design, Gram.stored(design)), Signal.of(data), Monitor.SILENT);
  }

  /** Three overlapping types in slow noise; if messy, with runs, gaps and clipped windows. */
  public static BothSolvers session(int lags, int channels, boolean messy, long seed) {
    Random random = new Random(seed);
    int samples = 50 * lags;
    double[][] data = Scenario.noise(channels, samples, 0.9, random);
    Events.Builder events = new Events.Builder();
    for (int t = messy ? 0 : lags;
        t < samples - (messy ? 0 : lags);
        t += lags / 3 + random.nextInt(lags / 2)) {
      int type = random.nextInt(3);
      events.add(t, "t" + type);
      for (int lag = 0; lag < Math.min(lags, samples - t); lag++) {
        for (int c = 0; c < channels; c++) {
          data[c][t + lag] +=
              Math.cos(c + type)
                  * Math.exp(-Math.pow((lag - 0.4 * lags) / (0.05 + 0.02 * c) / lags, 2));
        }
      }
    }
    BitSet excluded = new BitSet();
    random.ints(messy ? 4 : 0, 0, samples - lags).forEach(t -> excluded.set(t, t + 2 * lags / 3));
    List<Term> terms = new ArrayList<>();
    for (int type = 0; type < 3; type++) {
      terms.add(Term.of("t" + type, Window.ofLags(-lags / 5, lags - 1 - lags / 5)));
    }
    Runs runs = messy ? Runs.of(samples, samples / 3, samples / 2) : Runs.of(samples);
    return new BothSolvers(
        Design.of(events.build(), runs, excluded, terms, messy ? Drift.LINEAR : Drift.CONSTANT),
        data);
  }
}
