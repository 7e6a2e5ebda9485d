package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.eventtemplates.internal.Internal;

/** Products and sums of dense matrices. No argument is changed unless the method says so. */
@Internal
public final class Dense {
  /** Rows of the result in one piece of parallel work. */
  static final int BLOCK = 32;

  /** The columns of which four rows stay in the fastest cache while a block of rows uses them. */
  private static final int WIDTH = 640;

  /** The rows of {@link #outer}'s transposed strips. */
  private static final int STRIP = 256;

  /** Multiply-adds below which waking another thread costs more than it saves. */
  private static final long PARALLEL_WORK = 1 << 20;

  private Dense() {}

  /** The number of columns; 0 for a matrix with no rows. */
  public static int columns(double[][] a) {
    return a.length == 0 ? 0 : a[0].length;
  }

  /** A matrix of zeros. This is several times faster than {@code new double[rows][columns]}. */
  public static double[][] zeros(int rows, int columns) {
    double[][] out = new double[rows][];
    // Fresh memory is slow to touch, so a large matrix is shared out too.
    int pieces = (rows + BLOCK - 1) / BLOCK;
    if ((long) rows * columns >= PARALLEL_WORK) {
      Parallel.forEach(
          pieces,
          piece -> fillRows(out, piece * BLOCK, Math.min(rows, (piece + 1) * BLOCK), columns));
    } else {
      fillRows(out, 0, rows, columns);
    }
    return out;
  }

  private static void fillRows(double[][] out, int first, int end, int columns) {
    for (int i = first; i < end; i++) {
      out[i] = new double[columns];
    }
  }

  /** The identity matrix. */
  public static double[][] identity(int size) {
    double[][] out = zeros(size, size);
    for (int i = 0; i < size; i++) {
      out[i][i] = 1;
    }
    return out;
  }

