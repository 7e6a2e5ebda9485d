package org.eventtemplates.fitting.checks.internal;

import static org.eventtemplates.fitting.checks.internal.FaultBench.BUMP;
import static org.eventtemplates.fitting.checks.internal.FaultBench.peak;
import static org.eventtemplates.fitting.checks.internal.FaultBench.template;
import static org.eventtemplates.fitting.checks.internal.FaultBench.warning;
import static org.eventtemplates.fitting.checks.internal.FaultBench.warnings;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.linalg.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rare types and very noisy channels have no say in the regularizer. */
class SetAsideTest {
  private static final String SET_ASIDE = "was chosen without";

  @ParameterizedTest
  @CsvSource({
    "sure-kernel,1,1",
    "sure-kernel,2,2",
    "sure-kernel,5,3",
    "sure-lambda,1,4",
    "gcv,1,5"
  })
  void strayMarkersLeaveTheKernelOfTheOtherTypes(String method, int count, int seed) {
    FaultBench bench =
        new FaultBench(1, 200, 0.7, seed)
            .add("A", 120, BUMP)
            .add("start", count, time -> 0)
            .add("end", count, time -> 0);
    Result result = bench.fit("method=" + method);
    Result alone = bench.fit("types=A method=" + method);
    double[] kernel = alone.report().kernel();
    assertArrayEquals(kernel, result.report().kernel(), 0.02 * kernel[0]);
    assertEquals(1, peak(result, "A"), 0.2);
    assertTrue(warning(result, "too few events").contains("\"end\" and \"start\""));
    assertEquals(Collections.emptyList(), alone.report().warnings());
  }

  @ParameterizedTest
  @CsvSource({"15,150,1", "4,4,1", "2,2,1", "5,120,8"})
  void oddballsSmallStudiesAndClearResponsesKeepTheirSay(int few, int many, double height) {
    FaultBench bench =
        new FaultBench(2, 200, 0.7, 6)
            .add("A", many, BUMP)
            .add("B", few, time -> height * BUMP.applyAsDouble(time));
    assertEquals(Collections.emptyList(), warnings(bench.fit(), SET_ASIDE));
  }

  @ParameterizedTest
  @CsvSource({"4,30,1", "4,5,2", "2,30,3", "32,25,4"})
  void aLooseElectrodeLeavesTheOtherChannelsAsTheyAre(int channels, double factor, int seed) {
    FaultBench bench = new FaultBench(channels, 160, 0.5, seed).add("A", 80, BUMP);
    double[] loose = bench.data[channels - 1];
    Arrays.setAll(loose, t -> 0.5 * factor * bench.random.nextGaussian());
    Result result = bench.fit();
    int[] others = new int[channels - 1];
    Arrays.setAll(others, c -> c);
    Result without = FaultBench.fit(bench.traces().select(others));
    assertArrayEquals(template(without, "A"), template(result, "A"), 0.02);
    assertEquals(1, peak(result, "A"), 0.15);
    assertTrue(warning(result, "far noisier").contains("\"c" + channels + '"'));
    assertEquals(Collections.emptyList(), without.report().warnings());
  }

  @Test
  void theMethodsNameWhatWasSetAside() {
    FaultBench bench = new FaultBench(3, 60, 0.5, 1).add("A", 30, BUMP).add("end", 1, time -> 0);
    Arrays.setAll(bench.data[2], t -> 20 * bench.random.nextGaussian());
    String methods = FaultBench.run(bench.traces()).methods();
    assertTrue(methods.contains(SET_ASIDE + " \"end\"") && methods.contains("(\"c3\")"), methods);
  }

  @Test
  void aHotPixelDoesNotFlattenAMovie() {
    FaultBench bench = new FaultBench(60, 100, 0.5, 7).add("A", 50, BUMP);
    Arrays.setAll(bench.data[17], t -> 100 * bench.random.nextGaussian());
    Result result = FaultBench.fit(bench.movie());
    assertEquals(1, peak(result, "A"), 0.2);
    assertTrue(warning(result, "far noisier").contains("1 pixel"));
  }

  @Test
  void aNoisierLeadWithAClearResponseKeepsItsSay() {
    FaultBench bench = new FaultBench(2, 100, 0.01, 9).add("A", 60, BUMP);
    Arrays.setAll(bench.data[1], t -> bench.data[1][t] + 0.1 * bench.random.nextGaussian());
    assertEquals(Collections.emptyList(), bench.fit().report().warnings());
  }

  @Test
  void theBrightPartOfAMovieIsNoFault() {
    FaultBench bench = new FaultBench(200, 60, 0.5, 9).add("A", 30, BUMP);
    Dense.scale(Arrays.copyOf(bench.data, 40), 20);
    assertEquals(Collections.emptyList(), warnings(FaultBench.fit(bench.movie()), SET_ASIDE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 100})
  void anActiveCellAmongQuietOnesIsNotSetAside(double gain) {
    FaultBench quiet = new FaultBench(6, 160, 0.5, 8);
    double[] noise = quiet.data[0].clone();
    quiet.add("A", 80, time -> 0.1 * BUMP.applyAsDouble(time));
    Arrays.setAll(quiet.data[0], t -> gain * (noise[t] + 10 * (quiet.data[0][t] - noise[t])));
    assertEquals(Collections.emptyList(), warnings(quiet.fit(), SET_ASIDE));
  }
}
