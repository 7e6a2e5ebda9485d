package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Runs;

/**
 * The drift and confound columns N of a design. Each run has a <em>raw</em> basis that is
 * orthonormal over all its samples; mixing it gives N, which is orthonormal over the samples that
 * are not excluded.
 */
final class DriftTerms {
  private final Design design;
  private final Runs runs;
  private final Nuisance nuisance;

  /** Where each run's raw terms start, and their number at the end. */
  private final int[] rawOffsets;

  /** For each run, the rows that give its columns of N from the raw ones. */
  private final double[][][] mixes;

  /** Nᵀ·D, a row for each column of N. */
  private final double[][] loadings;

  DriftTerms(Design design, Nuisance nuisance) {
    this.design = design;
    this.runs = design.runs();
    this.nuisance = nuisance;
    rawOffsets = new int[runs.count() + 1];
    mixes = new double[runs.count()][][];
    for (int run = 0; run < runs.count(); run++) {
      rawOffsets[run + 1] = rawOffsets[run] + nuisance.terms(run);
    }
    HeapCheck.require(design, 4L * rawCount() * design.unknowns(), "use fewer drift terms or runs");
    double[][] raw = new double[rawCount()][];
    for (int run = 0; run < runs.count(); run++) {
      mixes[run] = terms(run) == 0 ? new double[0][] : measure(run, raw);
    }
    loadings = mix(raw);
  }

  static DriftTerms none(Design design) {
    return new DriftTerms(design, new Nuisance(Drift.NONE, design.runs(), new ArrayList<>()));
  }

  /** Nᵀ·D; the drift takes {@code loadings}ᵀ·{@code loadings} off Dᵀ·D. */
  double[][] loadings() {
    return loadings;
  }

  int rawCount() {
    return rawOffsets[runs.count()];
  }

  int rawOffset(int run) {
    return rawOffsets[run];
  }

  int terms(int run) {
    return rawOffsets[run + 1] - rawOffsets[run];
  }

  /** Whether each run's first raw term is constant. */
  boolean hasOffset() {
    return nuisance.hasOffset();
  }

  /** The value of a run's first raw term, if that is constant. */
  double level(int run) {
    return 1 / Math.sqrt(runs.end(run) - runs.start(run));
  }

  /** A run's raw terms at samples {@code from} up to {@code to}. */
  double[][] basis(int run, int from, int to) {
    return nuisance.basis(run, from, to);
  }

  /** Turns products with the raw terms into products with N. */
  double[][] mix(double[][] raw) {
    List<double[]> out = new ArrayList<>();
    for (int run = 0; run < mixes.length; run++) {
      out.addAll(Arrays.asList(Dense.multiply(mixes[run], rawPart(raw, run))));
    }
    return out.toArray(new double[0][]);
  }

  /** Turns coefficients of N, for some channels, into coefficients of the raw terms. */
  double[][] unmix(double[][] coefficients, int channels) {
    double[][] raw = Dense.zeros(rawCount(), channels);
    int first = 0;
    for (int run = 0; run < mixes.length; run++) {
      double[][] own = Arrays.copyOfRange(coefficients, first, first + mixes[run].length);
      Dense.addProduct(rawPart(raw, run), 1, Dense.transpose(mixes[run]), own);
      first += own.length;
    }
    return raw;
  }

  /** Turns Dᵀ·Σ·D into the same for D − N·Nᵀ·D, a change of low rank. */
  void projectOut(double[][] gram, Stationary covariance) {
    if (loadings.length > 0) {
      Dense.addProduct(gram, -2, Dense.transpose(loadings), coupling(covariance));
      Dense.symmetrize(gram);
    }
  }

  /** The rows c for which that change takes off {@code loadings}ᵀ·c and its transpose. */
  double[][] coupling(Stationary covariance) {
    double[][] rawLoadings = unmix(loadings, design.unknowns());
    double[][] coupling = new double[rawCount()][];
    for (int run = 0; run < runs.count(); run++) {
      double[][] between = Dense.zeros(terms(run), terms(run));
      filterTerms(run, covariance, coupling, between);
      Dense.addProduct(rawPart(coupling, run), -0.5, between, rawPart(rawLoadings, run));
    }
    return mix(coupling);
  }

  private double[][] rawPart(double[][] raw, int run) {
    return Arrays.copyOfRange(raw, rawOffsets[run], rawOffsets[run + 1]);
  }

  /** Stores the products of a run's raw terms with D, and returns the run's mix. */
  private double[][] measure(int run, double[][] raw) {
    Gatherer[] gatherers = gatherers(run);
    double[][] overlap = Dense.identity(terms(run));
    boolean masked = false;
    for (int from = runs.start(run), to; from < runs.end(run); from = to) {
      to = (int) Math.min(runs.end(run), (long) from + Design.CHUNK);
      double[][] basis = basis(run, from, to);
      Parallel.pulse();
      int[] gone = design.mask.get(from, to).stream().toArray();
      double[][] goneValues = new double[basis.length][];
      for (int k = 0; k < basis.length; k++) {
        double[] term = basis[k];
        goneValues[k] = Arrays.stream(gone).mapToDouble(i -> term[i]).toArray();
        design.blank(from, to, term, 0);
        gatherers[k].add(run, from, to, term);
      }
      if (gone.length > 0) {
        masked = true;
        Dense.add(overlap, -1, Dense.outer(goneValues));
      }
    }
    for (int k = 0; k < gatherers.length; k++) {
      raw[rawOffsets[run] + k] = gatherers[k].take();
    }
    return masked ? new Pseudoinverse(overlap, 1e-9).root() : overlap;
  }

  /** Stores the products of a run's raw terms, through a covariance, with D and with each other. */
  private void filterTerms(
      int run, Stationary covariance, double[][] withDesign, double[][] between) {
    Gatherer[] gatherers = gatherers(run);
    long reach = covariance.reach();
    long step = Math.max(4 * reach, Math.max(Design.CHUNK, (1 << 18) / Math.max(1, terms(run))));
    for (int from = runs.start(run), to; from < runs.end(run) && terms(run) > 0; from = to) {
      to = (int) Math.min(runs.end(run), from + step);
      int low = (int) Math.max(runs.start(run), from - reach);
      int high = (int) Math.min(runs.end(run), to + reach);
      double[][] basis = basis(run, low, high);
      for (int k = 0; k < basis.length; k++) {
        Parallel.pulse();
        design.blank(low, high, basis[k], 0);
        double[] filtered = covariance.times(basis[k]);
        design.blank(low, high, filtered, 0);
        for (int j = 0; j <= k; j++) {
          between[k][j] += Vectors.dot(filtered, basis[j], from - low, to - low);
          between[j][k] = between[k][j];
        }
        gatherers[k].add(run, from, to, Arrays.copyOfRange(filtered, from - low, to - low));
      }
    }
    for (int k = 0; k < gatherers.length; k++) {
      withDesign[rawOffsets[run] + k] = gatherers[k].take();
    }
  }

  private Gatherer[] gatherers(int run) {
    Gatherer[] out = new Gatherer[terms(run)];
    Arrays.setAll(out, k -> new Gatherer(design));
    return out;
  }
}
