package org.eventtemplates.linalg;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;
import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each hand-written kernel against Commons Math. */
class LinalgTest {
  private final Random random = new Random(1);

  private double[][] random(int rows, int columns) {
    return Scenario.noise(rows, columns, 0, random);
  }

  private RealMatrix definite(int size) {
    RealMatrix root = createRealMatrix(random(size + 5, size));
    return root.transpose().multiply(root);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 70, 1100})
  void products(int columns) {
    RealMatrix a = definite(67);
    RealMatrix b = createRealMatrix(random(67, columns));
    assertClose(a.multiply(b), Dense.multiply(a.getData(), b.getData()), 1e-14);
    assertClose(a.multiply(b), Dense.multiplySymmetric(a.getData(), b.getData()), 1e-14);
    assertClose(b.multiply(b.transpose()), Dense.outer(b.getData()), 1e-14);
    assertClose(b.multiply(b.transpose()), Dense.gram(b.transpose().getData()), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 32, 101})
  void cholesky(int size) {
    RealMatrix a = definite(size);
    RealMatrix b = createRealMatrix(random(size, 3));
    Cholesky factor = Cholesky.of(a.getData()).get();
    assertClose(inverse(a), factor.inverse(), 1e-10);
    assertClose(inverse(a).multiply(b), factor.solve(b.getData()), 1e-10);
    assertFalse(Cholesky.of(a.scalarMultiply(-1).getData()).isPresent());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 40, 110})
  void eigenvalues(int size) {
    RealMatrix a = definite(size).scalarMultiply(1e-26);
    SymmetricEigen eigen = SymmetricEigen.of(a.getData());
    RealMatrix vectors = createRealMatrix(eigen.rows());
    assertClose(
        a,
        vectors
            .transpose()
            .multiply(createRealDiagonalMatrix(eigen.values()))
            .multiply(vectors)
            .getData(),
        1e-13);
    double[] expected = new EigenDecomposition(a.scalarMultiply(1e26)).getRealEigenvalues();
    Arrays.sort(expected);
    assertArrayEquals(expected, Arrays.stream(eigen.values()).map(v -> v * 1e26).toArray(), 1e-10);
  }

  @Test
  void eigenvaluesOfARankDeficientMatrix() {
    double[][] a = Dense.gram(random(3, 60));
    Pseudoinverse pseudo = new Pseudoinverse(a, 1e-9);
    assertEquals(57, pseudo.nullSpace().length);
    assertClose(a, Dense.multiply(a, Dense.multiply(pseudo.matrix(), a)), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void blockToeplitzInverse(int blocks) {
    int length = 23;
    double[][] series = Scenario.noise(blocks, 200, 0.7, random);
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
    assertClose(
        inverse(createRealMatrix(dense)), BlockToeplitz.invert(lines).get().matrix(), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void bandedInverseWithADowndate(int taps) {
    ValidConvolution convolution = new ValidConvolution(random(1, taps)[0], new int[] {20, 4, 13});
    double[][] band = convolution.band();
    double[][] dense = Dense.identity(37);
    convolution.addSquareTo(dense);
    Arrays.stream(band).forEach(row -> row[0]++);
    RealMatrix removed = createRealMatrix(random(2, 37)).scalarMultiply(0.1);
    RealMatrix expected =
        inverse(createRealMatrix(dense).subtract(removed.transpose().multiply(removed)));
    Inverse actual = Woodbury.downdate(BandedInverse.of(band).get(), removed.getData()).get();
    RealMatrix other = definite(37);
    assertClose(expected, actual.matrix(), 1e-12);
    assertClose(expected.multiply(other), actual.times(other.getData()), 1e-12);
    assertEquals(expected.multiply(other).getTrace(), actual.traceWith(other.getData()), 1e-9);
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