  /** A deep copy. */
  public static double[][] copy(double[][] a) {
    double[][] out = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      out[i] = a[i].clone();
    }
    return out;
  }

  /** The transpose. */
  public static double[][] transpose(double[][] a) {
    int columns = columns(a);
    double[][] out = zeros(columns, a.length);
    for (int first = 0; first < a.length; first += BLOCK) {
      int end = Math.min(a.length, first + BLOCK);
      for (int j = 0; j < columns; j++) {
        double[] row = out[j];
        for (int i = first; i < end; i++) {
          row[i] = a[i][j];
        }
      }
    }
    return out;
  }

  /** The product a·b. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] out = zeros(a.length, columns(b));
    addProduct(out, 1, a, b);
    return out;
  }

  /** The product a·b for a symmetric a, which is faster than {@link #multiply} for a narrow b. */
  public static double[][] multiplySymmetric(double[][] a, double[][] b) {
    int columns = columns(b);
    return columns > 0 && columns < BLOCK && a.length > BLOCK
        ? transpose(multiply(transpose(b), a))
        : multiply(a, b);
  }

  /** The product aᵀ·b, with the loops along the wider of the two. */
  public static double[][] transposedProduct(double[][] a, double[][] b) {
    if (columns(b) > 0 && columns(b) < Math.min(BLOCK, columns(a))) {
      return transpose(transposedProduct(b, a));
    }
    double[][] out = zeros(columns(a), columns(b));
    pieces(
        (out.length + BLOCK - 1) / BLOCK,
        (long) a.length * out.length * columns(b),
        piece -> addRows(out, piece * BLOCK, a, b, 0, columns(b)));
    return out;
  }

  /** Adds a block of the rows of aᵀ·b, up to some column and from some row of a and b on. */
  private static void addRows(
      double[][] out, int first, double[][] a, double[][] b, int from, int width) {
    double[][] weights = zeros(Math.min(BLOCK, out.length - first), a.length);
    for (int k = from; k < a.length; k++) {
      for (int i = 0; i < weights.length; i++) {
        weights[i][k] = a[k][first + i];
      }
    }
    combine(out, first, weights, b, from, a.length, 0, width);
  }

  /** {@link Vectors#combine} for a row of weights for each row of {@code out} from one on. */
  static void combine(
      double[][] out,
      int top,
      double[][] weights,
      double[][] rows,
      int first,
      int end,
      int from,
      int to) {
    int tiles = (to - from + WIDTH - 1) / WIDTH;
    // Short rows stay in that cache in greater numbers.
    int depth = 4 * Math.max(1, WIDTH / Math.max(1, to - from));
    for (int tile = 0; tile < tiles; tile++) {
      int left = from + (int) ((long) tile * (to - from) / tiles);
      int right = from + (int) ((tile + 1L) * (to - from) / tiles);
      for (int k = first; k < end; k += depth) {
        for (int i = 0; i < weights.length; i++) {
          Vectors.combine(out[top + i], weights[i], rows, k, Math.min(end, k + depth), left, right);
        }
      }
    }
  }

  /** Adds {@code factor}·a·b to {@code out}. */
  public static void addProduct(double[][] out, double factor, double[][] a, double[][] b) {
    int columns = columns(b);
    int across = (columns + 2 * WIDTH - 1) / (2 * WIDTH);
    int down = (a.length + BLOCK - 1) / BLOCK;
    pieces(
        down * across,
        (long) a.length * b.length * columns,
        piece -> {
          int first = piece % down * BLOCK;
          int from = (int) ((long) (piece / down) * columns / across);
          int to = (int) ((long) (piece / down + 1) * columns / across);
          double[][] weights = Arrays.copyOfRange(a, first, Math.min(a.length, first + BLOCK));
          if (factor != 1) {
            weights = slice(weights, 0, b.length);
            scale(weights, factor);
          }
          combine(out, first, weights, b, 0, b.length, from, to);
        });
  }

  /** Adds to {@code out[i][j]} the inner product of the first entries of a[i] and b[j]. */
  public static void addInnerProducts(double[][] out, double[][] a, double[][] b, int count) {
    for (int i = 0; i < a.length; i += 2) {
      int j = 0;
      for (; i + 1 < a.length && j + 4 <= b.length; j += 4) {
        Vectors.addEightDots(out, a, i, b, j, count);
      }
      for (int row = i; row < Math.min(a.length, i + 2); row++) {
        for (int column = j; column < b.length; column++) {
          out[row][column] += Vectors.dot(a[row], b[column], 0, count);
        }
      }
    }
  }

  /** The symmetric product aᵀ·a. */
  public static double[][] gram(double[][] a) {
    return symmetricProduct(a, a, false);
  }

  /**
   * The product a·b where that is known to be symmetric, at half the work. Its rounding is mirrored
   * too, so it does not suit a result whose largest directions must cancel later.
   */
  public static double[][] symmetricProduct(double[][] a, double[][] b) {
    return symmetricProduct(transpose(a), b, false);
  }

  /** The same for aᵀ·b, skipping the zeros of a lower triangular a. */
  static double[][] symmetricProduct(double[][] a, double[][] b, boolean lower) {
    double[][] out = zeros(columns(a), columns(a));
    addLower(out, a, b, lower);
    mirror(out, 1, 0);
    return out;
  }

  /** Adds aᵀ·b to the lower triangle of {@code out}, and spoils the upper one. */
  private static void addLower(double[][] out, double[][] a, double[][] b, boolean lower) {
    int n = out.length;
    int down = (n + BLOCK - 1) / BLOCK;
    pieces(
        down,
        (long) n * n * a.length / 2,
        piece -> {
          int first = (down - 1 - piece) * BLOCK;
          addRows(out, first, a, b, lower ? first : 0, Math.min(n, first + BLOCK));
        });
  }

  /** The symmetric product a·aᵀ, with little extra memory however wide a is. */
  public static double[][] outer(double[][] a) {
    int columns = columns(a);
    int parts = (int) Math.max(1, Math.min(8, columns / (8L * Math.max(a.length, BLOCK))));
    double[][][] sums = new double[parts][][];
    Parallel.forEach(
        parts,
        part -> {
          sums[part] = zeros(a.length, a.length);
          int end = (int) ((long) (part + 1) * columns / parts);
          int start = (int) ((long) part * columns / parts);
          double[][] strip = zeros(Math.min(end - start, STRIP), a.length);
          for (int from = start; from < end; from += strip.length) {
            int count = Math.min(strip.length, end - from);
            for (int i = 0; i < a.length; i++) {
              for (int j = 0; j < count; j++) {
                strip[j][i] = a[i][from + j];
              }
            }
            double[][] filled = Arrays.copyOf(strip, count);
            addLower(sums[part], filled, filled, false);
          }
        });
    for (int part = 1; part < parts; part++) {
      add(sums[0], 1, sums[part]);
    }
    mirror(sums[0], 1, 0);
    return sums[0];
  }

  /** A copy of the columns from {@code from} up to {@code to}. */
  public static double[][] slice(double[][] a, int from, int to) {
    double[][] out = zeros(a.length, to - from);
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(a[i], from, out[i], 0, to - from);
    }
    return out;
  }

  /** Adds {@code factor}·a to {@code out}. */
  public static void add(double[][] out, double factor, double[][] a) {
    for (int i = 0; i < a.length; i++) {
      Vectors.add(out[i], factor, a[i], 0, a[i].length);
    }
  }

  /** Multiplies a by a number, in place. */
  public static void scale(double[][] a, double factor) {
    for (double[] row : a) {
      Vectors.scale(row, factor, 0, row.length);
    }
  }

  /** Replaces a square matrix by its symmetric part, (a + aᵀ) / 2. */
  public static void symmetrize(double[][] a) {
    mirror(a, 0.5, 0.5);
  }

  /** The sum of the products of matching entries, tr(aᵀ·b). */
  public static double inner(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], b[i]);
    }
    return sum;
  }

  /** The sum of the diagonal. */
  public static double trace(double[][] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i][i];
    }
    return sum;
  }

  /** Runs pieces of work, in parallel when they come to enough multiply-adds. */
  static void pieces(int count, long work, IntConsumer body) {
    Parallel.forEach(count, work >= PARALLEL_WORK, body);
  }

  /** Sets each pair of entries across the diagonal to a weighted sum of the two. */
  private static void mirror(double[][] a, double lower, double upper) {
    for (int first = 0; first < a.length; first += BLOCK) {
      for (int i = first; i < a.length; i++) {
        double[] row = a[i];
        for (int j = first; j < Math.min(i, first + BLOCK); j++) {
          row[j] = lower * row[j] + upper * a[j][i];
          a[j][i] = row[j];
        }
      }
    }
  }
}
