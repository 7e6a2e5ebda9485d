package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.result.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The model's options from the command line, on a scan with a frame every 2 s. */
class ModelTermsTest {
  private static final int FRAMES = 900;

  private final Random random = new Random(2);
  private final double[] signal =
      IntStream.range(0, FRAMES).mapToDouble(t -> 0.03 * random.nextGaussian()).toArray();
  private final double[] sound =
      IntStream.range(0, FRAMES).mapToDouble(t -> random.nextGaussian()).toArray();
  private final double[] motion =
      IntStream.range(0, FRAMES).mapToDouble(t -> random.nextGaussian()).toArray();
  private final List<String> events = new ArrayList<>(Arrays.asList("onset,duration,type,level"));
  private double width = 2;

  @TempDir Path folder;

  private double response(double seconds) {
    return Math.exp(-Math.pow((seconds - 6) / width, 2) / 2);
  }

  private double[] planted(int lagsInFrame, double size) {
    return IntStream.rangeClosed(-2 * lagsInFrame, 8 * lagsInFrame)
        .mapToDouble(lag -> size * response(2.0 * lag / lagsInFrame))
        .toArray();
  }

  private void add(double onset, double size) {
    Arrays.setAll(signal, t -> signal[t] + size * response(2 * t - onset));
  }

  /** Events 12 to 26 s apart, with a size of 1 + level². */
  private void plant(DoubleSupplier phase, int longest, int levels) {
    for (int frame = 5; frame < FRAMES - 15; frame += 6 + random.nextInt(8)) {
      double onset = 2 * frame + phase.getAsDouble();
      int frames = 1 + random.nextInt(longest);
      int level = random.nextInt(levels);
      events.add(onset + "," + 2 * frames + ",A," + level);
      IntStream.range(0, frames).forEach(k -> add(onset + 2 * k, 1 + level * level));
    }
  }

