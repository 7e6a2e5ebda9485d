package org.eventtemplates.inference.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.BinnedTime;
import org.eventtemplates.whiten.internal.ChannelNoise;
import org.eventtemplates.whiten.internal.ChannelSample;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.TimeWhitener;
import org.eventtemplates.whiten.internal.WhitenedFit;

/** The whitened fit that inference rests on: with tails, and with bursts weighted down. */
final class UnbiasedFit {
  final WhitenedFit fit;
  final BitSet noisy;
  final int[] classes;
  final List<TemporalNoise> noises;
  final List<TimeWhitener> whiteners;

  /** The mean squared correlation between the noise of two channels. */
  final double squaredCorrelation;

  UnbiasedFit(NormalEquations equations, LagNodes nodes, DoubleConsumer progress) {
    // The fastest cosines have little weight in a test, so a slot may span a whole step of the
    // nodes.
    BinnedTime time = BinnedTime.of(equations.design(), nodes, equations.channels(), 1);
    BinnedDesign design = new BinnedDesign(time, nodes, true);
    BinnedSignal data = design.data(equations).held();
    noisy = ChannelSample.noisy(equations);
    double work = ChannelNoise.work(equations.design(), nodes);
    ChannelNoise noise =
        new ChannelNoise(design, data, noisy, work, true, () -> progress.accept(0));
    classes = noise.classes;
    noises = noise.colours;
    squaredCorrelation = noise.squaredCorrelation();
    fit = noise.fit(design, data, progress);
    whiteners = fit.whiteners();
  }
}
