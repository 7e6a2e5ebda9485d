package org.eventtemplates.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.prepare.BandPass;
import org.eventtemplates.testing.Scenario;

/**
 * Counts how often intervals hold the truth, and how often a type with no response is called real.
 */
final class Calibration {
  static final int LAGS = 60;

  private double values;
  private double covered;
  private double tests;
  private double alarms;
  private double detections;

  /** Noise at 100 Hz in 8 channels of unequal variance that share a common source. */
  enum Colour {
    WHITE,
    AR1,
    SLOW_AR1,
    BAND_PASSED;

    double[][] draw(int channels, int samples, Random random) {
      double[][] rows =
          Scenario.noise(
              channels + 1, samples, new double[] {0, 0.8, 0.98, 0.5}[ordinal()], random);
      for (int c = 0; c < channels; c++) {
        Vectors.add(rows[c], 1.5, rows[channels], 0, samples);
        Vectors.scale(rows[c], 0.3 + 0.1 * c, 0, samples);
      }
      double[][] mixed = Arrays.copyOf(rows, channels);
      if (this == BAND_PASSED) {
        Recording recording =
            Recording.of(100, Channel.numbered("c", channels, ""), Signal.of(mixed));
        Arrays.setAll(mixed, BandPass.of(1, 12).apply(recording, Monitor.SILENT).signal()::copy);
      }
      return mixed;
    }
  }

  /** Repeats a simulation in which type "a" responds and type "b" does not. */
  static Calibration simulated(
      Estimator estimator, Colour colour, int channels, int count, double gap, int draws) {
    Calibration calibration = new Calibration();
    List<Runnable> fits = new ArrayList<>();
    Random random = new Random(1000L * count + colour.ordinal());
    for (int draw = 0; draw < draws; draw++) {
      Events.Builder events = new Events.Builder();
      int time = 200;
      for (int e = 0; e < 2 * count; e++) {
        events.add(time, e % 2 == 0 ? "a" : "b");
        time += (int) (gap / 2 * (1 - Math.log(random.nextDouble())));
      }
      double[][] noise = colour.draw(channels, time + 260, random);
      fits.add(() -> calibration.add(estimator, noise, events.build(), LAGS, 1.5));
    }
    fits.parallelStream().forEach(Runnable::run);
    return calibration;
  }

  /** Random event times, with one-second windows, in a recording filtered to 1–30 Hz. */
  static Calibration real(Path file, int count, int draws) {
    Recording recording =
        BandPass.of(1, 30)
            .apply(Recordings.read(file, ReadOptions.DEFAULT, Monitor.SILENT), Monitor.SILENT);
    double[][] data = new double[recording.channels().size()][];
    Arrays.setAll(data, recording.signal()::copy);
    int lags = (int) recording.rate();
    Calibration calibration = new Calibration();
    List<Runnable> fits = new ArrayList<>();
    Random random = new Random(count);
    for (int draw = 0; draw < draws; draw++) {
      Events.Builder events = new Events.Builder();
      for (int e = 0; e < 2 * count; e++) {
        events.add(random.nextInt(data[0].length - lags), e % 2 == 0 ? "a" : "b");
      }
      fits.add(() -> calibration.add(Estimators.ols(), data, events.build(), lags, 10));
    }
    fits.parallelStream().forEach(Runnable::run);
    return calibration;
  }

  /** Adds a response of this height to the noise at each event of type "a", and fits both types. */
  void add(Estimator estimator, double[][] data, Events events, int lags, double height) {
    List<Term> terms = new ArrayList<>();
    events.counts().keySet().forEach(type -> terms.add(Term.of(type, Window.ofLags(0, lags - 1))));
    Design design = Design.of(events, Runs.of(data[0].length), new BitSet(), terms, Drift.CONSTANT);
    double[][] truth = new double[2 * lags][data.length];
    for (int lag = 0; lag < lags; lag++) {
      double u = (lag - lags / 2.0) / (lags / 10.0);
      Arrays.fill(truth[lag], height * (1 - u * u) * Math.exp(-u * u / 2));
    }
    double[][] sum = new double[data.length][];
    for (int c = 0; c < data.length; c++) {
      sum[c] = design.apply(truth).copy(c);
      Vectors.add(sum[c], 1, data[c], 0, sum[c].length);
    }
    NormalEquations equations = NormalEquations.of(design, Signal.of(sum), Monitor.SILENT);
    NoiseModel noise = Noise.residual(equations, null, Monitor.SILENT);
    Fit fit = estimator.fit(equations, noise, Monitor.SILENT);
    Uncertainty uncertainty = Uncertainty.of(equations, noise, fit, Monitor.SILENT);
    count(fit.values(), Arrays.copyOf(truth, lags), uncertainty);
  }

  private synchronized void count(double[][] found, double[][] truth, Uncertainty uncertainty) {
    double[][] errors = uncertainty.standardErrors().get();
    for (int i = 0; i < truth.length; i++) {
      for (int c = 0; c < truth[i].length; c++) {
        values++;
        covered += Math.abs(found[i][c] - truth[i][c]) <= 1.96 * errors[i][c] ? 1 : 0;
      }
    }
    if (uncertainty.pValue(1).isPresent()) {
      tests++;
      alarms += uncertainty.pValue(1).getAsDouble() < 0.05 ? 1 : 0;
      detections += uncertainty.pValue(0).orElse(1) < 0.05 ? 1 : 0;
    }
  }

  double coverage() {
    return covered / values;
  }

  double falseAlarms() {
    return alarms / tests;
  }

  double power() {
    return detections / tests;
  }
}
