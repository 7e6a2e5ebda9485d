package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.Vectors;

/**
 * The matrix H = Xᵀ·Q·X of a whitened design, and its inverse. Each run's drift is eliminated on
 * its own, so many runs cost no more than their number.
 */
public final class WhitenedSystem {
  /**
   * Added to H's diagonal, as a share of each term's mean entry there. What the design does not
   * determine then has a variance too large to matter, and needs no case of its own.
   */
  private static final double RIDGE = 1e-8;

  private final BinnedDesign design;
  private final int size;
  private final double[][] gram;

  /**
   * For each drift column, its products with the nodes and tails, and then with its run's drift.
   */
  private final double[][] drift;

  /**
   * For each run, rows that make its drift orthonormal; and the products of those with the rest.
   */
  private final double[][][] roots;

  private final double[][][] loadings;
  private final double[] ridge;
  private SparseGram sparse;
  private double[][] inverse;
  private double[][] determined;

  WhitenedSystem(BinnedDesign design) {
    this.design = design;
    size = design.size();
    gram = Dense.zeros(size, size);
    ridge = new double[size];
    drift = new double[design.columns() - size][];
    roots = new double[design.time.design.runs().count()][][];
    loadings = new double[roots.length][][];
    for (int run = 0; run < roots.length; run++) {
      int terms = design.driftOffset(run + 1) - design.driftOffset(run);
      for (int k = 0; k < terms; k++) {
        drift[design.driftOffset(run) - size + k] = new double[size + terms];
      }
    }
  }

  /** Takes in a piece of the design. */
  void add(TimePiece piece, BinnedDesign.Rows rows, TimeWhitener whitener) {
    int nodes = design.nodes().size();
    long entries = Arrays.stream(rows.columns).mapToLong(row -> row.length).sum();
    if (WhitenedBlock.areSparse(entries, rows.columns.length, nodes)) {
      TimeWhitener.Filters filters = whitener.in(piece);
      sparse = sparse == null ? new SparseGram(nodes) : sparse;
      sparse.add(rows, filters.band());
      addDense(piece.run, rows, filters.precisionTimes(rows.dense));
      return;
    }
    WhitenedBlock[] blocks = WhitenedBlock.of(design, rows, whitener, piece);
    // A few at a time, since each may be as large as the whole matrix.
    int together = 8;
    for (int first = 0; first < blocks.length; first += together) {
      WhitenedBlock[] some =
          Arrays.copyOfRange(blocks, first, Math.min(blocks.length, first + together));
      double[][][] grams = new double[some.length][][];
      Parallel.forEach(some.length, b -> grams[b] = some[b].gram());
      for (int b = 0; b < some.length; b++) {
        add(piece.run, some[b].columns, grams[b]);
      }
    }
  }

  /** Takes in the products of all columns with the tails and the drift, given Q times those. */
  private void addDense(int run, BinnedDesign.Rows rows, double[][] weighed) {
    int[] dense = rows.denseColumns;
    int nodes = design.nodes().size();
    int shift = design.driftOffset(run) - size;
    double[][] products = Arrays.copyOf(Dense.zeros(nodes, dense.length), design.columns());
    Arrays.stream(dense).forEach(column -> products[column] = new double[dense.length]);
    rows.addProducts(products, weighed);
    for (int k = 0; k < dense.length; k++) {
      boolean tail = dense[k] < size;
      double[] out = tail ? gram[dense[k]] : drift[dense[k] - size];
      for (int i = 0; i < nodes; i++) {
        out[i] += products[i][k];
      }
      for (int j = 0; j < (tail ? size - nodes : dense.length); j++) {
        out[dense[j] - (dense[j] < size ? 0 : shift)] +=
            (products[dense[j]][k] + products[dense[k]][j]) / 2;
      }
      for (int i = 0; tail && i < nodes; i++) {
        gram[i][dense[k]] += products[i][k];
      }
    }
  }

  /** Takes in the products between some ascending columns of one run. */
  private void add(int run, int[] columns, double[][] products) {
    int shift = design.driftOffset(run) - size;
    int shared = (int) Arrays.stream(columns).filter(column -> column < size).count();
    for (int i = 0; i < columns.length; i++) {
      double[] out = i < shared ? gram[columns[i]] : drift[columns[i] - size];
      double[] row = products[i];
      for (int j = 0; j < shared; j++) {
        out[columns[j]] += row[j];
      }
      for (int j = shared; i >= shared && j < columns.length; j++) {
        out[columns[j] - shift] += row[j];
      }
    }
  }