  private Estimated estimate(String options) throws IOException {
    List<String> rows = new ArrayList<>(Arrays.asList("roi,sound,motion"));
    IntStream.range(0, FRAMES).forEach(t -> rows.add(signal[t] + "," + sound[t] + "," + motion[t]));
    Path scan = Files.write(folder.resolve("scan.csv"), rows);
    String common = ("{} --rate 0.5 --channels roi --window=-4,16 " + options).trim();
    return events.size() == 1
        ? Estimated.of(folder, common, scan)
        : Estimated.of(
            folder,
            common + " --events {}",
            scan,
            Files.write(folder.resolve("events.csv"), events));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AVERAGE", "TIKHONOV", "L_CURVE"})
  void allTermsTogetherGiveThePlantedResponses(Method method) throws IOException {
    plant(() -> 0, 4, 3);
    for (int t = 0; t < FRAMES; t++) {
      add(2 * t, 0.5 * sound[t]);
      signal[t] += 3 * motion[t];
    }
    Estimated fit =
        estimate(
            "--durations --splines level --regressors sound --confounds motion --method "
                + method.key());
    assertArrayEquals(planted(1, 1), fit.waveform("A:level=0", 0), 0.06);
    assertArrayEquals(planted(1, 5), fit.waveform("A:level=2", 0), 0.06);
    assertArrayEquals(planted(1, 0.5), fit.waveform("sound", 0), 0.03);
    for (String word : Arrays.asList("duration", "spline", "\"sound\"", "\"motion\"")) {
      assertTrue(fit.isFinite().result().methods().contains(word), word);
    }
    assertArrayEquals(fit.values(), Estimated.of(folder, "--repeat {}", fit.out).values(), 0);
  }

  @Test
  void aRegressorNeedsNoEvents() throws IOException {
    IntStream.range(0, FRAMES).forEach(t -> add(2 * t, sound[t]));
    assertArrayEquals(planted(1, 1), estimate("--regressors sound").waveform("sound", 0), 0.03);
    estimate("--regressors roi").isRefused("none is left to fit");
    estimate("--regressors music").isRefused("no signal \"music\"");
  }

  @Test
  void singleEventsFollowThePlantedSizes() throws IOException {
    plant(() -> 0, 1, 3);
    Estimated fit = estimate("--single-events");
    List<String> rows = Files.readAllLines(fit.out.resolve("events.csv"));
    assertEquals("onset,type,channel,amplitude,se", rows.get(0));
    assertEquals(events.size(), rows.size());
    for (int e = 1; e < rows.size(); e++) {
      String[] given = events.get(e).split(",");
      String[] found = rows.get(e).split(",");
      assertEquals(Double.parseDouble(given[0]), Double.parseDouble(found[0]));
      double peak = Double.parseDouble(found[3]) * fit.waveform("A", 0)[5];
      assertEquals(1 + Math.pow(Double.parseDouble(given[3]), 2), peak, 0.3);
    }
    estimate("--single-events --types none --regressors sound").isRefused("no events to measure");
  }

  @Test
  void aSplineIsGivenAtTheValuesThatAreAskedFor() throws IOException {
    plant(() -> 0, 1, 7);
    Estimated fit = estimate("--splines level --spline-values level=2.5,3.0 --method ols");
    assertEquals(3, fit.result().templates().terms().size());
    assertArrayEquals(planted(1, 7.25), fit.waveform("A:level=2.5", 0), 0.25);
    assertArrayEquals(planted(1, 10), fit.waveform("A:level=3", 0), 0.25);
    estimate("--splines level --spline-values level=9 --method ols")
        .warns("from 0 to 6", "extrapolated");
    estimate("--splines level --spline-values level=low").isRefused("Give numbers");
    estimate("--spline-values level=1").isRefused("no spline");
  }

  @Test
  void aRegressorBesideFinerLagsIsInterpolated() throws IOException {
    plant(() -> random.nextInt(2), 1, 1);
    IntStream.range(0, FRAMES).forEach(t -> add(2 * t, 0.5 * sound[t]));
    Estimated fit = estimate("--oversample 2 --regressors sound");
    assertArrayEquals(planted(2, 1), fit.waveform("A", 0), 0.03);
    assertArrayEquals(planted(2, 0.5), fit.waveform("sound", 0), 0.02);
  }

  @Test
  void spikesAreNotWeighedDownAsArtefacts() throws IOException {
    Arrays.setAll(signal, t -> t >= 3 && sound[t - 3] + random.nextGaussian() > 1.6 ? 1 : 0);
    double plain = estimate("--regressors sound --method ols").waveform("sound", 0)[5];
    assertEquals(
        plain, estimate("--regressors sound --method gls").waveform("sound", 0)[5], 0.1 * plain);
  }

  @Test
  void unequalDurationsGetAWarning() throws IOException {
    plant(() -> 0, 4, 1);
    estimate("").warns("unequal durations", "--durations");
    assertEquals(Collections.emptyList(), estimate("--durations").result().report().warnings());
  }

  @Test
  void finerLagsKeepABriefResponseThatTheSamplesFlatten() throws IOException {
    width = 1.2;
    plant(() -> random.nextInt(2), 1, 1);
    estimate("").warns("moved to the nearest sample", "1 s", "--oversample 2");
    Estimated fine = estimate("--oversample 2");
    assertArrayEquals(planted(2, 1), fine.waveform("A", 0), 0.03);
    assertEquals(Collections.emptyList(), fine.result().report().warnings());
  }

  @Test
  void onsetsBetweenSamplesGetNoWarningIfTheResponseIsSlow() throws IOException {
    plant(() -> 2 * random.nextDouble(), 1, 1);
    assertEquals(Collections.emptyList(), estimate("").result().report().warnings());
  }

  @ParameterizedTest
  @EnumSource(names = {"OLS", "SURE_KERNEL", "JOINT"})
  void lagsThatNoEventSeesAreInterpolated(Method method) throws IOException {
    plant(() -> 1, 1, 1);
    Estimated fit = estimate("--oversample 2 --amplitudes 4,8 --method " + method.key());
    fit.warns("only 1 of the 2 steps", "interpolated");
    assertArrayEquals(planted(2, 1), fit.waveform("A", 0), 0.04);
    for (double[] error : fit.result().standardErrors().get().toArray()) {
      assertEquals(0.0035, error[0], 0.0025);
    }
    double mean = IntStream.rangeClosed(4, 8).mapToDouble(this::response).sum() / 5;
    assertEquals(
        mean, fit.result().table(ResultTable.Kind.AMPLITUDES).get().values(0, "mean")[0], 0.02);
  }
}
