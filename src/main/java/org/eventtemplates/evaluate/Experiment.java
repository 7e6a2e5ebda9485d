package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;

/**
 * The simulation experiments of Murin and Gramfort. As there, no drift is fitted, and SURE takes
 * the pairwise noise estimate unless a method's name says otherwise.
 */
public enum Experiment {
  /** Every estimator against the number of events per type, at σ = 0.1 and a gap of 50. */
  EVENTS("Events per type, K", "average", 4, 6, 10, 15, 20, 30, 50, 100),

  /** Every estimator against the noise level, at K = 20 and a gap of 40. */
  NOISE("Noise level, σ", "average", 0.01, 0.02, 0.05, 0.1, 0.2, 0.5),

  /**
   * SURE(λ) under AR(1) noise, with white and coloured noise models, against the oracle's λ, at K =
   * 15, σ = 0.1 and a gap of 40.
   */
  PHI("Noise correlation, φ", "oracle", 0, 0.15, 0.3, 0.5, 0.7, 0.85),

  /** Symmetric and free kernels against their length, at K = 5, σ = 0.1 and a gap of 50. */
  KERNEL("Kernel length, Q", "sure-lambda", 1, 2, 3, 4, 5);

  private static final double SIGMA = 0.1;
  private static final int MOST_REPETITIONS = 10_000;

  private final String quantity;
  private final String baseline;
  private final double[] values;

  Experiment(String quantity, String baseline, double... values) {
    this.quantity = quantity;
    this.baseline = baseline;
    this.values = values;
  }

  /** The setting that varies, in words. */
  public String quantity() {
    return quantity;
  }

  /** The values that it takes, ascending. */
  public double[] settings() {
    return values.clone();
  }

  /** The method that the others are best compared with. */
  public String baseline() {
    return baseline;
  }

  /** Runs the experiment. A repetition has the same random numbers at every value. */
  public Sweep run(int repetitions, long seed, Monitor monitor) {
    return run(values, repetitions, seed, monitor);
  }

  /** The same at other values, which then number the steps. */
  Sweep run(double[] at, int repetitions, long seed, Monitor monitor) {
    if (repetitions < 2 || repetitions > MOST_REPETITIONS) {
      throw new InputException(
          "Give from 2 to " + MOST_REPETITIONS + " repetitions; an interval needs two.");
    }
    List<String> names = new ArrayList<>();
    names.add(Comparison.ZERO);
    names.addAll(methods(at[0]).keySet());
    double[][][] snr = new double[at.length][names.size()][repetitions];
    double[][][][] kernels = new double[at.length][names.size()][repetitions][];
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        at.length * repetitions,
        job -> {
          int step = job / repetitions;
          int repetition = job % repetitions;
          SimulatedProblem problem =
              new SimulatedProblem(simulation(at[step]).draw(Randomness.seed(seed, repetition)));
          int method = 1;
          for (Function<SimulatedProblem, Fit> fitter : methods(at[step]).values()) {
            Fit fit = fitter.apply(problem);
            snr[step][method][repetition] = problem.snr(fit);
            kernels[step][method++][repetition] = fit.kernel().orElse(null);
          }
          monitor.progress(quantity, done.incrementAndGet() / (double) (at.length * repetitions));
        });
    return new Sweep(this, names, snr, kernels);
  }

  private Simulation simulation(double value) {
    Simulation base = Simulation.standard().withNoise(SIGMA);
    switch (this) {
      case EVENTS:
        return base.withEventsPerType((int) value).withGap(50);
      case NOISE:
        return base.withEventsPerType(20).withGap(40).withNoise(value);
      case PHI:
        return base.withEventsPerType(15).withGap(40).withPhi(value);
      default:
        return base.withEventsPerType(5).withGap(50);
    }
  }

  private Map<String, Function<SimulatedProblem, Fit>> methods(double value) {
    Map<String, Function<SimulatedProblem, Fit>> methods = new LinkedHashMap<>();
    if (this == PHI) {
      double variance = SIGMA * SIGMA;
      methods.put("oracle", SimulatedProblem::oracle);
      methods.put("coloured", p -> p.fit(Estimators.sureLambda(), NoiseModel.ar1(variance, value)));
      methods.put("white", p -> p.fit(Estimators.sureLambda(), NoiseModel.white(variance)));
      methods.put("white, pairwise", p -> p.fit(Estimators.sureLambda()));
    } else if (this == KERNEL) {
      methods.put("sure-lambda", p -> p.fit(Estimators.sureLambda()));
      methods.put("symmetric", p -> p.fit(Estimators.sureKernel((int) value, true)));
      methods.put("free", p -> p.fit(Estimators.sureKernel((int) value, false)));
    } else {
      methods.put("average", p -> p.fit(Estimators.average()));
      methods.put("ols", p -> p.fit(Estimators.ols()));
      methods.put("gcv", p -> p.fit(Estimators.gcv()));
      methods.put("l-curve", p -> p.fit(Estimators.lCurve()));
      methods.put("empirical-bayes", p -> p.fit(Estimators.empiricalBayes()));
      methods.put("sure-lambda", p -> p.fit(Estimators.sureLambda()));
      methods.put("sure-kernel", p -> p.fit(Estimators.sureKernel(3, true)));
    }
    if (this == NOISE) {
      methods.put(
          "sure-kernel, residual",
          p ->
              p.fit(
                  Estimators.sureKernel(3, true),
                  Noise.residual(p.equations(), null, Monitor.SILENT)));
    }
    return methods;
  }
}
