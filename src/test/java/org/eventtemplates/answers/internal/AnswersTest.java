package org.eventtemplates.answers.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.io.result.ResultTable.Kind;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.Movies;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Textbook;
import org.eventtemplates.workflow.Interval;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest {
  /** The response to type a from lag 0, at 10 Hz; that to b is half of it. */
  private static final double[] RESPONSE = {0, 1, 3, 4, 3, 2, 1, 0};

  static final String WINDOW = "window=-0.3,0.9 ";

  private static Settings settings(String options) {
    Settings settings = Settings.DEFAULTS;
    for (String option : options.split(" +")) {
      settings = settings.with(option.split("=")[0], option.split("=")[1]);
    }
    return settings;
  }

  /** Adds overlapping responses, times each channel's size, to some rows. */
  static Recording planted(double[][] rows, double[] sizes, int count, Random random) {
    Events.Builder events = new Events.Builder();
    for (int e = 0; e < count; e++) {
      int onset = 5 + random.nextInt(rows[0].length - 20);
      events.add(onset, e % 2 == 0 ? "a" : "b");
      for (int c = 0; c < rows.length; c++) {
        for (int lag = 0; lag < RESPONSE.length; lag++) {
          rows[c][onset + lag] += sizes[c] * RESPONSE[lag] / (1 + e % 2);
        }
      }
    }
    return Recording.of(10, Channel.numbered("ch", rows.length, "V"), Signal.of(rows))
        .withEvents(events.build());
  }

  /** Channels that rest at these levels, with little noise. */
  private static Recording resting(double[] levels, double... sizes) {
    Random random = new Random(3);
    double[][] rows = Scenario.noise(levels.length, 1500, 0.5, random);
    for (int c = 0; c < rows.length; c++) {
      for (int t = 0; t < rows[c].length; t++) {
        rows[c][t] = levels[c] + 0.01 * rows[c][t];
      }
    }
    return planted(rows, sizes, 60, random);
  }

  private static Recording asMovie(Recording traces, int width) {
    Signal signal = traces.signal();
    double[][] rows =
        IntStream.range(0, signal.channels()).mapToObj(signal::copy).toArray(double[][]::new);
    return traces
        .withSignal(Movies.of(MatrixUtils.createRealMatrix(rows).transpose().getData()))
        .withGrid(Grid.of(width, rows.length / width, 1, 1));
  }

  static Result fit(Recording recording, String options) {
    return Pipeline.of(recording, settings(options), Monitor.SILENT).result();
  }

  static double[] measure(Result result, Kind kind, String measure, String... keys) {
    ResultTable table = result.table(kind).get();
    return table.values(table.find(keys).getAsInt(), measure);
  }

  @Test
  void discoveryRatesFollowTheirDefinition() {
    double[] p = new Random(1).doubles(200).map(u -> Math.rint(u * u * u * 300) / 300).toArray();
    p[7] = Double.NaN;
    double[] expected =
        Arrays.stream(p)
            .map(
                own ->
                    Arrays.stream(p)
                        .filter(level -> level >= own)
                        .map(
                            level ->
                                level
                                    * 199
                                    / Arrays.stream(p).filter(other -> other <= level).count())
                        .min()
                        .orElse(Double.NaN))
            .toArray();
    assertArrayEquals(expected, Responses.discoveryRates(p), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void aSubtractedBaselineHasTheErrorsOfTheDenseFormula(double tap) {
    Scenario scenario = new Scenario(Scenario.Kind.OVERLAPPING, 1, 5);
    Textbook book = new Textbook(scenario);
    Recording recording =
        Recording.of(1, Channel.numbered("ch", 3, ""), Signal.of(scenario.data))
            .withEvents(scenario.events);
    Result result =
        fit(
            recording,
            "window=-6,17 type-window=b,-3,20 noise-variance=2 noise-phi=0.6 difference=a,b subtract-baseline=-3,-1 method="
                + (tap == 0 ? "ols" : "tikhonov kernel=" + tap + "," + -tap));
    // The rows are the 24 lags of a, those of b, and the 21 that they share.
    RealMatrix readout = MatrixUtils.createRealMatrix(69, 48);
    for (int row = 0; row < 48; row++) {
      readout.addToEntry(row, row, 1);
      for (int k = 0; k < 3; k++) {
        readout.addToEntry(row, (row < 24 ? 3 : 24) + k, -1.0 / 3);
      }
    }
    for (int i = 0; i < 21; i++) {
      readout.setRowVector(
          48 + i, readout.getRowVector(3 + i).subtract(readout.getRowVector(24 + i)));
    }
    RealMatrix map = readout.multiply(tap == 0 ? book.inverse : book.penalised(tap, -tap));
    RealMatrix values = map.multiply(book.moments);
    Textbook.assertClose(values.getSubMatrix(0, 47, 0, 2), result.templates().toArray(), 1e-8);
    Textbook.assertClose(
        values.getSubMatrix(48, 68, 0, 2), result.difference().get().toArray(), 1e-8);
    RealMatrix covariance =
        map.multiply(book.noiseGram(lag -> 2 * Math.pow(0.6, lag))).multiply(map.transpose());
    for (int row = 0; row < 69; row++) {
      double error =
          row < 48
              ? result.standardErrors().get().value(row / 24, row % 24, 1)
              : result.differenceErrors().get().value(0, row - 48, 1);
      assertEquals(Math.sqrt(covariance.getEntry(row, row)), error, 1e-5);
    }
  }

  @Test
  void falseDiscoveriesAreFewAndIntervalsCoverInColouredNoise() {
    AnswerRates rates = new AnswerRates(AnswerRates.Colour.SLOW, 80, 8);
    assertTrue(rates.falseShare <= 0.06, "false: " + rates.falseShare);
    assertTrue(rates.power > 0.7, "found: " + rates.power);
    assertEquals(0.95, rates.coverage, 0.02);
  }

  /** The mean of lags 0 to 4 less the baseline, for a decay after each of 40 even events. */
  private static Result ofDecay(double size, double constant) {
    double[][] rows = Scenario.noise(40, 850, 0, new Random(2));
    Events.Builder events = new Events.Builder();
    for (int onset = 10; onset < 810; onset += 20) {
      events.add(onset, "a");
      for (double[] row : rows) {
        for (int t = onset; t < row.length; t++) {
          row[t] += size * Math.exp((onset - t) / constant);
        }
      }
    }
    return fit(
        Recording.of(1, Channel.numbered("ch", 40, ""), Signal.of(rows)).withEvents(events.build()),
        "window=-4,12 method=ols subtract-baseline=-4,-1 amplitudes=0,4");
  }

  private static double average(Result result, String measure) {
    return Arrays.stream(measure(result, Kind.AMPLITUDES, measure, "0", "4", "a"))
        .average()
        .getAsDouble();
  }

  @Test
  void evenEventsAreAsPreciseAsTheirEpochsUnlessTheResponseClearlyOutlastsItsWindow() {
    assertEquals(Math.sqrt((1 / 5.0 + 1 / 4.0) / 40), average(ofDecay(2, 2), "se"), 0.008);
    // The mean of epochs is 7 % short here, as the last response is still in the baseline.
    double truth = IntStream.range(0, 5).mapToDouble(lag -> 30 * Math.exp(-lag / 8.0)).sum() / 5;
    assertEquals(truth, average(ofDecay(30, 8), "mean"), 0.02 * truth);
  }

  @ParameterizedTest
  @ValueSource(strings = {"average", "ols", "sure-kernel", "joint"})
  void amplitudesAreOnTheScaleOfTheTemplatesWithEveryEstimator(String method) {
    Result result =
        fit(
            resting(new double[] {100, 50}, 2, -2),
            WINDOW + "dff=true amplitudes=0.2,0.5 difference=a,b method=" + method);
    assertEquals("dF/F", result.templates().channels().get(0).unit());
    String[] keys = {"0.2", "0.5", "a"};
    // The average leaves the overlap in its templates, and so in the level.
    double slack = method.equals("average") ? 0.02 : 2e-4;
    assertArrayEquals(
        new double[] {0.06, -0.12}, measure(result, Kind.AMPLITUDES, "mean", keys), slack);
    assertArrayEquals(
        new double[] {0.08, -0.16}, measure(result, Kind.AMPLITUDES, "peak", keys), slack);
    assertArrayEquals(
        new double[] {0.3, 0.3}, measure(result, Kind.AMPLITUDES, "latency", keys), 1e-12);
    assertArrayEquals(
        new double[] {0.03, -0.06},
        measure(result, Kind.AMPLITUDES, "mean", "0.2", "0.5", "a - b"),
        slack);
    for (String words : Arrays.asList("dF/F", "unbiased fit", "Benjamini", "0.2 to 0.5 s")) {
      assertTrue(result.methods().contains(words), words);
    }
  }

  @Test
  void aMovieHasMapsWithoutItsDarkPixelsAndOpensAgain(@TempDir Path folder) {
    Recording movie = asMovie(resting(new double[] {100, 0, 50, 80, 80, 80}, 2, 0, 2, 0, 0, 0), 3);
    Result result = fit(movie, WINDOW + "dff=true amplitudes=0.3,0.3");
    assertTrue(result.report().warnings().toString().contains("1 of 6 pixels"));
    Results.save(result, folder.resolve("out"), false);
    assertTrue(Files.exists(folder.resolve("out/responses.tif")));
    Result opened = ResultFolder.read(folder.resolve("out"));
    assertArrayEquals(new int[] {0, 1}, Results.responding(opened, "a").get());
    assertEquals(2, opened.templates().grid().get().pixel(1));
    assertArrayEquals(
        new double[] {0.08, 0.16, 0, 0, 0},
        measure(opened, Kind.AMPLITUDES, "mean", "0.3", "0.3", "a"),
        3e-4);
    assertTrue(Summary.of(opened).contains("a response in 2 of 5 pixels"), Summary.of(opened));
  }

  @Test
  void aWindowIsMeasuredLaterWithoutAnotherFit(@TempDir Path folder) {
    Recording recording = resting(new double[] {0, 0}, 1, 0);
    Pipeline pipeline =
        Pipeline.of(recording, settings(WINDOW + "out=" + folder.resolve("out")), Monitor.SILENT);
    assertFalse(pipeline.run().table(Kind.AMPLITUDES).isPresent());
    String[] keys = {"0.1", "0.3", "b"};
    Result later = pipeline.measure(new Interval(0.1, 0.3));
    Result atOnce = fit(recording, WINDOW + "amplitudes=0.1,0.3");
    for (String measure : Kind.AMPLITUDES.measures()) {
      assertArrayEquals(
          measure(atOnce, Kind.AMPLITUDES, measure, keys),
          measure(later, Kind.AMPLITUDES, measure, keys));
    }
    Result opened =
        Results.measure(ResultFolder.read(folder.resolve("out")), new Interval(0.1, 0.3));
    assertArrayEquals(
        new double[] {4 / 3.0, 0}, measure(opened, Kind.AMPLITUDES, "mean", keys), 0.01);
    assertTrue(Double.isNaN(measure(opened, Kind.AMPLITUDES, "p", keys)[0]));
    assertThrows(InputException.class, () -> Results.measure(opened, new Interval(0.5, 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "amplitudes=0.5,1.2|outside the template",
        "amplitudes=0.5,0.2|earlier time first",
        "subtract-baseline=-1,0|outside the template",
        "subtract-baseline=-0.3,0 amplitudes=-0.3,0|the baseline itself",
        "dff=true|near zero, or below it, in \"ch2\"",
        "dff=true band=0.1,0|high-pass",
        "dff=true drift=none|fits none"
      })
  void badInputNamesItsCause(String options, String cause) {
    Recording recording = resting(new double[] {100, 0}, 1, 1);
    String message =
        assertThrows(InputException.class, () -> fit(recording, WINDOW + options)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({"residual,true", "pairwise,true", "ar1,false"})
  void aNoiseBaselineWithNoEffectPointsToTheCorrection(String noise, boolean remark) {
    Result result = fit(resting(new double[] {0}, 1), WINDOW + "baseline=-0.3,0 noise=" + noise);
    assertEquals(
        remark, result.report().warnings().toString().contains("subtract-baseline -0.3,0"));
  }
}
