package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * A model of {@link Risk#loss} for a ridge or a symmetric kernel of three taps, at O(P·M·C) a
 * kernel. It shows the search where to look, and the exact risk has the last word.
 *
 * <p>Such a kernel's square convolution matrix T is diagonal in the sine basis. The valid
 * convolution lacks T's first and last rows, which takes a term of rank one off T² for each term,
 * among the even modes and among the odd ones. Woodbury's identity puts that back exactly, so the
 * window's edges are right; only the leakage of A and W between frequencies is ignored.
 */
final class SpectralRisk {
  final List<SineModes> groups = new ArrayList<>();
  private final List<Half> halves = new ArrayList<>();

  SpectralRisk(Risk risk, Design design) {
    int[] lengths = design.lengths();
    double[][] inverse = risk.system.inverse().matrix();
    for (int length : Arrays.stream(lengths).distinct().toArray()) {
      int[] offsets =
          IntStream.range(0, lengths.length)
              .filter(m -> lengths[m] == length)
              .map(design::offset)
              .toArray();
      SineModes modes = new SineModes(risk, inverse, offsets, length);
      groups.add(modes);
      for (int parity = 0; parity < Math.min(2, length); parity++) {
        halves.add(new Half(modes, parity));
      }
    }
  }

  double loss(double[] kernel) {
    double sum = 0;
    for (Half half : halves) {
      sum += half.loss(kernel);
    }
    return sum;
  }

  /** The modes of a group that are even, or odd, about the middle of the window. */
  private static final class Half {
    private final int terms;
    private final boolean penalised;
    private final double[] cosines;
    private final double[] gram;
    private final double[] noise;
    private final double[] energy;
    private final double[][] ols;

    /** Each mode's value at the edge of each term's window, as [term][mode]; orthonormal rows. */
    private final double[][] edges;

    /** The products of those values, as [mode][pair of terms]. */
    private final double[][] edgePairs;

    Half(SineModes modes, int parity) {
      terms = modes.terms;
      penalised = modes.length >= 3;
      int[] own =
          IntStream.range(0, modes.gram.length).filter(i -> i / terms % 2 == parity).toArray();
      cosines =
          Arrays.stream(own).mapToDouble(i -> 2 * Math.cos(modes.frequency(i / terms))).toArray();
      gram = Arrays.stream(own).mapToDouble(i -> modes.gram[i]).toArray();
      noise = Arrays.stream(own).mapToDouble(i -> modes.noise[i]).toArray();
      energy = Arrays.stream(own).mapToDouble(i -> modes.energy[i]).toArray();
      ols = Arrays.stream(own).mapToObj(i -> modes.ols[i]).toArray(double[][]::new);
      edges = Dense.zeros(terms, own.length);
      for (int i = 0; i < own.length; i++) {
        double edge = 2 * Math.sin(modes.frequency(own[i] / terms)) / Math.sqrt(modes.length + 1);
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

    double loss(double[] kernel) {
      int count = gram.length;
      boolean ridge = kernel.length == 1;
      double side = ridge || !penalised ? 0 : kernel[0];
      double centre = ridge || penalised ? kernel[kernel.length / 2] : 0;
      double[] kept = new double[count];
      double[] pull = new double[count];
      double sum = 0;
      for (int i = 0; i < count; i++) {
        double gain = centre + side * cosines[i];
        double reciprocal = 1 / (gram[i] + gain * gain);
        kept[i] = gram[i] * reciprocal;
        pull[i] = gain * reciprocal;
        double lost = gain * pull[i];
        sum += lost * lost * energy[i] + 2 * kept[i] * noise[i];
      }
      return ridge || !penalised ? sum : sum + edgeCorrection(side, centre, kept, pull);
    }

    private double edgeCorrection(double side, double centre, double[] kept, double[] pull) {
      int count = gram.length;
      int channels = Dense.columns(ols);
      double[] toSource = new double[count];
      double[] toOverlap = new double[count];
      double[] squared = new double[count];
      double[] noisy = new double[count];
      for (int i = 0; i < count; i++) {
        toSource[i] = pull[i] * gram[i];
        squared[i] = pull[i] * pull[i];
        toOverlap[i] = squared[i] * (centre + side * cosines[i]);
        noisy[i] = squared[i] * gram[i] * noise[i];
      }
      Optional<Cholesky> capacitance = Cholesky.inPlace(weighted(kept));
      if (!capacitance.isPresent()) {
        return Double.POSITIVE_INFINITY;
      }
      double[][] inverse = capacitance.get().inverse();
      double[][] amounts = Dense.multiply(inverse, project(toSource, channels));
      return Dense.inner(amounts, Dense.multiply(weighted(squared), amounts))
          - 2 * Dense.inner(amounts, project(toOverlap, channels))
          + 2 * Dense.inner(inverse, weighted(noisy));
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

    /** edges·diag(weights)·ols. */
    private double[][] project(double[] weights, int channels) {
      double[][] out = Dense.zeros(terms, channels);
      for (int m = 0; m < terms; m++) {
        double[] row = new double[weights.length];
        Vectors.addProducts(row, edges[m], weights, 0, row.length);
        Vectors.combine(out[m], row, ols, 0, row.length, 0, channels);
      }
      return out;
    }
  }
}
