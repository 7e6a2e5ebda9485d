package org.eventtemplates.fitting.checks.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.MethodSettings;

/**
 * Warns where a method that minimised SURE cannot show that it beats a flat line.
 *
 * <p>SURE estimates the error of templates F = H·OLS less that of zeros. With e the error of OLS
 * and V its covariance, the estimate is off by 2·tr(H·V) − 2⟨F, e⟩. The variance of that is
 * 4·(E[Fᵀ·V·F] + tr(H·V·H·V)). The first part is that of ⟨F, OLS⟩ for a fixed F, which {@link
 * ErrorBars} gives. The second is at most the first, and reaches it where there is no response.
 * That is the case to be ruled out, so the first is doubled.
 */
final class NoisyRisk {
  /** The one-sided 95 % point of the normal distribution. */
  private static final double CLEAR = 1.645;

  private NoisyRisk() {}

  static void check(Examined examined, ErrorBars bars, Monitor monitor) {
    Fit fit = examined.fit;
    List<Fit> parts =
        fit.channelFits().isEmpty() ? Collections.singletonList(fit) : fit.channelFits();
    if (!parts.stream().allMatch(part -> part.risk().isPresent())) {
      return;
    }
    double risk = parts.stream().mapToDouble(part -> part.risk().getAsDouble()).sum();
    double[][] judged = judged(fit, parts.get(0));
    double error = 2 * Math.sqrt(2) * bars.error(judged);
    monitor.record(risk, "risk", "estimate");
    monitor.record(error, "risk", "standardError");
    if (Dense.inner(judged, judged) > 0 && risk + CLEAR * error > 0) {
      monitor.warn(
          "The risk estimate that chose the regularizer is too noisy to trust: within its error,"
              + " these templates may be further from the truth than a flat line. Use "
              + MethodSettings.METHOD.set(Method.JOINT.key())
              + ", which is made for few events and much noise.");
    }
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
