package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.BinnedTime;
import org.eventtemplates.whiten.internal.ChannelNoise;
import org.eventtemplates.whiten.internal.ChannelSample;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedFit;

/**
 * Generalized least squares. It is computed as a correction to ordinary least squares, from its
 * residual, so what the design does not determine stays as it is there.
 */
final class Gls {
  private static final String STAGE = "Whitening the noise";

  private Gls() {}

  /**
   * Fits under the model's colour; under each class of channels' own if that came from the
   * residual.
   */
  static Fit fit(NormalEquations equations, NoiseModel model, Monitor monitor) {
    Fit plain = Tikhonov.unpenalised(equations);
    BitSet noisy = ChannelSample.noisy(equations);
    if (noisy.isEmpty() || model.variance() == 0) {
      return new Fit(Method.GLS.key(), plain.design(), plain.coefficients(), plain.spread());
    }
    if (FilteredGls.suits(equations)) {
      return FilteredGls.fit(equations, model, monitor);
    }
    int[] lengths = equations.design().lengths();
    LagNodes lags = new LagNodes(lengths, lengths);
    BinnedTime time = new BinnedTime(equations.design(), 1, equations.channels());
    BinnedDesign design = new BinnedDesign(time, lags, false);
    boolean learned = model.isFromResidual();
    ChannelNoise noise =
        learned
            ? new ChannelNoise(
                design,
                design.data(equations).held(),
                noisy,
                ChannelNoise.work(equations.design(), lags),
                false,
                () -> monitor.progress(STAGE, 0))
            : new ChannelNoise(
                TemporalNoise.given(time, model::autocovariance), equations.channels());
    WhitenedFit fit =
        noise.fit(
            design,
            BinnedSignal.of(time, equations.olsResidual()),
            share -> monitor.progress(STAGE, share));
    double[][] coefficients = fit.values();
    Dense.add(coefficients, 1, equations.ols());
    double[] variances =
        learned ? variances(equations, fit, noise) : Uncertainty.channelVariances(equations, model);
    Spread spread =
        new NodeSpread(
            rows -> {
              double[][] ofClass = new double[noise.colours.size()][];
              Arrays.setAll(ofClass, k -> rows.apply(lags, fit.system(k).determinedCovariance()));
              double[][] out = Dense.zeros(ofClass[0].length, variances.length);
              for (int i = 0; i < out.length; i++) {
                int row = i;
                Arrays.setAll(out[i], c -> ofClass[noise.classes[c]][row] * variances[c]);
              }
              return out;
            });
    return new Fit(Method.GLS.key(), equations.design(), coefficients, spread);
  }

  /** Each channel's noise variance, in the unit of its class's whitener. */
  private static double[] variances(
      NormalEquations equations, WhitenedFit fit, ChannelNoise noise) {
    double freedom = equations.design().usedSamples() - equations.rank() - equations.driftRank();
    double[] passed = noise.colours.stream().mapToDouble(TemporalNoise::passed).toArray();
    double[] squares = fit.whitenedSquares();
    Arrays.setAll(squares, c -> squares[c] / freedom / passed[noise.classes[c]]);
    return squares;
  }
}
