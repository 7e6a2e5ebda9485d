package org.eventtemplates.io;

import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Recording;

/** The statistics of one channel, in its own unit and over the samples that are not missing. */
public final class ChannelSummary {
  private static final int BLOCK = 4096;

  private final Channel channel;
  private final double rate;
  private final int samples;
  private int present;
  private double mean;
  private double squares;

  private ChannelSummary(Channel channel, double rate, int samples) {
    this.channel = channel;
    this.rate = rate;
    this.samples = samples;
  }

  /** The statistics of a recording's channel, by Welford's update, which a large offset spares. */
  public static ChannelSummary of(Recording recording, int index) {
    int samples = recording.signal().samples();
    ChannelSummary summary =
        new ChannelSummary(recording.channels().get(index), recording.rate(), samples);
    double[] block = new double[Math.min(BLOCK, samples)];
    for (int from = 0; from < samples; from += BLOCK) {
      int count = Math.min(BLOCK, samples - from);
      recording.signal().read(index, from, count, block, 0);
      for (int i = 0; i < count; i++) {
        summary.add(block[i]);
      }
    }
    return summary;
  }

  private void add(double value) {
    if (Double.isFinite(value)) {
      double step = value - mean;
      mean += step / ++present;
      squares += step * (value - mean);
    }
  }

  /** The name and unit. */
  public Channel channel() {
    return channel;
  }

  /** The rate in Hz of the samples that these statistics describe. */
  public double rate() {
    return rate;
  }

  /** The number of samples, missing ones included. */
  public int samples() {
    return samples;
  }

  /** The number of missing samples. */
  public int missing() {
    return samples - present;
  }

  /** The mean; NaN if every sample is missing. */
  public double mean() {
    return present == 0 ? Double.NaN : mean;
  }

  /** The population standard deviation; NaN if every sample is missing. */
  public double sd() {
    return Math.sqrt(squares / present);
  }
}
