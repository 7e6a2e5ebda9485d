package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;

/**
 * A model of {@link Loss} for a ridge or a symmetric kernel of three taps, at O(P·M·C) a kernel. It
 * shows the search where to look, and the exact risk has the last word.
 *
 * <p>Such a kernel's square convolution matrix T is diagonal in the sine basis. The valid
 * convolution lacks T's first and last rows, which takes a term of rank one off T² for each term,
 * among the even modes and among the odd ones. Woodbury's identity puts that back exactly, so the
 * window's edges are right; only the leakage of A and W between frequencies is ignored.
 */
final class SpectralRisk {
  final List<SineModes> groups = new ArrayList<>();

  /** The norm of the part of A that is ignored, as a share of A's. */
  final double leakage;

  private final List<Half> halves = new ArrayList<>();

  /** The model, with the {@link EdgeNoise} if exact values are too costly to make up for it. */
  SpectralRisk(Loss risk, Design design, boolean costly) {
    int[] lengths = design.lengths();
    BlockMatrix inverse = risk.system.solver().inverseBlocks();
    for (int length : Arrays.stream(lengths).distinct().toArray()) {
      int[] offsets =
          IntStream.range(0, lengths.length)
              .filter(m -> lengths[m] == length)
              .map(design::offset)
              .toArray();
      SineModes modes = new SineModes(risk, inverse, offsets, length);
      groups.add(modes);
      EdgeNoise edgeNoise = costly ? new EdgeNoise(modes.ratioSums, risk.noise) : null;
      for (int parity = 0; parity < Math.min(2, length); parity++) {
        halves.add(new Half(modes, parity, edgeNoise));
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

  /** The same for some channels only, with each one's own distance; null stands for all. */
  Estimate estimate(double[] kernel, int[] channels) {
    return estimate(kernel, channels, true);
  }

  /** The far cheaper estimate for templates that are held at zero beyond their windows. */
  Estimate clamped(double[] kernel, int[] channels) {
    return estimate(kernel, channels, false);
  }

  private Estimate estimate(double[] kernel, int[] channels, boolean freeEnds) {
    Estimate sum = new Estimate();
    sum.channels = channels;
    sum.distances = channels == null ? null : new double[channels.length];
    for (Half half : halves) {
      half.add(kernel, freeEnds, sum);
    }
    return sum;
  }

  /** The loss in its two parts, with the number of modes that the kernel lets through. */
  static final class Estimate {
    double distance;
    double trace;
    double modes;
    double[] distances;
    private int[] channels;

    double loss() {
      return distance + trace;
    }
  }

  /** For each mode with gain H: a / (a + H²), H / (a + H²) and H² / (a + H²), and room to work. */
  private static final class Scratch {
    private final double[] kept;
    private final double[] pull;
    private final double[] lost;
    private final double[] spare;
    private final double[] other;
    private final double[][] weighted;

    Scratch(int modes, int terms) {
      weighted = Dense.zeros(2 * terms, modes);
      kept = new double[modes];
      pull = new double[modes];
      lost = new double[modes];
      spare = new double[modes];
      other = new double[modes];
    }
  }

  /** The modes of a group that are even, or odd, about the middle of the window. */
  private static final class Half {
    private final int terms;
    private final boolean penalised;
    private final double[] cosines;
    private final double[] gram;
    private final double[] noise;
    private final double[] energy;

    /** The least-squares values, as [channel][mode]. */
    private final double[][] ols;

    private final int parity;
    private final int length;
    private final EdgeNoise edgeNoise;

    /** The value at the window's edge of each frequency's sine. */
    private final double[] ends;

    /** Each mode's value at the edge of each term's window, as [term][mode]; orthonormal rows. */
    private final double[][] edges;

    /** The products of those values, as [pair of terms][mode]. */
    private final double[][] edgePairs;

    private final ThreadLocal<Scratch> scratches;

    Half(SineModes modes, int parity, EdgeNoise edgeNoise) {
      this.parity = parity;
      this.edgeNoise = edgeNoise;
      length = modes.length;
      ends = new double[length];
      terms = modes.terms;
      penalised = modes.length >= 3;
      int[] own =
          IntStream.range(0, modes.gram.length).filter(i -> i / terms % 2 == parity).toArray();
      cosines =
          Arrays.stream(own).mapToDouble(i -> 2 * Math.cos(modes.frequency(i / terms))).toArray();
      gram = Arrays.stream(own).mapToDouble(i -> modes.gram[i]).toArray();
      noise = Arrays.stream(own).mapToDouble(i -> modes.noise[i]).toArray();
      energy = Arrays.stream(own).mapToDouble(i -> modes.energy[i]).toArray();
      ols =
          Dense.transpose(Arrays.stream(own).mapToObj(i -> modes.ols[i]).toArray(double[][]::new));
      scratches = ThreadLocal.withInitial(() -> new Scratch(own.length, terms));
      edges = Dense.zeros(terms, own.length);
      for (int i = 0; i < own.length; i++) {
        double edge = 2 * Math.sin(modes.frequency(own[i] / terms)) / Math.sqrt(modes.length + 1);
        ends[own[i] / terms] = edge;
        for (int m = 0; m < terms; m++) {
          edges[m][i] = edge * modes.mixes[own[i]][m];
        }
      }
      edgePairs = Dense.zeros(terms * (terms + 1) / 2, own.length);
      for (int m = 0, pair = 0; m < terms; m++) {
        for (int n = 0; n <= m; n++) {
          Vectors.addProducts(edgePairs[pair++], edges[m], edges[n], 0, own.length);
        }
      }
    }

    void add(double[] kernel, boolean freeEnds, Estimate sum) {
      boolean ridge = kernel.length == 1;
      double side = ridge || !penalised ? 0 : kernel[0];
      double centre = ridge || penalised ? kernel[kernel.length / 2] : 0;
      Scratch scratch = scratches.get();
      respond(centre, side, scratch);
      sum.distance +=
          Vectors.dot(Vectors.multiply(scratch.spare, scratch.lost, scratch.lost), energy);
      for (int c = 0; sum.channels != null && c < sum.channels.length; c++) {
        Vectors.multiply(scratch.spare, scratch.lost, ols[sum.channels[c]]);
        sum.distances[c] += Vectors.dot(scratch.spare, scratch.spare);
      }
      sum.trace += 2 * Vectors.dot(scratch.kept, noise);
      sum.modes += Vectors.sum(scratch.kept);
      if (freeEnds && !ridge && penalised) {
        addEdges(scratch, sum);
      }
    }

    private void respond(double centre, double side, Scratch scratch) {
      double[] gain = scratch.spare;
      double[] reciprocal = scratch.other;
      Arrays.fill(gain, centre);
      Vectors.add(gain, side, cosines, 0, gain.length);
      for (int i = 0; i < gain.length; i++) {
        reciprocal[i] = 1 / (gram[i] + gain[i] * gain[i]);
      }
      Vectors.multiply(scratch.kept, gram, reciprocal);
      Vectors.multiply(scratch.lost, gain, Vectors.multiply(scratch.pull, gain, reciprocal));
    }

    private void addEdges(Scratch scratch, Estimate sum) {
      Optional<Cholesky> capacitance = Cholesky.inPlace(weighted(scratch.kept));
      if (!capacitance.isPresent()) {
        sum.trace = Double.POSITIVE_INFINITY;
        return;
      }
      double[][] inverse = capacitance.get().inverse();
      double[] pull = scratch.pull;
      double[] weights = scratch.spare;
      double[][] sums = project(scratch, sum.channels);
      double[][] amounts = Dense.multiply(inverse, Arrays.copyOf(sums, terms));
      double[][] costs = Dense.multiply(weighted(Vectors.multiply(weights, pull, pull)), amounts);
      Dense.add(costs, -2, Arrays.copyOfRange(sums, terms, 2 * terms));
      sum.distance += Dense.inner(amounts, costs);
      for (int m = 0; sum.channels != null && m < terms; m++) {
        Vectors.addProducts(sum.distances, amounts[m], costs[m], 0, sum.channels.length);
      }
      if (edgeNoise != null) {
        double[] curve = new double[length];
        for (int k = parity, i = 0; k < length; k += 2, i += terms) {
          curve[k] = ends[k] * Vectors.sum(pull, i, i + terms) / terms;
        }
        sum.trace += 2 * Dense.trace(inverse) * edgeNoise.beyondDiagonal(curve);
      }
      Vectors.multiply(weights, Vectors.multiply(weights, weights, gram), noise);
      sum.trace += 2 * Dense.inner(inverse, weighted(weights));
      sum.modes += terms;
    }

    /** edges·diag(weights)·edgesᵀ. */
    private double[][] weighted(double[] weights) {
      double[][] out = Dense.zeros(terms, terms);
      for (int m = 0, pair = 0; m < terms; m++) {
        for (int n = 0; n <= m; n++) {
          out[m][n] = Vectors.dot(edgePairs[pair++], weights);
          out[n][m] = out[m][n];
        }
      }
      return out;
    }

    /** edges·diag(pull·gram)·ols, and under it edges·diag(pull·lost)·ols. */
    private double[][] project(Scratch scratch, int[] channels) {
      Vectors.multiply(scratch.spare, scratch.pull, gram);
      Vectors.multiply(scratch.other, scratch.pull, scratch.lost);
      for (int m = 0; m < terms; m++) {
        Vectors.multiply(scratch.weighted[m], edges[m], scratch.spare);
        Vectors.multiply(scratch.weighted[terms + m], edges[m], scratch.other);
      }
      double[][] rows =
          channels == null
              ? ols
              : Arrays.stream(channels).mapToObj(c -> ols[c]).toArray(double[][]::new);
      double[][] out = Dense.zeros(2 * terms, rows.length);
      Dense.addInnerProducts(out, scratch.weighted, rows, gram.length);
      return out;
    }
  }
}
