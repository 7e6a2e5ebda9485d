package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** Signals with the same channels, end to end. */
final class JoinedSignal implements Signal {
  private final List<Signal> parts;
  private final int[] starts;

  private JoinedSignal(List<Signal> parts) {
    this.parts = parts.stream().filter(part -> part.samples() > 0).collect(Collectors.toList());
    this.starts = new int[this.parts.size() + 1];
    for (int i = 0; i < this.parts.size(); i++) {
      starts[i + 1] = starts[i] + this.parts.get(i).samples();
    }
  }

  /** The joined signal; movies stay a movie that can be read frame by frame. */
  static Signal of(List<Signal> parts) {
    JoinedSignal joined = new JoinedSignal(parts);
    if (joined.parts.isEmpty()) {
      return parts.get(0);
    }
    boolean movies = parts.stream().allMatch(FrameSignal.class::isInstance);
    return movies ? new FrameSignal(joined.new JoinedFrames()) : joined;
  }

  @Override
  public int channels() {
    return parts.get(0).channels();
  }

  @Override
  public int samples() {
    return starts[parts.size()];
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    for (int t = from, part = partOf(from); t < from + count; t = starts[++part]) {
      int length = Math.min(from + count, starts[part + 1]) - t;
      parts.get(part).read(channel, t - starts[part], length, out, at + t - from);
    }
  }

  private int partOf(int sample) {
    int found = Arrays.binarySearch(starts, sample);
    return found >= 0 ? found : -found - 2;
  }

  private final class JoinedFrames implements Frames {
    @Override
    public int pixels() {
      return channels();
    }

    @Override
    public int count() {
      return samples();
    }

    @Override
    public boolean mayHaveMissing() {
      return parts.stream().anyMatch(part -> ((FrameSignal) part).frames().mayHaveMissing());
    }

    @Override
    public Trace frame(int index) {
      int part = partOf(index);
      return ((FrameSignal) parts.get(part)).frames().frame(index - starts[part]);
    }
  }
}
