package org.eventtemplates.ops;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.Collections.singletonMap;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.RealTypeConverters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eventtemplates.design.Drift;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.noise.NoiseModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class OpsTest {
  private static final int T = 300;
  private static final int C = 6;
  private static final int LAGS = 8;
  private static final List<Integer> ONSETS =
      asList(9, 14, 40, 44, 71, 99, 103, 131, 170, 173, 201, 236, 241, 270);
  private static final List<String> TYPES =
      asList("a", "b", "a", "a", "b", "b", "a", "b", "a", "b", "a", "b", "b", "a");
  private static final Events EVENTS = DesignOps.events(ONSETS, TYPES);

  private final double[] values = new double[T * C];
  private final Img<DoubleType> signal = ArrayImgs.doubles(values, T, C);
  private final DesignMatrix design = DesignOps.design(signal, EVENTS, -2, 5);

  OpsTest() {
    Random random = new Random(3);
    DMatrixRMaj matrix = dense();
    for (int i = 0; i < values.length; i++) {
      double sum = 500 + 5 * random.nextGaussian();
      for (int p = 0; p < 2 * LAGS; p++) {
        sum += matrix.get(i % T, p) * 10 * (i / T + 1) * Math.sin(p / 3.0);
      }
      values[i] = Math.rint(sum);
    }
  }

  /** The design written out, with a last column of ones. */
  private static DMatrixRMaj dense() {
    DMatrixRMaj matrix = new DMatrixRMaj(T, 2 * LAGS + 1);
    for (int e = 0; e < ONSETS.size(); e++) {
      for (int i = 0; i < LAGS; i++) {
        matrix.add(ONSETS.get(e) - 2 + i, (TYPES.get(e).equals("a") ? 0 : LAGS) + i, 1);
      }
    }
    for (int t = 0; t < T; t++) {
      matrix.set(t, 2 * LAGS, 1);
    }
    return matrix;
  }

  private static <R extends RealType<R>> double[] flat(RandomAccessibleInterval<R> array) {
    DoubleStream.Builder all = DoubleStream.builder();
    Views.flatIterable(array).forEach(value -> all.add(value.getRealDouble()));
    return all.build().toArray();
  }

  private double[] denseFit(DMatrixRMaj matrix, int channel) {
    DMatrixRMaj x =
        DMatrixRMaj.wrap(T, 1, Arrays.copyOfRange(values, channel * T, (channel + 1) * T));
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, 1);
    CommonOps_DDRM.solve(matrix, x, solution);
    return Arrays.copyOf(solution.data, 2 * LAGS);
  }

  private static <R extends RealType<R>> TemplateArray learned(
      RandomAccessibleInterval<R> array, DesignMatrix matrix) {
    return EstimatorOps.sureKernel(array, matrix, NoiseOps.residual(array, matrix));
  }

  @Test
  void designFitAndPredictionAgreeWithDenseAlgebra() {
    DMatrixRMaj matrix = dense();
    TemplateArray templates = EstimatorOps.ols(signal, design);
    RandomAccessibleInterval<DoubleType> predicted = FitOps.predict(design, templates);
    double[] expected = denseFit(matrix, 4);
    assertArrayEquals(expected, flat(Views.hyperSlice(templates, 1, 4)), 1e-9);
    assertEquals(expected[LAGS], templates.term("b").getAt(-2, 4).get(), 1e-9);
    assertArrayEquals(new long[] {5, C - 1}, Intervals.maxAsLongArray(templates.term("b")));
    for (int t = 0; t < T; t++) {
      double sum = 0;
      for (int p = 0; p < 2 * LAGS; p++) {
        assertEquals(matrix.get(t, p), design.getAt(t, p).get());
        sum += matrix.get(t, p) * expected[p];
      }
      assertEquals(sum, predicted.getAt(t, 4).get(), 1e-9);
    }
  }

  @Test
  void pixelTypeStorageOriginAndAxisChangeNothing() {
    double[] expected = flat(learned(signal, design));
    Img<UnsignedShortType> cells = new CellImgFactory<>(new UnsignedShortType(), 7).create(3, 2, T);
    RandomAccessibleInterval<UnsignedShortType> timeFirst = Views.moveAxis(cells, 2, 0);
    RealTypeConverters.copyFromTo(ArrayImgs.doubles(values, T, 3, 2), timeFirst);

    RandomAccessibleInterval<UnsignedShortType> stack = Views.translate(cells, -5, 11, 1000);
    DesignMatrix shifted = DesignOps.design(stack, EVENTS.moved(t -> t + 1000), -2, 5);
    TemplateArray ofStack = learned(stack, shifted);
    assertArrayEquals(new long[] {-5, 11, 0}, Intervals.minAsLongArray(ofStack));
    assertArrayEquals(expected, flat(Views.moveAxis(ofStack, 2, 0)), 1e-4);
    assertTrue(Intervals.equals(stack, FitOps.predict(shifted, ofStack)));

    assertArrayEquals(
        expected, flat(learned(timeFirst, DesignOps.design(timeFirst, EVENTS, -2, 5, 0))), 1e-4);
    RandomAccessibleInterval<UnsignedShortType> middle = Views.moveAxis(cells, 2, 1);
    TemplateArray ofMiddle = learned(middle, DesignOps.design(middle, EVENTS, -2, 5, 1));
    assertArrayEquals(expected, flat(Views.moveAxis(ofMiddle, 1, 0)), 1e-4);

    RandomAccessibleInterval<DoubleType> line = Views.hyperSlice(signal, 1, 2);
    assertArrayEquals(denseFit(dense(), 2), flat(EstimatorOps.ols(line, design)), 1e-9);
  }

  @Test
  void missingSamplesAreLeftOutAndAnEmptyChannelIsNaN() {
    DMatrixRMaj matrix = dense();
    for (int p = 0; p < matrix.numCols; p++) {
      matrix.set(42, p, 0);
    }
    double[] expected = denseFit(matrix, 3);
    values[42] = Double.NaN;
    Arrays.fill(values, T, 2 * T, Double.NaN);
    TemplateArray templates = EstimatorOps.ols(signal, design);
    assertArrayEquals(expected, flat(Views.hyperSlice(templates, 1, 3)), 1e-9);
    assertTrue(Arrays.stream(flat(Views.hyperSlice(templates, 1, 1))).allMatch(Double::isNaN));
  }

  @Test
  void eachOpGivesTheNumbersOfTheWholeJob() {
    NoiseModel noise = NoiseOps.residual(signal, design);
    agree(EstimatorOps.average(signal, design), "method", "average");
    agree(EstimatorOps.gcv(signal, design), "method", "gcv");
    agree(EstimatorOps.lCurve(signal, design), "method", "l-curve");
    agree(EstimatorOps.empiricalBayes(signal, design), "method", "empirical-bayes");
    agree(EstimatorOps.sureLambda(signal, design, noise), "method", "sure-lambda");
    agree(EstimatorOps.gls(signal, design, noise), "method", "gls");
    agree(EstimatorOps.joint(signal, design, noise), "method", "joint");
    agree(EstimatorOps.tikhonov(signal, design, 9), "method", "tikhonov", "kernel", "3,-6,3");
    agree(
        EstimatorOps.tikhonov(signal, design, asList(3, -6, 3)),
        "method",
        "tikhonov",
        "lambda",
        "9");
    agree(
        EstimatorOps.sureKernel(signal, design, noise, 2, true),
        "kernel-length",
        "2",
        "asymmetric",
        "true");
    agree(EstimatorOps.perChannel(signal, design, noise, "sure-kernel"), "per-channel", "true");
    agree(
        EstimatorOps.sureKernel(signal, design, NoiseOps.ar1(signal, design, -6, -1)),
        "noise",
        "ar1",
        "baseline",
        "-6,-1");
    agree(
        EstimatorOps.sureKernel(signal, design, NoiseOps.white(signal, design)), "noise", "white");
    agree(
        EstimatorOps.sureKernel(signal, design, NoiseOps.pairwise(signal, design)),
        "noise",
        "pairwise");
    agree(
        learned(signal, DesignOps.drift(DesignOps.window(design, "b", 0, 3), Drift.cosine(100))),
        "type-window",
        "b,0,3",
        "drift",
        "100");

    TemplateArray templates = EstimatorOps.sureKernel(signal, design, noise);
    Result result = agree(templates, "difference", "a,b");
    assertEquals(
        result.standardErrors().get().value(1, 2, 3),
        UncertaintyOps.standardErrors(templates, noise).getAt(LAGS + 2, 3).get(),
        1e-9);
    assertEquals(
        result.report().events().get("a").pValue().getAsDouble(),
        UncertaintyOps.pValues(templates, noise).get("a"),
        1e-12);
    assertEquals(
        templates.getAt(2, 3).get() - templates.getAt(LAGS + 2, 3).get(),
        UncertaintyOps.difference(templates, "a", "b").getAt(2, 3).get(),
        1e-12);
    assertEquals(
        result.differenceErrors().get().value(0, 2, 3),
        UncertaintyOps.differenceErrors(templates, noise, "a", "b").getAt(2, 3).get(),
        1e-9);
    assertTrue(WorkflowOps.methods(result).contains("Murin"));
    double risk = FitOps.risk(signal, design, noise, templates.kernel());
    assertEquals(templates.risk(), risk, 1e-6 * Math.abs(risk));
    assertTrue(risk < FitOps.risk(signal, design, noise, singletonList(0)));
  }

  private Result agree(TemplateArray templates, String... keysAndValues) {
    Result result = WorkflowOps.estimate(signal, EVENTS, options(keysAndValues));
    double[][] expected = result.templates().toArray();
    assertEquals(expected.length, templates.dimension(0));
    for (int p = 0; p < expected.length; p++) {
      assertArrayEquals(
          expected[p],
          flat(Views.hyperSlice(templates, 0, p)),
          1e-7,
          Arrays.toString(keysAndValues));
    }
    return result;
  }

  private static Map<String, String> options(String... keysAndValues) {
    Map<String, String> options = new HashMap<>(singletonMap("rate", "1"));
    options.put("window", "-2,5");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      options.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return options;
  }

  @Test
  void covariatesAndRunsRecoverANoiseFreeTruth() {
    List<Integer> onsets = asList(5, 30, 33, 60, 85);
    List<Double> sizes = asList(1.0, 4.0, 2.0, 7.0, 1.0);
    double[] x = new double[100];
    Arrays.fill(x, 50, 100, 20);
    for (int e = 0; e < onsets.size(); e++) {
      x[onsets.get(e) + 1] += 10 + 0.5 * (sizes.get(e) - 3);
    }
    Img<DoubleType> line = ArrayImgs.doubles(x, 100);
    Events events = DesignOps.events(onsets, singletonList("a"), singletonMap("size", sizes));
    DesignMatrix matrix = DesignOps.covariate(DesignOps.design(line, events, 0, 2), "a", "size");
    matrix = DesignOps.runs(matrix, singletonList(50));
    TemplateArray templates = EstimatorOps.ols(line, matrix);
    assertEquals(asList("a", "a:size"), templates.names());
    assertArrayEquals(new double[] {0, 10, 0, 0, 0.5, 0}, flat(templates), 1e-9);
    assertEquals(12, FitOps.predict(matrix, templates).getAt(61).get(), 1e-9);
  }

  @Test
  void compareRanksAFitAboveTheZeroTemplate() {
    assertEquals(
        "ols",
        WorkflowOps.compare(signal, EVENTS, options("methods", "ols", "counts", "5", "draws", "3"))
            .best(5)
            .get());
  }

  @Test
  void badInputNamesItsCure() {
    refused(
        "Build the design from this signal",
        () -> EstimatorOps.ols(Views.translate(signal, 1, 0), design));
    refused("2 dimensions", () -> DesignOps.design(signal, EVENTS, 0, 5, 2));
    refused("needs a noise model", () -> EstimatorOps.sureKernel(signal, design, null));
    refused(
        "need a noise model",
        () -> UncertaintyOps.standardErrors(EstimatorOps.ols(signal, design), null));
    refused("[a, b]", () -> DesignOps.window(design, "c", 0, 1));
    refused("one type", () -> DesignOps.events(ONSETS, asList("a", "b")));
    refused("fitted with", () -> FitOps.predict(design, signal));
    refused("both lags", () -> NoiseOps.ar1(signal, design, -3, null));
    refused(
        "no option \"windwo\"",
        () -> WorkflowOps.estimate(signal, EVENTS, options("windwo", "0,1")));
  }

  private static void refused(String part, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(part), message);
  }
}
