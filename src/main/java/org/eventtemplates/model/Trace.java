package org.eventtemplates.model;

/**
 * The samples of one channel, in physical units; NaN marks a missing sample. The factories wrap
 * their arrays without copying, so a recording takes no more memory than its file.
 */
@FunctionalInterface
public interface Trace {
  /** Copies {@code count} samples from {@code from} on into {@code out} at {@code at}. */
  void read(int from, int count, double[] out, int at);

  /** A trace over doubles. */
  static Trace of(double[] values) {
    return (from, count, out, at) -> System.arraycopy(values, from, out, at, count);
  }

  /** A trace of {@code values[i] * gain}. */
  static Trace of(float[] values, double gain) {
    return (from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        out[at + i] = values[from + i] * gain;
      }
    };
  }

  /**
   * A trace of {@code values[i] * gain + offset}, missing where the value equals {@code invalid}.
   * Pass an {@code invalid} outside the range of a short if the format has none.
   */
  static Trace of(short[] values, double gain, double offset, int invalid) {
    return (from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        short value = values[from + i];
        out[at + i] = value == invalid ? Double.NaN : value * gain + offset;
      }
    };
  }

  /** The same over ints; an {@code invalid} outside their range marks nothing. */
  static Trace of(int[] values, double gain, double offset, long invalid) {
    return (from, count, out, at) -> {
      for (int i = 0; i < count; i++) {
        int value = values[from + i];
        out[at + i] = value == invalid ? Double.NaN : value * gain + offset;
      }
    };
  }
}
