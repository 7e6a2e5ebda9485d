package org.eventtemplates.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * A matrix X held as its displacement X − Z·X·Zᵀ = Σ weight·p·qᵀ, a sum of a few outer products. So
 * X is the sum of those products, moved down their blocks' diagonals by 0, 1, 2, … lags. Add all
 * the products before any other use.
 */
final class ShiftedProducts implements BlockMatrix {
  private final LagBlocks blocks;
  private final List<Product> products = new ArrayList<>();
  private Map<double[], ComplexLine[]> transforms;
  private ComplexLine[][] packed;

  ShiftedProducts(LagBlocks blocks) {
    this.blocks = blocks;
  }

  /** Adds weight·p·qᵀ to the displacement. The vectors are not copied. */
  void add(double weight, double[] p, double[] q) {
    products.add(new Product(weight, p, q));
  }

  /** Adds weight·(p·qᵀ + q·pᵀ). */
  void addBoth(double weight, double[] p, double[] q) {
    add(weight, p, q);
    add(weight, q, p);
  }

  @Override
  public int size() {
    return blocks.size;
  }

  @Override
  public double[][] times(double[][] b) {
    prepare();
    return LagBlocks.byColumns(b, this::timesPair);
  }

  /** The products with some vectors. */
  double[][] timesEach(double[][] vectors) {
    prepare();
    return LagBlocks.inPairs(vectors, this::timesPair);
  }

  /** The products with one or two vectors. */
  double[][] timesPair(double[][] pair) {
    return timesPair(pair, false);
  }

  private double[][] timesPair(double[][] pair, boolean transposed) {
    Map<double[], ComplexLine[]> known = prepare();
    return blocks.filter(
        pair,
        (in, out, line) -> {
          for (Product product : products) {
            ComplexLine[] right = known.get(transposed ? product.p : product.q);
            ComplexLine[] left = known.get(transposed ? product.q : product.p);
            line.clearFrom(0);
            for (int m = 0; m < in.length; m++) {
              line.addCorrelation(right[m], in[m]);
            }
            line.back();
            line.scale(product.weight / blocks.period, blocks.longest);
            line.clearFrom(blocks.longest);
            line.forward();
            for (int m = 0; m < in.length; m++) {
              out[m].addProduct(left[m], line);
            }
          }
        });
  }

  /** Entries that follow each other down a diagonal cost one step each. */
  @Override
  public double[] entries(int[] rows, int[] columns) {
    double[] out = new double[rows.length];
    for (int i = 0; i < out.length; i++) {
      int depth = Math.min(blocks.lag(rows[i]), blocks.lag(columns[i]));
      if (i > 0 && depth > 0 && rows[i] == rows[i - 1] + 1 && columns[i] == columns[i - 1] + 1) {
        out[i] = out[i - 1];
        depth = 0;
      }
      out[i] += sumUp(rows[i], columns[i], depth);
    }
    return out;
  }

  private double sumUp(int row, int column, int depth) {
    double sum = 0;
    for (Product product : products) {
      double own = 0;
      for (int k = 0; k <= depth; k++) {
        own += product.p[row - k] * product.q[column - k];
      }
      sum += product.weight * own;
    }
    return sum;
  }

  /** All the entries. */
  double[][] matrix() {
    double[][] left = new double[products.size()][];
    double[][] right = new double[products.size()][];
    for (int j = 0; j < left.length; j++) {
      left[j] = products.get(j).p.clone();
      Vectors.scale(left[j], products.get(j).weight, 0, blocks.size);
      right[j] = products.get(j).q;
    }
    double[][] out = Dense.multiply(Dense.transpose(left), right);
    for (int i = 0; i < out.length; i++) {
      if (blocks.lag(i) > 0) {
        Vectors.add(out[i], 1, blocks.later(out[i - 1]), 0, blocks.size);
      }
    }
    return out;
  }

  @Override
  public double traceWith(Inverse inverse) {
    if (!(inverse instanceof StructuredInverse)) {
      return Dense.inner(inverse.matrix(), matrix());
    }
    SignedVectors backward = ((StructuredInverse) inverse).generators().backward();
    ComplexLine[][] own = packed();
    double[] parts = new double[backward.vectors.length];
    Parallel.forEach(parts.length, k -> parts[k] = traceWith(own, backward.vectors[k]));
    return Vectors.dot(parts, backward.signs);
  }

  /**
   * The trace with the matrix G for which G − Zᵀ·G·Z = a·aᵀ. A product moved down by k lags meets
   * this one moved up by l only through k + l = s, which can be had in s + 1 ways.
   */
  private double traceWith(ComplexLine[][] own, double[] a) {
    ComplexLine[] other = blocks.transform(a);
    ComplexLine line = new ComplexLine(blocks.period);
    double sum = 0;
    for (int j = 0; j < own.length; j++) {
      line.clearFrom(0);
      for (int m = 0; m < other.length; m++) {
        line.addCorrelation(own[j][m], other[m]);
      }
      line.back();
      sum -= products.get(j).size * ramp(line.re, line.im, blocks.longest);
    }
    return sum / blocks.period / blocks.period;
  }

  private static double ramp(double[] x, double[] y, int count) {
    double sum = 0;
    double ways = 0;
    for (int s = 0; s < count; s++) {
      sum += ++ways * (x[s] * y[s]);
    }
    return sum;
  }

  @Override
  public LineSums[][] lineSums(int[] offsets, int length) {
    int[] own = Arrays.stream(offsets).map(blocks::block).toArray();
    double[][] lasts = blocks.lasts();
    prepare();
    double[][] border = LagBlocks.inPairs(lasts, pair -> timesPair(pair, false));
    Dense.add(border, 1, LagBlocks.inPairs(lasts, pair -> timesPair(pair, true)));
    Dense.scale(border, 0.5);
    DiagonalSums sums = new DiagonalSums(offsets, length);
    for (Product product : products) {
      sums.add(product.weight, product.p, product.q);
    }
    // Only these sums need the transforms of most such matrices.
    forget();
    return sums.finish(Arrays.stream(own).mapToObj(m -> border[m]).toArray(double[][]::new));
  }

  private synchronized void forget() {
    transforms = null;
  }

  private synchronized Map<double[], ComplexLine[]> prepare() {
    if (transforms == null) {
      Map<double[], ComplexLine[]> made = new IdentityHashMap<>();
      for (Product product : products) {
        made.computeIfAbsent(product.p, blocks::transform);
        made.computeIfAbsent(product.q, blocks::transform);
      }
      transforms = made;
    }
    return transforms;
  }

  /** For each product, the transform of p + i·q with both at norm 1. */
  private synchronized ComplexLine[][] packed() {
    if (packed == null) {
      ComplexLine[][] made = new ComplexLine[products.size()][];
      for (int j = 0; j < made.length; j++) {
        Product product = products.get(j);
        double[][] pair = {product.p, product.q};
        double[] norms = LagBlocks.norms(pair);
        product.size = product.weight * norms[0] * norms[1];
        made[j] = ComplexLine.many(blocks.lengths.length, blocks.period);
        blocks.transform(pair, norms, made[j]);
      }
      packed = made;
    }
    return packed;
  }

  private static final class Product {
    private final double weight;
    private final double[] p;
    private final double[] q;

    /** The weight, were p and q at norm 1. */
    private double size;

    Product(double weight, double[] p, double[] q) {
      this.weight = weight;
      this.p = p;
      this.q = q;
    }
  }
}
