package org.eventtemplates.model;

import java.util.ArrayList;
import java.util.List;

/** A signal stored channel by channel. */
final class TraceSignal implements Signal {
  private final int samples;
  private final List<Trace> traces;

  TraceSignal(int samples, List<Trace> traces) {
    this.samples = samples;
    this.traces = new ArrayList<>(traces);
  }

  @Override
  public int channels() {
    return traces.size();
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    traces.get(channel).read(from, count, out, at);
  }

  @Override
  public Signal select(int[] channels) {
    List<Trace> chosen = new ArrayList<>();
    for (int channel : channels) {
      chosen.add(traces.get(channel));
    }
    return new TraceSignal(samples, chosen);
  }
}
