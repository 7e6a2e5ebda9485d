package org.eventtemplates.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Vectors;

/**
 * A symmetric matrix W = Dᵀ·Σ·D, told by its columns at the first and last lags and by what a shift
 * changes: W without its first lags, less W without its last, is Σ sign·(v·pᵀ + p·vᵀ). There is an
 * <em>edge</em> v wherever a stretch of used samples begins or ends, and there are two for each
 * drift term. The edges belong to the design, and their <em>partners</em> p to Σ. For Σ = I each
 * partner is half its edge.
 */
public final class ShiftChange {
  final LagBlocks blocks;
  final double[][] firstColumns;
  final double[][] lastColumns;
  private final List<double[]> edges = new ArrayList<>();
  private final List<double[]> partners = new ArrayList<>();
  private final List<Double> signs = new ArrayList<>();
  private ShiftedProducts matrix;

  /** A matrix with no edges yet, which takes over its columns at each block's ends. */
  public ShiftChange(LagBlocks blocks, double[][] firstColumns, double[][] lastColumns) {
    this.lastColumns = lastColumns;
    this.blocks = blocks;
    this.firstColumns = firstColumns;
  }

  /** Adds an edge with its partner. Their last lags play no part. */
  public void addEdge(double sign, double[] edge, double[] partner) {
    edges.add(blocks.withoutLasts(edge));
    partners.add(blocks.withoutLasts(partner));
    signs.add(sign);
  }

  /** Takes u·cᵀ + c·uᵀ off the matrix. */
  public void subtract(double[] u, double[] c) {
    for (int m = 0; m < firstColumns.length; m++) {
      subtract(firstColumns[m], blocks.offsets[m], u, c);
      subtract(lastColumns[m], blocks.offsets[m] + blocks.lengths[m] - 1, u, c);
    }
    // A slow u is nearly its own shift, and as edges the two would cancel with a loss of digits.
    // Any pair with the same product of sum and difference serves, so those are brought to one
    // size.
    double[] sum = mixed(u, 1, 1);
    double[] difference = mixed(u, 1, -1);
    double ratio = Math.sqrt(Vectors.dot(difference, difference) / Vectors.dot(sum, sum));
    double scale = ratio < 1 ? Math.sqrt(Math.max(ratio, 1.0 / blocks.longest)) : 1;
    for (int sign = -1; sign <= 1; sign += 2) {
      double own = (scale + sign / scale) / 2;
      addEdge(sign, mixed(u, own, scale - own), mixed(c, own, scale - own));
    }
  }

  private static void subtract(double[] column, int index, double[] u, double[] c) {
    Vectors.add(column, -c[index], u, 0, u.length);
    Vectors.add(column, -u[index], c, 0, u.length);
  }

  /** A weighted sum of x and Zᵀ·x, without the last lags. */
  private double[] mixed(double[] x, double own, double shifted) {
    double[] out = blocks.withoutLasts(x);
    Vectors.scale(out, own, 0, out.length);
    Vectors.add(out, shifted, blocks.earlier(x), 0, out.length);
    return out;
  }

  /** The matrix, once all its edges have been added. */
  public BlockMatrix matrix() {
    return products();
  }

  SignedVectors edges() {
    return new SignedVectors(
        edges.toArray(new double[0][]), signs.stream().mapToDouble(Double::doubleValue).toArray());
  }

  double[][] partners() {
    return partners.toArray(new double[0][]);
  }

  synchronized ShiftedProducts products() {
    if (matrix == null) {
      matrix = new ShiftedProducts(blocks);
      addBorder(1, firstColumns, blocks.firsts(), 0);
      addBorder(-1, lastColumns, blocks.lasts(), 1);
      for (int j = 0; j < edges.size(); j++) {
        matrix.addBoth(signs.get(j), edges.get(j), partners.get(j), 1);
      }
    }
    return matrix;
  }

  /** Adds some columns and their rows, with the entries where those cross counted once. */
  private void addBorder(double sign, double[][] columns, double[][] units, int shift) {
    double[] shares = new double[blocks.size];
    Arrays.fill(shares, 1);
    Arrays.stream(units).forEach(unit -> Vectors.add(shares, -0.5, unit, 0, shares.length));
    for (int m = 0; m < units.length; m++) {
      matrix.addBoth(
          sign, Vectors.multiply(new double[blocks.size], columns[m], shares), units[m], shift);
    }
  }
}
