package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;

/** The noise of every channel: a few classes of like spectrum, each with its own colour. */
public final class ChannelNoise {
  private static final int MOST_CLASSES = 8;

  /** The channels that the noise is learned from: over all classes, and in one. */
  private static final int SAMPLED_CHANNELS = 96;

  private static final int SAMPLED_IN_A_CLASS = 32;

  /** Multiply-adds for the matrices of all classes, past which there are fewer of them. */
  private static final double CLASS_WORK = 5e8;

  /** The class of each channel. It must not be changed. */
  public final int[] classes;

  /** The noise of each class. */
  public final List<TemporalNoise> colours = new ArrayList<>();

  private double squaredCorrelation;

  /** One known noise for all channels. */
  public ChannelNoise(TemporalNoise known, int channels) {
    classes = new int[channels];
    colours.add(known);
  }

  /**
   * Learns from the channels that have noise.
   *
   * @param work the {@link #work} of the fit that the classes are for
   * @param weigh whether to weigh bursts down
   */
  public ChannelNoise(
      BinnedDesign design,
      BinnedSignal data,
      BitSet noisy,
      double work,
      boolean weigh,
      Runnable tick) {
    classes = new int[data.channels()];
    if (noisy.isEmpty()) {
      colours.add(TemporalNoise.white(design.time));
      return;
    }
    double affordable =
        Math.max(CLASS_WORK / work, data.channels() / (double) design.nodes().size());
    List<int[]> members =
        NoiseClasses.of(data, noisy.stream().toArray(), (int) Math.min(MOST_CLASSES, affordable));
    int sampled = Math.min(SAMPLED_IN_A_CLASS, SAMPLED_CHANNELS / members.size());
    int[][] samples =
        members.stream().map(own -> ChannelSample.evenly(own, sampled)).toArray(int[][]::new);
    int[] all = Arrays.stream(samples).flatMapToInt(Arrays::stream).toArray();
    TemporalNoise pooled = TemporalNoise.learn(design, data.select(all), weigh, tick);
    squaredCorrelation = pooled.squaredCorrelation();
    for (int k = 0, first = 0; k < samples.length; first += samples[k++].length) {
      int[] own = IntStream.range(first, first + samples[k].length).toArray();
      colours.add(samples.length == 1 ? pooled : pooled.of(own));
      for (int channel : members.get(k)) {
        classes[channel] = k;
      }
    }
  }

  /** About the multiply-adds that the matrix of one class takes. */
  public static double work(Design design, LagNodes nodes) {
    double rows = design.usedSamples() / (double) BinnedTime.width(design, nodes);
    double reached = 0;
    for (int m = 0; m < nodes.terms(); m++) {
      double covered =
          (double) design.onsets(m).length * design.window(m).length() / design.usedSamples();
      reached += Math.min(1, 2 * covered) * nodes.count(m);
    }
    return rows * reached * reached / 2 + Math.pow(nodes.size(), 3);
  }

  /** The mean squared correlation between the noise of two channels; 0 unless it was learned. */
  public double squaredCorrelation() {
    return squaredCorrelation;
  }

  /** The fit of each channel under the noise of its class. */
  public WhitenedFit fit(BinnedDesign design, BinnedSignal data, DoubleConsumer progress) {
    List<TimeWhitener> whiteners =
        colours.stream().map(TemporalNoise::whitener).collect(Collectors.toList());
    return new WhitenedFit(design, data, whiteners, classes, progress);
  }
}
