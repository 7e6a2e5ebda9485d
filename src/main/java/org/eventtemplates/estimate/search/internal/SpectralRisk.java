package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;

/**
 * A model of {@link Loss} for a symmetric kernel of n taps, at O(n·P·M·C) a kernel. It shows the
 * search where to look, and the exact risk has the last word.
 *
 * <p>Such a kernel's convolution T of a template that is mirrored at its ends is diagonal in the
 * cosine basis. The valid convolution lacks T's first and last rows, which takes a term of low rank
 * off Tᵀ·T, among the even modes and among the odd ones. Woodbury's identity puts that back
 * exactly, so the window's edges are right; only the leakage of A and W between frequencies is
 * ignored.
 */
final class SpectralRisk {
  final List<CosineModes> groups = new ArrayList<>();

  /** The norm of the part of A that is ignored, as a share of A's. */
  final double leakage;

  private final List<ModeHalf> halves = new ArrayList<>();

  SpectralRisk(Loss risk, Design design) {
    int[] lengths = design.lengths();
    BlockMatrix inverse = risk.system.solver().inverseBlocks();
    for (int length : Arrays.stream(lengths).distinct().toArray()) {
      int[] offsets =
          IntStream.range(0, lengths.length)
              .filter(m -> lengths[m] == length)
              .map(design::offset)
              .toArray();
      CosineModes modes = new CosineModes(risk, inverse, offsets, length);
      groups.add(modes);
      for (int parity = 0; parity < Math.min(2, length); parity++) {
        halves.add(new ModeHalf(modes, parity));
      }
    }
    double kept = groups.stream().mapToDouble(modes -> Vectors.dot(modes.gram, modes.gram)).sum();
    leakage = Math.sqrt(Math.max(0, 1 - kept / risk.system.solver().squaredNorm()));
  }

  double loss(double[] kernel) {
    return estimate(kernel).loss();
  }

  Estimate estimate(double[] kernel) {
    return estimate(kernel, null);
  }

  /**
   * The same for some ascending channels only, with each one's own distance; null stands for all.
   */
  Estimate estimate(double[] kernel, int[] channels) {
    return estimate(kernel, channels, true);
  }

  /** The far cheaper estimate for templates that are mirrored at the ends of their windows. */
  Estimate mirrored(double[] kernel, int[] channels) {
    return estimate(kernel, channels, false);
  }

  private Estimate estimate(double[] kernel, int[] channels, boolean freeEnds) {
    Estimate sum = new Estimate();
    sum.channels = channels;
    sum.distances = channels == null ? null : new double[channels.length];
    for (ModeHalf half : halves) {
      half.add(kernel, freeEnds, sum);
    }
    return sum;
  }

  /** The loss in its two parts, with the number of modes that the kernel lets through. */
  static final class Estimate {
    double distance;
    double trace;
    double modes;

    /** The part of the trace term that free ends add. */
    double endTrace;

    double[] distances;
    int[] channels;

    double loss() {
      return distance + trace;
    }
  }
}