  /** Inverts the matrix, once all of it has been added. */
  void invert() {
    if (sparse != null) {
      sparse.addTo(gram);
      sparse = null;
    }
    fillRidge();
    for (int run = 0; run < roots.length; run++) {
      double[][] own = ofRun(drift, run, size);
      double[][] among = Dense.slice(own, size, size + own.length);
      double trace = Dense.trace(among);
      roots[run] = trace > 0 ? new Pseudoinverse(among, 1e-12 * trace).root() : new double[0][];
      loadings[run] = Dense.multiply(roots[run], Dense.slice(own, 0, size));
    }
    double[][] all = Arrays.stream(loadings).flatMap(Arrays::stream).toArray(double[][]::new);
    if (all.length > 0) {
      Dense.add(gram, -1, Dense.gram(all));
    }
    for (int i = 0; i < size; i++) {
      gram[i][i] += ridge[i];
    }
    inverse =
        Cholesky.inPlace(gram)
            .orElseThrow(() -> new ArithmeticException("the whitened design is not finite"))
            .inverse();
  }

  private void fillRidge() {
    LagNodes nodes = design.nodes();
    double overall = Math.max(Dense.trace(gram) / size, Double.MIN_NORMAL);
    for (int m = 0; m < nodes.terms(); m++) {
      int from = nodes.offset(m);
      int to = from + nodes.count(m);
      double mean = IntStream.range(from, to).mapToDouble(i -> gram[i][i]).average().orElse(0);
      double own = RIDGE * (mean > 0 ? mean : overall);
      Arrays.fill(ridge, from, to, own);
      for (int k = 0; k < design.tails(); k++) {
        int tail = nodes.size() + m * design.tails() + k;
        ridge[tail] = Math.max(own, RIDGE * gram[tail][tail]);
      }
    }
  }

  private double[][] ofRun(double[][] rows, int run, int less) {
    return Arrays.copyOfRange(
        rows, design.driftOffset(run) - less, design.driftOffset(run + 1) - less);
  }

  /** The covariance of the nodes and tails under the whitener's noise. It must not be changed. */
  public double[][] covariance() {
    return inverse;
  }

  /** The same without what the design leaves undetermined, as a pseudo-inverse would give it. */
  public synchronized double[][] determinedCovariance() {
    if (determined == null) {
      double[][] scaled = Dense.copy(inverse);
      for (int i = 0; i < size; i++) {
        Vectors.scale(scaled[i], Math.sqrt(ridge[i]), 0, size);
      }
      boolean regular = IntStream.range(0, size).allMatch(i -> ridge[i] * inverse[i][i] < 1e-5);
      determined = regular ? inverse : Dense.copy(inverse);
      if (!regular) {
        Dense.add(determined, -1, Dense.gram(scaled));
      }
    }
    return determined;
  }

  /** The product H⁻¹·b over all columns, drift included. */
  public double[][] solve(double[][] b) {
    double[][] rest = Dense.copy(Arrays.copyOf(b, size));
    double[][][] parts = new double[roots.length][][];
    for (int run = 0; run < roots.length; run++) {
      parts[run] = Dense.multiply(roots[run], ofRun(b, run, 0));
      Dense.addProduct(rest, -1, Dense.transpose(loadings[run]), parts[run]);
    }
    double[][] x = Dense.multiplySymmetric(inverse, rest);
    // One step of refinement takes the ridge's bias out of what the design does determine.
    for (int i = 0; i < size; i++) {
      Vectors.add(rest[i], ridge[i], x[i], 0, x[i].length);
    }
    x = Dense.multiplySymmetric(inverse, rest);
    double[][] out = Arrays.copyOf(x, b.length);
    System.arraycopy(Dense.zeros(b.length - size, Dense.columns(b)), 0, out, size, b.length - size);
    for (int run = 0; run < roots.length; run++) {
      Dense.addProduct(parts[run], -1, loadings[run], x);
      Dense.addProduct(ofRun(out, run, 0), 1, Dense.transpose(roots[run]), parts[run]);
    }
    return out;
  }

  /** The columns of H⁻¹ for the nodes and tails, over all its rows. They must not be changed. */
  public double[][] influence() {
    double[][] out = Arrays.copyOf(inverse, design.columns());
    System.arraycopy(Dense.zeros(drift.length, size), 0, out, size, drift.length);
    addDrift(out, -1, inverse);
    return out;
  }

  /** Adds to the drift's rows a multiple of the drift that best mimics some nodes and tails. */
  private void addDrift(double[][] out, double factor, double[][] values) {
    for (int run = 0; run < roots.length; run++) {
      Dense.addProduct(
          ofRun(out, run, 0),
          factor,
          Dense.transpose(roots[run]),
          Dense.multiply(loadings[run], values));
    }
  }

  /** Moves the nodes and tails of a solution to other values, and the drift to what suits them. */
  double[][] moved(double[][] solution, double[][] values) {
    double[][] out = Dense.copy(solution);
    double[][] change = Arrays.copyOf(out, size);
    Dense.add(change, -1, values);
    addDrift(out, 1, change);
    System.arraycopy(values, 0, out, 0, size);
    return out;
  }

  /** The share of a contrast's variance that is noise, not ignorance, given its H⁻¹·contrast. */
  public double determined(double[] contrast, double[] solved) {
    double unseen = 0;
    for (int i = 0; i < size; i++) {
      unseen += ridge[i] * solved[i] * solved[i];
    }
    return Math.max(0, 1 - unseen / Vectors.dot(contrast, solved, 0, size));
  }
}
