package org.eventtemplates.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;

class FrequencyResponseTest {
  @Test
  void gainsAreThoseOfAFourierTransformForEveryLength() {
    Random random = new Random(1);
    for (int length = 1; length <= 9; length++) {
      double[] kernel = random.doubles(length, -50, 50).toArray();
      Complex[] spectrum =
          new FastFourierTransformer(DftNormalization.STANDARD)
              .transform(Arrays.copyOf(kernel, 1024), TransformType.FORWARD);
      double peak = Arrays.stream(spectrum).mapToDouble(Complex::abs).max().orElse(0);
      double[] expected =
          Arrays.stream(spectrum).limit(513).mapToDouble(bin -> bin.abs() / peak).toArray();
      assertArrayEquals(expected, FrequencyResponse.of(kernel, 360).gains(), 1e-12);
      int drawn = TemplateFigureTest.count(KernelFigure.of(kernel, 360).toImage(), Palette.line(0));
      assertTrue(drawn > 1000);
    }
  }

  @Test
  void theReferenceIsASquaredSineUpToNyquist() {
    FrequencyResponse response = FrequencyResponse.of(new double[] {2}, 360);
    double[] frequencies = response.frequencies();
    assertEquals(180, frequencies[frequencies.length - 1]);
    assertArrayEquals(
        Arrays.stream(frequencies).map(f -> Math.pow(Math.sin(Math.PI * f / 360), 2)).toArray(),
        response.referenceGains(),
        1e-12);
  }

  @Test
  void noPenaltyHasNoGain() {
    for (double[] kernel : new double[][] {{}, {0, 0, 0}}) {
      assertArrayEquals(new double[513], FrequencyResponse.of(kernel, 1).gains());
      assertTrue(KernelFigure.of(kernel, 1).toImage().getWidth() > 0);
    }
  }
}
