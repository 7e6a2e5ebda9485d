package org.eventtemplates.linalg;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each hand-written kernel against EJML. */
class LinalgTest {
  private final Random random = new Random(1);

  private double[][] random(int rows, int columns) {
    return Scenario.noise(rows, columns, 0, random);
  }

  private double[][] definite(int size) {
    double[][] root = random(size + 5, size);
    return product(Dense.transpose(root), root);
  }

  private static double[][] rows(DMatrixRMaj matrix) {
    double[][] out = new double[matrix.numRows][];
    int width = matrix.numCols;
    Arrays.setAll(out, i -> Arrays.copyOfRange(matrix.data, i * width, (i + 1) * width));
    return out;
  }

  private static double[][] product(double[][] a, double[][] b) {
    return rows(CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null));
  }

  private static double[][] inverse(double[][] a) {
    DMatrixRMaj matrix = new DMatrixRMaj(a);
    assertTrue(CommonOps_DDRM.invert(matrix));
    return rows(matrix);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 70, 1100})
  void products(int columns) {
    double[][] a = definite(67);
    double[][] b = random(67, columns);
    assertClose(product(a, b), Dense.multiply(a, b), 1e-14);
    assertClose(product(a, b), Dense.multiplySymmetric(a, b), 1e-14);
    assertClose(product(a, b), Dense.transposedProduct(a, b), 1e-14);
    assertClose(product(Dense.transpose(b), a), Dense.transposedProduct(b, a), 1e-14);
    assertClose(product(b, Dense.transpose(b)), Dense.outer(b), 1e-14);
    assertClose(product(b, Dense.transpose(b)), Dense.gram(Dense.transpose(b)), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 32, 101})
  void cholesky(int size) {
    double[][] a = definite(size);
    double[][] b = random(size, 3);
    Cholesky factor = Cholesky.of(a).get();
    assertClose(inverse(a), factor.inverse(), 1e-10);
    assertClose(product(inverse(a), b), factor.solve(b), 1e-10);
    Dense.scale(a, -1);
    assertFalse(Cholesky.of(a).isPresent());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 40, 110})
  void eigenvalues(int size) {
    double[][] a = definite(size);
    EigenDecomposition_F64<DMatrixRMaj> reference = DecompositionFactory_DDRM.eig(false, true);
    assertTrue(reference.decompose(new DMatrixRMaj(a)));
    double[] expected = new double[size];
    Arrays.setAll(expected, i -> reference.getEigenvalue(i).real);
    Arrays.sort(expected);
    Dense.scale(a, 1e-26);
    SymmetricEigen eigen = SymmetricEigen.of(a);
    assertRebuilds(a, eigen);
    assertArrayEquals(expected, Arrays.stream(eigen.values()).map(v -> v * 1e26).toArray(), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 110})
  void aBasisThatIsKeptAsSteps(int size) {
    double[][] a = definite(size);
    double[][] b = random(size, 100);
    EigenBasis basis = EigenBasis.of(a);
    double[][] scaled = product(rows(CommonOps_DDRM.diag(basis.values())), basis.project(b));
    assertClose(product(a, b), basis.expand(scaled), 1e-13);
    assertClose(b, basis.expand(basis.project(b)), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8, 12, 18, 54, 64, 108, 2304, 3072, 4096})
  void shuffledTransformsConvolve(int size) {
    assertEquals(size, Fourier.shuffledSize(size));
    double[][] a = random(2, size);
    double[][] b = random(2, size);
    double[][] expected = new double[2][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        expected[0][(i + j) % size] += a[0][i] * b[0][j] - a[1][i] * b[1][j];
        expected[1][(i + j) % size] += a[0][i] * b[1][j] + a[1][i] * b[0][j];
      }
    }
    Fourier.toShuffled(a[0], a[1]);
    Fourier.toShuffled(b[0], b[1]);
    double[][] found = new double[2][size];
    Arrays.setAll(found[0], i -> a[0][i] * b[0][i] - a[1][i] * b[1][i]);
    Arrays.setAll(found[1], i -> a[0][i] * b[1][i] + a[1][i] * b[0][i]);
    Fourier.undoShuffled(found);
    assertClose(expected, found, 1e-13);
  }

  @Test
  void ejmlTakesOverWhenTheSweepsRunOut() {
    double[][] a = definite(50);
    assertRebuilds(a, SymmetricEigen.projecting(a, Dense.identity(50), 0));
  }

  private static void assertRebuilds(double[][] a, SymmetricEigen eigen) {
    double[][] scaled = product(rows(CommonOps_DDRM.diag(eigen.values())), eigen.rows());
    assertClose(a, product(Dense.transpose(eigen.rows()), scaled), 1e-13);
  }

  @Test
  void eigenvaluesOfARankDeficientMatrix() {
    double[][] a = Dense.gram(random(3, 60));
    Pseudoinverse pseudo = new Pseudoinverse(a, 1e-9);
    assertEquals(57, pseudo.nullSpace().length);
    assertClose(a, Dense.multiply(a, Dense.multiply(pseudo.matrix(), a)), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "5, false", "1, true", "5, true"})
  void blockToeplitzInverse(int blocks, boolean sparse) {
    int length = 23;
    double[][] series = Scenario.noise(blocks, 200, 0.7, random);
    for (int m = 0; sparse && m < blocks; m++) {
      Arrays.fill(series[m], 0);
      for (int t : new int[] {30 * m, 100 + m * m, 190 - 7 * m}) {
        series[m][t] += 1 + m;
      }
    }
    double[][][] lines = new double[blocks][blocks][2 * length - 1];
    double[][] dense = new double[blocks * length][blocks * length];
    for (int i = 0; i < dense.length; i++) {
      for (int j = 0; j < dense.length; j++) {
        int shift = i % length - j % length;
        for (int t = Math.max(0, -shift); t < Math.min(200, 200 - shift); t++) {
          dense[i][j] += series[i / length][t] * series[j / length][t + shift];
        }
        lines[i / length][j / length][length - 1 + shift] = dense[i][j];
      }
    }
    assertClose(inverse(dense), BlockToeplitz.invert(lines).get().matrix(), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void bandedInverseWithADowndate(int taps) {
    ValidConvolution convolution = new ValidConvolution(random(1, taps)[0], new int[] {20, 4, 13});
    double[][] band = convolution.band();
    double[][] dense = Dense.identity(37);
    convolution.addSquareTo(dense);
    Arrays.stream(band).forEach(row -> row[0]++);
    double[][] removed = random(2, 37);
    Dense.scale(removed, 0.1);
    Dense.add(dense, -1, product(Dense.transpose(removed), removed));
    double[][] expected = inverse(dense);
    Inverse actual = Woodbury.downdate(BandedInverse.of(band).get(), removed).get();
    double[][] other = definite(37);
    assertClose(expected, actual.matrix(), 1e-12);
    assertClose(product(expected, other), actual.times(other), 1e-12);
    assertEquals(Dense.trace(product(expected, other)), actual.traceWith(other), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 40, 900})
  void stationaryProducts(int reach) {
    Stationary matrix =
        reach == 0 ? Stationary.geometric(2, -0.9) : Stationary.of(random(1, reach)[0]);
    double[] x = random(1, 1500)[0];
    Arrays.fill(x, 100, 1450, 3);
    double[] expected = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        expected[i] += matrix.at(i - j) * x[j];
      }
    }
    assertArrayEquals(expected, matrix.times(x), 1e-10);
    int[] positions = new int[x.length];
    Arrays.setAll(positions, i -> i);
    assertArrayEquals(
        Arrays.copyOfRange(expected, 50, 120), matrix.times(positions, x, 50, 120), 1e-10);
  }

  @Test
  void parallelLoopsPassAFailureOnUnchanged() {
    IllegalStateException failure = new IllegalStateException("mine");
    Runnable loop =
        () ->
            Parallel.forEach(
                9,
                i -> {
                  if (i == 5) {
                    throw failure;
                  }
                });
    assertSame(
        failure,
        assertThrows(
            IllegalStateException.class,
            () ->
                Parallel.withThreads(
                    3,
                    () -> {
                      loop.run();
                      return 0;
                    })));
    assertEquals(3, Parallel.withThreads(3, Parallel::threads));
  }
}
