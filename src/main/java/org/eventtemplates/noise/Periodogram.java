package org.eventtemplates.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;

/**
 * Bartlett's estimate of an autocovariance: the mean periodogram of blocks, which is positive
 * semidefinite by construction. Blocks are a window long when data are scarce, and up to a few
 * windows when there is plenty, which lessens the taper's bias.
 */
final class Periodogram {
  /** Blocks wanted before they are made longer, and kept however many channels there are. */
  private static final int ENOUGH_BLOCKS = 32;

  /** Values past which more blocks change the estimate by well under a percent. */
  private static final long ENOUGH_VALUES = 1 << 21;

  private static final long MOST_VALUES = 1 << 23;
  private static final int CHANNELS_AT_ONCE = 256;

  private final List<int[]> blocks = new ArrayList<>();
  private int longest;

  Periodogram(List<int[]> stretches, int window) {
    long total = stretches.stream().mapToLong(s -> s[1] - s[0]).sum();
    long least = Math.max(window, Math.min(Math.max(2L * window, 256), total / ENOUGH_BLOCKS));
    // Blocks of up to half a transform waste none of it.
    long most = Fourier.size((int) least);
    for (int[] stretch : stretches) {
      long length = stretch[1] - stretch[0];
      long count = Math.max(1, Math.min(length / window, (length + most - 1) / most));
      for (long i = 0; i < count; i++) {
        int from = (int) (stretch[0] + i * length / count);
        int to = (int) (stretch[0] + (i + 1) * length / count);
        blocks.add(new int[] {from, to});
        longest = Math.max(longest, to - from);
      }
    }
  }

  /**
   * For each row of weights, the autocovariance up to a factor, summed over channels with those.
   */
  double[][] autocovariances(Signal signal, double[]... weights) {
    List<int[]> chosen = evenlySpaced((long) signal.channels() * longest);
    int size = Fourier.size(2 * longest - 1);
    double[][] totals = Dense.zeros(weights.length, size);
    for (int first = 0; first < signal.channels(); first += CHANNELS_AT_ONCE) {
      int base = first;
      double[][] powers = new double[Math.min(CHANNELS_AT_ONCE, signal.channels() - first)][];
      Parallel.forEach(powers.length, i -> powers[i] = power(signal, base + i, chosen, size));
      Dense.addProduct(totals, 1, Dense.slice(weights, first, first + powers.length), powers);
    }
    for (int i = 0; i < totals.length; i++) {
      // Two real blocks share each transform; their cross terms end up in the imaginary part.
      Fourier.undoShuffled(new double[][] {totals[i], new double[size]});
    }
    return Dense.slice(totals, 0, longest);
  }

  private List<int[]> evenlySpaced(long valuesPerBlock) {
    long floor = Math.max(2, Math.min(ENOUGH_BLOCKS, MOST_VALUES / valuesPerBlock));
    long count = Math.min(blocks.size(), Math.max(floor, ENOUGH_VALUES / valuesPerBlock));
    List<int[]> chosen = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      chosen.add(blocks.get((int) ((2 * i + 1) * blocks.size() / (2 * count))));
    }
    return chosen;
  }

  private static double[] power(Signal signal, int channel, List<int[]> blocks, int size) {
    double[] power = new double[size];
    double[][] pair = Dense.zeros(2, size);
    for (int b = 0; b < blocks.size(); b += 2) {
      for (int half = 0; half < 2; half++) {
        Arrays.fill(pair[half], 0);
        if (b + half < blocks.size()) {
          int[] block = blocks.get(b + half);
          signal.read(channel, block[0], block[1] - block[0], pair[half], 0);
        }
      }
      Fourier.toShuffled(pair[0], pair[1]);
      Vectors.addProducts(power, pair[0], pair[0], 0, size);
      Vectors.addProducts(power, pair[1], pair[1], 0, size);
    }
    return power;
  }
}
