package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.Random;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/**
 * Every method's fit to one draw. Its arrays have the zero template first, then the estimators; the
 * zero template's warning is that of the draw's design or noise.
 */
final class Attempt {
  final double[] errors;
  final double[][] kernels;
  final String[] failures;
  final String[] warnings;

  private final Protocol protocol;
  private final Runnable heartbeat;
  private NoiseModel noise;

  /** The heartbeat runs whenever a fit reports progress, and may cancel the work. */
  Attempt(Protocol protocol, Runnable heartbeat) {
    int methods = 1 + protocol.estimators.size();
    this.protocol = protocol;
    this.heartbeat = heartbeat;
    this.errors = new double[methods];
    this.kernels = new double[methods][];
    this.failures = new String[methods];
    this.warnings = new String[methods];
  }

  void run(Trials trials, int count, Random random) {
    Trials.Trial trial;
    try {
      trial = trials.draw(count, random, monitor(0));
    } catch (InputException e) {
      Arrays.fill(failures, e.getMessage());
      return;
    }
    double[][] zero = new double[trial.equations.design().unknowns()][];
    Arrays.fill(zero, new double[trial.equations.channels()]);
    errors[0] = trial.error.applyAsDouble(zero);
    int method = 1;
    for (Estimator estimator : protocol.estimators.values()) {
      try {
        fit(trial, estimator, method);
      } catch (InputException e) {
        failures[method] = e.getMessage();
      }
      method++;
    }
    // Attempts outlive their draws, and a noise model holds on to the equations it has served.
    noise = null;
  }

  private void fit(Trials.Trial trial, Estimator estimator, int method) {
    if (estimator.needsNoise() && noise == null) {
      noise = protocol.noise.apply(trial.equations, monitor(0));
    }
    Fit fit =
        estimator.fit(trial.equations, estimator.needsNoise() ? noise : null, monitor(method));
    errors[method] = trial.error.applyAsDouble(fit.values());
    kernels[method] = fit.kernel().orElse(null);
    if (!Double.isFinite(errors[method])) {
      failures[method] = "Its templates are not finite.";
    }
  }

  private Monitor monitor(int method) {
    return new Monitor() {
      @Override
      public synchronized void warn(String message) {
        warnings[method] = warnings[method] == null ? message : warnings[method];
      }

      @Override
      public void progress(String stage, double fraction) {
        heartbeat.run();
      }
    };
  }
}
