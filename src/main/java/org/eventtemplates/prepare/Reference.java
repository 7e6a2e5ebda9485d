package org.eventtemplates.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.PreparationSettings;

/** Subtracts from every channel, sample by sample, the mean of some or all of them. */
final class Reference {
  private Reference() {}

  /** The recording less the mean of all its channels or pixels. */
  static Recording average(Recording recording) {
    Signal signal = recording.signal();
    if (signal.channels() < 2) {
      throw new InputException(
          "One channel less its own average is zero. Fit more channels, or name the reference"
              + " channels in "
              + PreparationSettings.REREFERENCE
              + ".");
    }
    if (!(signal instanceof FrameSignal)) {
      return less(recording, mean(signal));
    }
    Frames frames = ((FrameSignal) signal).frames();
    double[] mean = new double[frames.count()];
    ThreadLocal<double[]> buffers = ThreadLocal.withInitial(() -> new double[frames.pixels()]);
    Parallel.forEach(
        mean.length,
        t -> {
          frames.frame(t).read(0, frames.pixels(), buffers.get(), 0);
          mean[t] = Vectors.sum(buffers.get()) / frames.pixels();
        });
    return less(recording, mean);
  }

  /** The recording less the mean of these of its channels or side signals. */
  static Recording named(Recording recording, List<String> names) {
    List<String> own =
        recording.channels().stream().map(Channel::name).collect(Collectors.toList());
    List<Trace> traces = new ArrayList<>();
    for (String name : names) {
      int channel = own.indexOf(name);
      if (channel < 0 && !recording.sideSignals().containsKey(name)) {
        throw new InputException("There is no channel \"" + name + "\" to take as the reference.");
      }
      traces.add(
          channel < 0
              ? recording.sideSignals().get(name)
              : (from, count, out, at) -> recording.signal().read(channel, from, count, out, at));
    }
    return less(recording, mean(Signal.of(recording.signal().samples(), traces)));
  }

  private static double[] mean(Signal signal) {
    double[] mean = new double[signal.samples()];
    double[] x = new double[mean.length];
    for (int channel = 0; channel < signal.channels(); channel++) {
      signal.read(channel, 0, x.length, x, 0);
      Vectors.add(mean, 1, x, 0, x.length);
    }
    for (int t = 0; t < mean.length; t++) {
      mean[t] /= signal.channels();
    }
    return mean;
  }

  private static Recording less(Recording recording, double[] reference) {
    if (Units.examples(recording).size() > 1) {
      throw new InputException(
          "The channels are in different units, so they have no common reference: "
              + Units.describe(recording)
              + ". Fit one kind, with "
              + InputSettings.CHANNELS
              + ".");
    }
    Signal signal = recording.signal();
    if (signal instanceof FrameSignal) {
      return recording.withSignal(
          new FrameSignal(new Referenced(((FrameSignal) signal).frames(), reference)));
    }
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < signal.channels(); c++) {
      int channel = c;
      traces.add(
          (from, count, out, at) -> {
            signal.read(channel, from, count, out, at);
            for (int i = 0; i < count; i++) {
              out[at + i] -= reference[from + i];
            }
          });
    }
    return recording.withSignal(Signal.of(reference.length, traces));
  }

  private static final class Referenced implements Frames {
    private final Frames source;
    private final double[] reference;

    Referenced(Frames source, double[] reference) {
      this.source = source;
      this.reference = reference;
    }

    @Override
    public int pixels() {
      return source.pixels();
    }

    @Override
    public int count() {
      return source.count();
    }

    @Override
    public boolean mayHaveMissing() {
      return source.mayHaveMissing() || !Double.isFinite(Vectors.sum(reference));
    }

    @Override
    public Trace frame(int index) {
      Trace frame = source.frame(index);
      return (from, count, out, at) -> {
        frame.read(from, count, out, at);
        Vectors.shift(out, -reference[index], at, at + count);
      };
    }
  }
}
