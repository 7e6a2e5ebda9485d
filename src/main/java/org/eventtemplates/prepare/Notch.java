package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * A signal less its mains hum. In segments of 50 cycles, which overlap by half and fade into each
 * other, each harmonic is fitted as a sinusoid whose amplitude and phase may change steadily. A fit
 * uses only the samples that are there, so unlike a filter it does not ring at edges and gaps.
 */
final class Notch implements Signal {
  private static final int CYCLES = 50;
  private static final int MOST_HARMONICS = 20;
  private static final int MOST_VALUES = 1 << 24;

  /** A level and a slope come first. They keep drift out of the hum, and are not subtracted. */
  private static final int SLOW = 2;

  private static final int PER_HARMONIC = 4;

  /** Settles the columns that the samples leave open, such as a sine at the Nyquist frequency. */
  private static final double RIDGE = 1e-9;

  private final Signal source;
  private final Runs runs;
  private final BitSet excluded;
  private final int hop;
  private final double[] fade;
  private final double[][] basis;
  private final Map<BitSet, double[][]> inverses = new ConcurrentHashMap<>();

  private Notch(Recording recording, double cyclesPerSample) {
    source = recording.signal();
    runs = recording.runs();
    excluded = recording.excluded();
    int longest = 1;
    for (int run = 0; run < runs.count(); run++) {
      longest = Math.max(longest, runs.end(run) - runs.start(run));
    }
    hop = (int) Math.min(Math.rint(CYCLES / 2.0 / cyclesPerSample), (longest + 1) / 2);
    int length = 2 * hop;
    int affordable = Math.max(1, Math.min(MOST_HARMONICS, MOST_VALUES / PER_HARMONIC / length));
    int harmonics = (int) Math.min(affordable, 0.5 / cyclesPerSample + 1e-9);
    fade = new double[length];
    basis = Dense.zeros(SLOW + PER_HARMONIC * harmonics, length);
    for (int i = 0; i < length; i++) {
      double time = (i + 0.5) / hop - 1;
      fade[i] = Math.pow(Math.cos(Math.PI * time / 2), 2);
      basis[0][i] = 1;
      basis[1][i] = time;
      for (int k = 1, row = SLOW; k <= harmonics; k++, row += PER_HARMONIC) {
        basis[row][i] = Math.cos(2 * Math.PI * k * cyclesPerSample * i);
        basis[row + 1][i] = Math.sin(2 * Math.PI * k * cyclesPerSample * i);
        basis[row + 2][i] = time * basis[row][i];
        basis[row + 3][i] = time * basis[row + 1][i];
      }
    }
  }

  /** A recording, whose missing samples are all excluded, without hum at this frequency in Hz. */
  static Recording remove(Recording recording, double hertz, Monitor monitor) {
    double rate = recording.rate();
    if (hertz > rate / 2) {
      double alias = Math.abs(hertz - rate * Math.rint(hertz / rate));
      throw new InputException(
          "A recording at "
              + Words.number(rate, 6)
              + " Hz holds only frequencies up to "
              + Words.number(rate / 2, 6)
              + " Hz, so it has no hum at "
              + Words.number(hertz, 6)
              + " Hz. Leave out "
              + PreparationSettings.NOTCH
              + (alias > 0
                  ? ", or give " + Words.number(alias, 6) + ", to which hum would fold."
                  : "."));
    }
    Signal clean = new Notch(recording, hertz / rate);
    return recording.withSignal(Storage.kept(clean, recording, "Removing hum", monitor));
  }

  @Override
  public int channels() {
    return source.channels();
  }

  @Override
  public int samples() {
    return source.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    source.read(channel, from, count, out, at);
    double[] hum = new double[fade.length];
    for (int start = from, end; start < from + count; start = end) {
      int run = runs.indexOf(start);
      int origin = runs.start(run);
      end = Math.min(from + count, runs.end(run));
      // The fades tile the run. At its ends a segment moves inwards, so that it stays whole.
      for (int first = origin + ((start - origin) / hop - 1) * hop; first < end; first += hop) {
        int fitted = Math.max(origin, Math.min(first, runs.end(run) - fade.length));
        fit(channel, fitted, Math.min(fade.length, runs.end(run) - fitted), hum);
        for (int t = Math.max(start, first); t < Math.min(end, first + fade.length); t++) {
          out[at + t - from] -= fade[t - first] * hum[t - fitted];
        }
      }
    }
  }

  /** Fills x with the hum in a segment that has {@code count} samples. */
  private void fit(int channel, int from, int count, double[] x) {
    BitSet gone = excluded.get(from, from + count);
    gone.set(count, x.length);
    double[] products = new double[basis.length];
    if (x.length - gone.cardinality() >= 2 * basis.length) {
      source.read(channel, from, count, x, 0);
      Vectors.shift(x, -x[gone.nextClearBit(0)], 0, count);
      gone.stream().forEach(i -> x[i] = 0);
      Arrays.setAll(products, k -> Vectors.dot(basis[k], x));
    }
    double[][] inverse = inverses.computeIfAbsent(gone, this::inverse);
    double[] amplitudes =
        Arrays.stream(inverse).mapToDouble(row -> Vectors.dot(row, products)).toArray();
    Arrays.fill(x, 0);
    Vectors.combine(x, amplitudes, basis, SLOW, basis.length, 0, count);
  }

  private double[][] inverse(BitSet gone) {
    double[][] kept = Dense.copy(basis);
    for (double[] row : kept) {
      gone.stream().forEach(i -> row[i] = 0);
    }
    double[][] gram = Dense.outer(kept);
    for (int k = 0; k < gram.length; k++) {
      gram[k][k] += RIDGE * fade.length;
    }
    return Cholesky.inPlace(gram).orElseThrow(IllegalStateException::new).inverse();
  }
}
