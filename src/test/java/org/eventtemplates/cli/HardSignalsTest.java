package org.eventtemplates.cli;

import static org.eventtemplates.cli.Planted.RESPONSE;
import static org.eventtemplates.cli.Planted.WINDOW;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Awkward values in the signal, from files to the result folder. */
class HardSignalsTest {
  private static final String METHODS = "org.eventtemplates.cli.HardEventsTest#methods";

  @TempDir Path folder;

  @Test
  void missingSamplesAreLeftOutAndCounted() throws IOException {
    Planted planted = Planted.standard(0);
    planted.x[0][31] = Double.NaN;
    planted.x[1][31] = 1e6;
    Arrays.fill(planted.x[1], 300, 306, Double.NaN);
    Estimated fit = planted.estimate(folder, WINDOW + " --method ols").warns("7 missing samples");
    assertArrayEquals(RESPONSE, fit.waveform("a", 0), 1e-9);
    planted.estimate(folder, WINDOW + " --band 1,30 --decimate 2").isFinite();
  }

  @Test
  void aChannelWithNoValuesIsDroppedByName() throws IOException {
    Planted planted = Planted.standard(1);
    Arrays.fill(planted.x[0], Double.NaN);
    Estimated fit = planted.estimate(folder, WINDOW).warns("Dropped", "c1");
    assertEquals("[c2]", fit.isFinite().result().templates().channels().toString());
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void constantAndNoiseFreeSignalsGiveNoNaN(String method) throws IOException {
    Planted flat = Planted.standard(1);
    Arrays.fill(flat.x[1], 7);
    assertArrayEquals(
        new double[8], flat.estimate(folder, WINDOW + method).isFinite().waveform("a", 1), 1e-9);
    Estimated zero = Planted.standard(0).map(value -> 0).estimate(folder, WINDOW + method);
    assertArrayEquals(new double[16], zero.isFinite().values(), 0);
    Estimated clean = Planted.standard(0).estimate(folder, WINDOW + method).isFinite();
    if (!method.matches(".*(tikhonov|l-curve).*")) {
      assertArrayEquals(RESPONSE, clean.waveform("a", 0), 1e-3);
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void anOffsetOrAnotherUnitChangesNothingElse(String method) throws IOException {
    Estimated plain = Planted.standard(3).estimate(folder, WINDOW + method);
    Estimated raised =
        Planted.standard(3).map(value -> value + 1000).estimate(folder, WINDOW + method);
    assertArrayEquals(plain.values(), raised.values(), 1e-4);
    for (double scale : new double[] {1e-13, 1e6}) {
      Estimated scaled =
          Planted.standard(3).map(value -> value * scale).estimate(folder, WINDOW + method);
      assertArrayEquals(
          plain.values(), Arrays.stream(scaled.values()).map(v -> v / scale).toArray(), 1e-4);
      assertArrayEquals(plain.result().report().kernel(), scaled.result().report().kernel(), 1e-4);
    }
  }

  @Test
  void channelsInDifferentUnitsAreWarnedOf() throws IOException {
    Planted planted = Planted.standard(1);
    planted.header = "Cz [µV],ECG [mV]";
    planted.estimate(folder, WINDOW).warns("different units", "kernel");
  }

  @Test
  void anArtefactIsWarnedOfOrLeftOut() throws IOException {
    Planted planted = Planted.standard(0);
    planted.x[0][Planted.onset(9) + 2] += 1000;
    planted.estimate(folder, WINDOW).warns("A few samples dominate", "--reject");
    Estimated fit = planted.estimate(folder, WINDOW + " --reject 100 --method ols");
    assertArrayEquals(RESPONSE, fit.warns("Rejected 99 samples").waveform("a", 0), 1e-9);
  }
}
