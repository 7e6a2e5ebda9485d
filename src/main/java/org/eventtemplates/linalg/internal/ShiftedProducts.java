package org.eventtemplates.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * A matrix X held as its displacement X − Z·X·Zᵀ = Σ weight·p·qᵀ, a sum of a few outer products. So
 * X is the sum of those products, moved down their blocks' diagonals by 0, 1, 2, … lags. Add all
 * the products before any other use.
 *
 * <p>The displacement must hold one lag past each block too, where X is 0. Then nothing wraps round
 * under the {@link CyclicTransforms}' shifts, and X = ½·Σ weight·Cˢ·p·(Kˢ·q)ᵀ over their period
 * (Ammar and Gader). That takes transforms half as long as convolutions with Z would.
 */
final class ShiftedProducts implements BlockMatrix {
  private final LagBlocks blocks;
  private final CyclicTransforms transforms;
  private final List<Product> products = new ArrayList<>();

  /** For each product, p under the cyclic shift and q under the skew one. */
  private volatile ShiftedFactor[][] known;

  ShiftedProducts(LagBlocks blocks) {
    this.blocks = blocks;
    transforms = blocks.transforms();
  }

  /** Adds weight·p·qᵀ, moved on by 0 or 1 lags, to the displacement. Vectors are not copied. */
  void add(double weight, double[] p, double[] q, int shift) {
    products.add(new Product(weight, p, q, shift));
  }

  /** The same for weight·(p·qᵀ + q·pᵀ). */
  void addBoth(double weight, double[] p, double[] q, int shift) {
    add(weight, p, q, shift);
    add(weight, q, p, shift);
  }

  /** The same for a multiple of a symmetric matrix. */
  void add(double factor, SignedVectors term, int shift) {
    for (int j = 0; j < term.signs.length; j++) {
      add(factor * term.signs[j], term.vectors[j], term.vectors[j], shift);
    }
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
    ShiftedFactor[][] own = prepare();
    return transforms.with(
        pair,
        room -> {
          ComplexLine line = room.spare[0];
          room.load(room.first, true);
          Arrays.stream(room.second).forEach(ComplexLine::clear);
          for (int j = 0; j < own.length; j++) {
            own[j][1].correlate(room, room.first, line);
            line.scale(products.get(j).weight);
            line.forward();
            for (int m = 0; m < room.second.length; m++) {
              room.second[m].addProduct(own[j][0].lines()[m], line);
            }
          }
          Arrays.stream(room.second).forEach(ComplexLine::back);
          return room.unload(room.second, 0.5 / transforms.period / transforms.period);
        });
  }

  /** Entries that follow each other down a diagonal cost one step each. */
  @Override
  public double[] entries(int[] rows, int[] columns) {
    double[] out = new double[rows.length];
    for (int i = 0; i < out.length; i++) {
      int depth = Math.min(blocks.lag(rows[i]), blocks.lag(columns[i]));
      int steps = depth;
      if (i > 0 && depth > 0 && rows[i] == rows[i - 1] + 1 && columns[i] == columns[i - 1] + 1) {
        out[i] = out[i - 1];
        steps = 0;
      }
      out[i] += sumUp(rows[i], columns[i], steps, depth);
    }
    return out;
  }

  /** The displacement at an entry and some steps up its diagonal, which has so many more. */
  private double sumUp(int row, int column, int steps, int depth) {
    double sum = 0;
    for (Product product : products) {
      double own = 0;
      for (int k = product.shift; k <= Math.min(depth, steps + product.shift); k++) {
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
      Product product = products.get(j);
      left[j] = product.shift == 0 ? product.p.clone() : blocks.later(product.p);
      Vectors.scale(left[j], product.weight, 0, blocks.size);
      right[j] = product.shift == 0 ? product.q : blocks.later(product.q);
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
    List<Product> squares = ((StructuredInverse) inverse).generators().inverse().products;
    ShiftedFactor[][] own = prepare();
    double[] parts = new double[(squares.size() + 1) / 2];
    Parallel.forEach(
        parts.length,
        k ->
            parts[k] = traceWith(own, squares.subList(2 * k, Math.min(squares.size(), 2 * k + 2))));
    return Vectors.sum(parts) / 4 / transforms.period / transforms.period;
  }

  /**
   * The part of the trace that one or two products a·aᵀ of the other matrix make. A product of this
   * one meets each at a distance of s lags in N − s ways, and in s more with the sign changed.
   */
  private double traceWith(ShiftedFactor[][] own, List<Product> squares) {
    int[] shifts = squares.stream().mapToInt(square -> square.shift).toArray();
    return transforms.with(
        squares.stream().map(square -> square.p).toArray(double[][]::new),
        shifts,
        room -> {
          room.load(room.first, false);
          room.load(room.second, true);
          ComplexLine left = room.spare[0];
          ComplexLine right = room.spare[1];
          ComplexLine sums = new ComplexLine(transforms.period);
          for (int j = 0; j < own.length; j++) {
            own[j][0].correlate(room, room.first, left);
            own[j][1].correlate(room, room.second, right);
            left.scale(products.get(j).weight);
            Vectors.addProducts(sums.re, left.re, right.re, 0, transforms.period);
            Vectors.addProducts(sums.im, left.im, right.im, 0, transforms.period);
          }
          double[] ways = new double[transforms.period];
          Arrays.setAll(ways, s -> ways.length - 2 * s);
          double sum = 0;
          for (int k = 0; k < squares.size(); k++) {
            double size = squares.get(k).weight * room.norms[k] * room.norms[k];
            sum += size * Vectors.dot(ways, k == 0 ? sums.re : sums.im);
          }
          return sum;
        });
  }

  @Override
  public LineSums[][] lineSums(int[] offsets, int length) {
    DiagonalSums sums = new DiagonalSums(offsets, length);
    for (Product product : products) {
      sums.add(product.weight, product.p, product.q, product.shift);
    }
    return sums.finish();
  }

  /** Two threads may both make them: to wait for one that forks could leave a core idle. */
  private ShiftedFactor[][] prepare() {
    if (known == null) {
      ShiftedFactor[][] made = new ShiftedFactor[products.size()][];
      Parallel.forEach(
          made.length,
          j -> {
            Product product = products.get(j);
            made[j] =
                new ShiftedFactor[] {
                  new ShiftedFactor(blocks, product.p, product.shift, false),
                  new ShiftedFactor(blocks, product.q, product.shift, true)
                };
          });
      known = made;
    }
    return known;
  }

  private static final class Product {
    private final double weight;
    private final double[] p;
    private final double[] q;
    private final int shift;

    Product(double weight, double[] p, double[] q, int shift) {
      this.weight = weight;
      this.p = p;
      this.q = q;
      this.shift = shift;
    }
  }
}
