package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.evaluate.Simulated;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;

/** A recording whose true templates are known, reduced to its normal equations. */
final class Trial {
  final NormalEquations equations;
  final double[][] truth;

  Trial(NormalEquations equations, double[][] truth) {
    this.equations = equations;
    this.truth = truth;
  }

  /** The paper's simulation with K events of each type. */
  static Trial ofPaper(int count, long seed) {
    Simulated drawn = Simulation.standard().withEventsPerType(count).draw(seed);
    Design design = Design.of(drawn.recording(), drawn.truth().terms(), Drift.CONSTANT);
    return new Trial(
        NormalEquations.of(design, drawn.recording().signal(), Monitor.SILENT),
        drawn.truth().toArray());
  }

  /**
   * Two types with these templates, at the paper's gaps of half a window plus an exponential one.
   *
   * @param noise makes {@code [channel][sample]} from independent standard normal values
   */
  static Trial of(double[][] truth, int count, Random random, UnaryOperator<double[][]> noise) {
    int lags = truth.length / 2;
    List<String> types = new ArrayList<>(Collections.nCopies(count, "A"));
    types.addAll(Collections.nCopies(count, "B"));
    Collections.shuffle(types, random);
    Events.Builder events = new Events.Builder();
    int onset = 0;
    for (String type : types) {
      onset += (int) (lags / 2.0 * (1 - Math.log(1 - random.nextDouble())));
      events.add(onset, type);
    }
    Window window = Window.ofLags(0, lags - 1);
    List<Term> terms = Arrays.asList(Term.of("A", window), Term.of("B", window));
    double[][] signal = noise.apply(normal(truth[0].length, onset + lags, random));
    return planted(design(events.build(), terms, onset + lags), truth, signal);
  }

  static Design design(Events events, List<Term> terms, int samples) {
    return Design.of(events, Runs.of(samples), new BitSet(), terms, Drift.CONSTANT);
  }

  /** Adds the responses to a copy of some noise, {@code [channel][sample]}. */
  static Trial planted(Design design, double[][] truth, double[][] noise) {
    Signal responses = design.apply(design.toCoefficients(truth));
    double[][] signal = Dense.copy(noise);
    for (int c = 0; c < signal.length; c++) {
      Vectors.add(signal[c], 1, responses.copy(c), 0, design.samples());
    }
    return new Trial(NormalEquations.of(design, Signal.of(signal), Monitor.SILENT), truth);
  }

  static double[][] normal(int rows, int columns, Random random) {
    double[][] out = Dense.zeros(rows, columns);
    for (double[] row : out) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    return out;
  }

  /** Makes AR(1) noise of this standard deviation. */
  static UnaryOperator<double[][]> ar1(double deviation, double phi) {
    return white -> {
      for (double[] row : white) {
        for (int t = 1; t < row.length; t++) {
          row[t] = phi * row[t - 1] + Math.sqrt(1 - phi * phi) * row[t];
        }
      }
      Dense.scale(white, deviation);
      return white;
    };
  }

  /** The default noise model. */
  NoiseModel noise() {
    return Noise.residual(equations, null, Monitor.SILENT);
  }

  double[][] fit(Method method) {
    return method.estimator().fit(equations, noise(), Monitor.SILENT).values();
  }

  /** The paper's score: each term's ratio of signal to error in dB, averaged over terms. */
  double snr(double[][] estimate) {
    Design design = equations.design();
    double sum = 0;
    for (int m = 0; m < design.terms().size(); m++) {
      int end = design.offset(m) + design.lengths()[m];
      double[][] own = Arrays.copyOfRange(truth, design.offset(m), end);
      double[][] error = less(Arrays.copyOfRange(estimate, design.offset(m), end), own);
      sum += 10 * Math.log10(Dense.inner(own, own) / Dense.inner(error, error));
    }
    return sum / design.terms().size();
  }

  /** How many dB the joint estimator is above SURE(kernel). */
  double gain() {
    return snr(fit(Method.JOINT)) - snr(fit(Method.SURE_KERNEL));
  }

  /**
   * The share of true values within 1.96 standard errors of the joint estimate: of all, and of
   * those that reach a quarter of the largest.
   */
  double[] coverage() {
    NoiseModel noise = noise();
    Fit fit = Method.JOINT.estimator().fit(equations, noise, Monitor.SILENT);
    double[][] errors =
        Uncertainty.of(equations, noise, fit, Monitor.SILENT)
            .standardErrors()
            .orElseThrow(AssertionError::new);
    double[][] values = fit.values();
    double peak =
        Arrays.stream(truth).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    double[] covered = new double[2];
    int[] counts = new int[2];
    for (int i = 0; i < truth.length; i++) {
      for (int c = 0; c < truth[i].length; c++) {
        for (int set = 0; set < (Math.abs(truth[i][c]) < peak / 4 ? 1 : 2); set++) {
          counts[set]++;
          covered[set] += Math.abs(values[i][c] - truth[i][c]) <= 1.96 * errors[i][c] ? 1 : 0;
        }
      }
    }
    return new double[] {covered[0] / counts[0], covered[1] / counts[1]};
  }

  static double[][] less(double[][] a, double[][] b) {
    double[][] difference = Dense.copy(a);
    Dense.add(difference, -1, b);
    return difference;
  }
}
