package org.eventtemplates.linalg.internal;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.linalg.Vectors;

/**
 * A symmetric matrix W = Dᵀ·Σ·D, told by its columns at the first lags and by what a shift changes:
 * W without its first lags, less W without its last, is Σ sign·(v·pᵀ + p·vᵀ). There is an
 * <em>edge</em> v wherever a stretch of used samples begins or ends, and there are two for each
 * drift term. The edges belong to the design, and their <em>partners</em> p to Σ. For Σ = I each
 * partner is half its edge.
 */
public final class ShiftChange {
  final LagBlocks blocks;
  final double[][] firstColumns;
  private final List<double[]> edges = new ArrayList<>();
  private final List<double[]> partners = new ArrayList<>();
  private final List<Double> signs = new ArrayList<>();
  private ShiftedProducts matrix;

  /** A matrix with no edges yet, which takes over its column at each block's first lag. */
  public ShiftChange(LagBlocks blocks, double[][] firstColumns) {
    this.blocks = blocks;
    this.firstColumns = firstColumns;
  }

  /** Adds an edge with its partner. Their last lags play no part. */
  public void addEdge(double sign, double[] edge, double[] partner) {
    edges.add(blocks.earlier(blocks.later(edge)));
    partners.add(blocks.earlier(blocks.later(partner)));
    signs.add(sign);
  }

  /** Takes u·cᵀ + c·uᵀ off the matrix. */
  public void subtract(double[] u, double[] c) {
    for (int m = 0; m < firstColumns.length; m++) {
      Vectors.add(firstColumns[m], -c[blocks.offsets[m]], u, 0, u.length);
      Vectors.add(firstColumns[m], -u[blocks.offsets[m]], c, 0, u.length);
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

  /** A weighted sum of x and Zᵀ·x, without the last lags. */
  private double[] mixed(double[] x, double own, double shifted) {
    double[] out = blocks.earlier(blocks.later(x));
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
      double[][] units = blocks.firsts();
      for (int m = 0; m < units.length; m++) {
        double[] column = firstColumns[m].clone();
        for (int offset : blocks.offsets) {
          column[offset] /= 2;
        }
        matrix.addBoth(1, column, units[m]);
      }
      for (int j = 0; j < edges.size(); j++) {
        matrix.addBoth(signs.get(j), blocks.later(edges.get(j)), blocks.later(partners.get(j)));
      }
    }
    return matrix;
  }
}
