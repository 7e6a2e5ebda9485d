package org.eventtemplates.io.edf;

import java.nio.file.Path;
import java.util.function.BiFunction;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;

/** What the header says about one signal, and where its samples lie in each data record. */
final class SignalHeader {
  final String label;
  final String unit;

  /** Samples in each data record. */
  final int samples;

  /** Samples of other signals before these in each data record. */
  final long start;

  private final Path file;

  /** Physical minimum and maximum, then digital; parsed only for the signals that are read. */
  private final String[] range = new String[4];

  /** A signal from its fields, each found by the width of those before it and its own width. */
  SignalHeader(Path file, BiFunction<Integer, Integer, String> field, long start) {
    this.file = file;
    this.start = start;
    label = field.apply(0, 16);
    unit = field.apply(96, 8);
    for (int i = 0; i < range.length; i++) {
      range[i] = field.apply(104 + 8 * i, 8);
    }
    String what = "the number of samples in a record of " + Text.quote(label);
    samples =
        Limits.check(
            file, "samples", Text.whole(file, what, field.apply(216, 8), 0), Limits.SAMPLES);
  }

  boolean isAnnotations() {
    return label.equals("EDF Annotations") || label.equals("BDF Annotations");
  }

  /** The samples in physical units; as they are stored, with a warning, if a range is empty. */
  Trace calibrated(Counts counts, Monitor monitor) {
    double[] ends = new double[range.length];
    for (int i = 0; i < ends.length; i++) {
      String what = (i < 2 ? "the physical" : "the digital") + " range of " + Text.quote(label);
      ends[i] = Text.number(file, what, range[i]);
    }
    double gain = (ends[1] - ends[0]) / (ends[3] - ends[2]);
    double offset = ends[0] - ends[2] * gain;
    if (gain == 0 || !(Math.abs(gain * (1 << 23)) + Math.abs(offset) < Limits.MAGNITUDE)) {
      monitor.warn(
          file
              + ": channel "
              + Text.quote(label)
              + " has no usable physical and digital range, so its values are raw counts.");
      return counts.trace(1, 0, Counts.ALL_VALID);
    }
    return counts.trace(gain, offset, Counts.ALL_VALID);
  }
}
