package org.eventtemplates.fitting.checks.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.estimate.search.internal.KernelSearch;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.settings.internal.MethodSettings;

/**
 * Warns where a method that minimised SURE cannot show that it beats a flat line.
 *
 * <p>SURE estimates the error of templates F = H·OLS less that of zeros. With e the error of OLS
 * and V its covariance, the estimate is off by 2·tr(H·V) − 2⟨F, e⟩. The variance of that is
 * 4·(E[Fᵀ·V·F] + tr(H·V·H·V)). The first part is that of ⟨F, OLS⟩ for a fixed F, which {@link
 * ErrorBars} gives. The second is the part of the first that is due to the noise in F. It is taken
 * to be the same share as tr(H·V) is of ⟨F, OLS⟩, which is exact where all modes have one ratio of
 * response to noise.
 *
 * <p>Under slow noise that error is large even where the templates are good. So the cure is tried
 * before it is named: there is no warning if the joint estimator finds much the same.
 */
final class NoisyRisk {
  /** The standard errors beyond which a flat line has under one chance in ten of being better. */
  private static final double CLEAR = 1.28;

  /** Those within which a second opinion is taken, where one can be had in a moment. */
  private static final double DOUBTFUL = 2;

  /** The standard errors by which each value of that opinion is moved against the templates. */
  private static final double LEAN = 1.0 / 3;

  private NoisyRisk() {}

  static void check(Examined examined, NoiseModel noise, ErrorBars bars, Monitor monitor) {
    Fit fit = examined.fit;
    List<Fit> parts =
        fit.channelFits().isEmpty() ? Collections.singletonList(fit) : fit.channelFits();
    if (!parts.stream().allMatch(part -> part.risk().isPresent())) {
      return;
    }
    double risk = parts.stream().mapToDouble(part -> part.risk().getAsDouble()).sum();
    double[][] judged = judged(fit, parts.get(0));
    double energy = Dense.inner(judged, judged);
    // The risk is ‖F‖² − 2⟨F, OLS⟩ + 2·tr(H·V), which gives the trace.
    double noiseShare = 1 + (risk - energy) / (2 * Dense.inner(judged, examined.equations.ols()));
    double error =
        energy == 0
            ? 0
            : 2 * bars.error(judged) * Math.sqrt(1 + Math.max(0, Math.min(1, noiseShare)));
    monitor.record(risk, "risk", "estimate");
    monitor.record(error, "risk", "standardError");
    boolean affordable =
        !KernelSearch.isCostly(examined.design)
            && examined.equations.sample() == examined.equations;
    if (energy > 0
        && risk + (affordable ? DOUBTFUL : CLEAR) * error > 0
        && !(affordable && isBorneOut(examined, noise, bars, judged, monitor))) {
      monitor.warn(
          "The risk estimate that chose the regularizer is too noisy to trust: within its error,"
              + " these templates may be further from the truth than a flat line. Use "
              + MethodSettings.METHOD.set(Method.JOINT.key())
              + ", which is made for few events and much noise.");
    }
  }

  /** Whether some coefficients are nearer than a flat line to those of the joint estimator. */
  private static boolean isBorneOut(
      Examined examined, NoiseModel noise, ErrorBars bars, double[][] judged, Monitor monitor) {
    Monitor quiet =
        new Monitor() {
          @Override
          public void warn(String message) {}

          @Override
          public void progress(String stage, double fraction) {
            monitor.progress("Checking the templates", fraction);
          }
        };
    Fit second = Method.JOINT.estimator().fit(examined.equations, noise, quiet);
    int[] all = IntStream.range(0, judged.length).toArray();
    double[] channels = IntStream.range(0, judged[0].length).mapToDouble(bars::variance).toArray();
    double[][] variances = second.spread().variances(noise, channels, all, null);
    double margin = 0;
    for (int i = 0; i < judged.length; i++) {
      for (int c = 0; c < judged[i].length; c++) {
        double toward = Math.signum(judged[i][c]) * Math.sqrt(variances[i][c]);
        margin += judged[i][c] * (2 * (second.coefficients()[i][c] - LEAN * toward) - judged[i][c]);
      }
    }
    return margin > 0;
  }

  /** The coefficients that the risk is about, with zeros for the rest. */
  private static double[][] judged(Fit fit, Fit learned) {
    BitSet terms = learned.termsSetAside();
    BitSet channels = learned.channelsSetAside();
    if (terms.isEmpty() && channels.isEmpty()) {
      return fit.coefficients();
    }
    double[][] rows = Dense.copy(fit.coefficients());
    for (int term : terms.stream().toArray()) {
      int first = fit.design().offset(term);
      Arrays.fill(rows, first, first + fit.design().lengths()[term], new double[rows[0].length]);
    }
    channels.stream().forEach(c -> Arrays.stream(rows).forEach(row -> row[c] = 0));
    return rows;
  }
}
