package org.eventtemplates.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.BinnedTime;
import org.eventtemplates.whiten.internal.ChannelSample;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.NoiseClasses;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.TimeWhitener;
import org.eventtemplates.whiten.internal.WhitenedFit;

/** The whitened fit that inference rests on: bursts weighted down, and a filter for each class. */
final class UnbiasedFit {
  private static final int MOST_CLASSES = 8;

  /** The channels that the noise is learned from, over all classes. */
  private static final int SAMPLED_CHANNELS = 96;

  /** Multiply-adds for the matrices of all classes, past which there are fewer of them. */
  private static final double CLASS_WORK = 5e8;

  final WhitenedFit fit;
  final BitSet noisy;
  final int[] classes;
  final List<TemporalNoise> noises = new ArrayList<>();
  final List<TimeWhitener> whiteners;

  /** The mean squared correlation between the noise of two channels. */
  final double squaredCorrelation;

  UnbiasedFit(NormalEquations equations, LagNodes nodes, DoubleConsumer progress) {
    BinnedTime time = BinnedTime.of(equations.design(), nodes, equations.channels());
    BinnedDesign design = new BinnedDesign(time, nodes, true);
    BinnedSignal data = design.data(equations).held();
    noisy = ChannelSample.noisy(equations);
    classes = new int[equations.channels()];
    if (noisy.isEmpty()) {
      noises.add(TemporalNoise.white(time));
      squaredCorrelation = 0;
    } else {
      double work = work(equations.design(), nodes);
      int most =
          (int)
              Math.min(
                  MOST_CLASSES,
                  Math.max(CLASS_WORK / work, equations.channels() / (double) nodes.size()));
      List<int[]> members = NoiseClasses.of(data, noisy.stream().toArray(), most);
      int[][] samples =
          members.stream()
              .map(own -> ChannelSample.evenly(own, SAMPLED_CHANNELS / members.size()))
              .toArray(int[][]::new);
      int[] all = Arrays.stream(samples).flatMapToInt(Arrays::stream).toArray();
      TemporalNoise pooled =
          TemporalNoise.learn(design, data.select(all), true, () -> progress.accept(0));
      squaredCorrelation = pooled.squaredCorrelation();
      for (int k = 0, first = 0; k < samples.length; first += samples[k++].length) {
        int[] own = IntStream.range(first, first + samples[k].length).toArray();
        noises.add(samples.length == 1 ? pooled : pooled.of(own));
        for (int channel : members.get(k)) {
          classes[channel] = k;
        }
      }
    }
    whiteners = noises.stream().map(TemporalNoise::whitener).collect(Collectors.toList());
    fit = new WhitenedFit(design, data, whiteners, classes, progress);
  }

  /** About the multiply-adds that the matrix of one class takes. */
  static double work(Design design, LagNodes nodes) {
    double rows = design.usedSamples() / (double) BinnedTime.width(design, nodes);
    double reached = 0;
    for (int m = 0; m < nodes.terms(); m++) {
      double covered =
          (double) design.onsets(m).length * design.window(m).length() / design.usedSamples();
      reached += Math.min(1, 2 * covered) * nodes.count(m);
    }
    return rows * reached * reached / 2 + Math.pow(nodes.size(), 3);
  }
}
