package org.eventtemplates.evaluate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.eventtemplates.design.Drift;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.junit.jupiter.api.Test;

/**
 * Separate box responses in unit white noise, where the average's error is known in closed form.
 */
class ProtocolTest {
  private static final int LAGS = 20;
  private static final int CHANNELS = 4;
  private static final int EVENTS = 400;
  private static final List<Term> TERMS =
      Arrays.asList(
          Term.of("a", Window.ofLags(0, LAGS - 1)), Term.of("b", Window.ofLags(0, LAGS - 1)));
  private static final Protocol AVERAGE =
      Protocol.standard().withEstimator("average", Estimators.average()).withCounts(5, 20);

  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

  @Test
  void theReferenceDistanceIsTheNormOfEachTypesErrorAveraged() {
    Comparison result = run(AVERAGE.withReference(Estimators.ols()).withDraws(100), boxes(1, 3));
    for (int count : result.counts()) {
      double expected = Math.sqrt(LAGS * CHANNELS * (1.0 / count - 1.0 / EVENTS));
      assertEquals(expected, result.score(count, "average").get().mean(), 0.025 * expected);
      assertEquals(2 * Math.sqrt(LAGS * CHANNELS), result.score(count, "zero").get().mean(), 0.15);
      assertEquals(Math.pow(2, -99), result.pValue(count, "average", "zero").getAsDouble(), 1e-40);
      assertEquals("average", result.best(count).get());
    }
    assertEquals(Arrays.asList("zero", "average"), result.methods());
    assertEquals("mV", result.unit());
    assertEquals(Collections.emptyList(), warnings);
  }

  @Test
  void theHeldOutAndPlantedErrorsAreTheTrueRelativeSquaredError() {
    Comparison heldOut = run(AVERAGE.withMeasure(Measure.HELD_OUT).withDraws(100), boxes(1, 1));
    // Planted responses land on the real ones too, which add their mean square of 0.2 to the noise.
    Comparison planted = run(AVERAGE.withMeasure(Measure.PLANTED).withDraws(100), boxes(1, 1));
    for (int count : heldOut.counts()) {
      assertEquals(1.0 / count, heldOut.score(count, "average").get().mean(), 0.06 / count);
      double bias = 0.2 * 0.2;
      assertEquals(1.16 / count + bias, planted.score(count, "average").get().mean(), 0.12 / count);
      for (Comparison result : Arrays.asList(heldOut, planted)) {
        Score zero = result.score(count, "zero").get();
        assertArrayEquals(
            new double[] {1, 1, 1}, new double[] {zero.low(), zero.mean(), zero.high()});
        assertEquals("", result.unit());
      }
    }
  }

  @Test
  void theHeldOutMeasureSeldomGivesANumberWhenThereIsNoResponse() {
    int numbers = 0;
    for (int seed = 0; seed < 40; seed++) {
      try {
        run(AVERAGE.withCounts(5).withMeasure(Measure.HELD_OUT), boxes(seed, 0, 0, 60));
        numbers++;
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("too noisy"), e.getMessage());
      }
    }
    assertTrue(numbers <= 4, numbers + " of 40");
  }

  @Test
  void drawsDependOnTheSeedAloneNotOnThreadsOrOtherChoices() {
    Recording recording = boxes(1, 1);
    for (Measure measure : Measure.values()) {
      Protocol base = AVERAGE.withMeasure(measure).withDraws(6);
      Protocol wider = base.withEstimator("gcv", Estimators.gcv()).withCounts(3, 20);
      double[] errors =
          Parallel.withThreads(1, () -> run(base, recording)).errors(20, "average").get();
      assertArrayEquals(
          errors, Parallel.withThreads(3, () -> run(wider, recording)).errors(20, "average").get());
      assertFalse(
          Arrays.equals(errors, run(base.withSeed(1), recording).errors(20, "average").get()));
    }
  }

  @Test
  void theStandardCountsGiveWayToARareType() {
    Recording rare = boxes(1, 1, 1, 5);
    Protocol standard = Protocol.standard().withEstimator("average", Estimators.average());
    assertEquals(Arrays.asList(1, 2), run(standard, rare).counts());
    assertTrue(warnings.get(0).contains("at most 2"), warnings.toString());
    assertThrows(InputException.class, () -> run(standard.withCounts(5), rare));
  }

  @Test
  void whatCannotBeMeasuredHasAReasonAndNoNumber() {
    Protocol protocol =
        AVERAGE
            .withEstimator("sure", Estimators.sureLambda())
            .withNoise((equations, monitor) -> Noise.pairwise(equations))
            .withCounts(1, 8, 10)
            .withDraws(5);
    Comparison result = run(protocol, boxes(1, 1, 1, 10));
    assertTrue(result.score(1, "average").isPresent());
    assertFalse(result.score(1, "sure").isPresent());
    assertFalse(result.errors(10, "zero").isPresent());
    assertFalse(result.best(10).isPresent());
    assertTrue(result.failure(10, "average").get().contains("has only 10 of its events"));
    assertFalse(result.pValue(8, "average", "zero").isPresent());
    String said = String.join("\n", warnings);
    for (String part :
        new String[] {
          "for sure with 1 event per type.",
          "with 10 events per type.",
          "too few draws",
          "From 8 events"
        }) {
      assertTrue(said.contains(part), said);
    }
    assertThrows(InputException.class, () -> run(protocol.withCounts(10), boxes(1, 1, 1, 10)));
    Protocol heldOut = AVERAGE.withMeasure(Measure.HELD_OUT).withCounts(8);
    assertThrows(InputException.class, () -> run(heldOut, boxes(1, 1, 1, 10)));
    Recording flat = boxes(1, 1).withSignal(Signal.of(new double[CHANNELS][200 * EVENTS]));
    for (Measure measure : Measure.values()) {
      assertThrows(InputException.class, () -> run(AVERAGE.withMeasure(measure), flat));
    }
  }

  @Test
  void onlyWholeWindowsAreDrawnOrPlanted() {
    Recording recording = boxes(1, 1, 1, 30);
    double[][] rows = new double[CHANNELS][];
    Arrays.setAll(rows, recording.signal()::copy);
    BitSet missing = new BitSet();
    for (int t = 5; t < rows[0].length; t += 300) {
      missing.set(t);
      rows[0][t] = Double.NaN;
    }
    Recording holed = recording.withSignal(Signal.of(rows)).excluding(missing).withBoundaries(110);
    assertEquals(19, new EventPool(holed, TERMS, Drift.NONE).fewest());
    for (Measure measure : Measure.values()) {
      assertTrue(
          run(AVERAGE.withMeasure(measure).withCounts(2), holed).score(2, "average").isPresent());
    }
  }

  @Test
  void aPlantedMovieReadsTheSameByFrameAndByChannel() {
    Simulated movie = MovieSimulation.standard().withSize(8).withEventsPerType(3).draw(1);
    Signal frames = movie.recording().signal();
    double[][] rows = new double[frames.channels()][];
    Arrays.setAll(rows, frames::copy);
    int[][] onsets = {{10, 12}, {12}};
    double[][] truth = movie.truth().toArray();
    Signal byFrame = PlantedSignal.of(frames, movie.truth().terms(), onsets, truth);
    Signal byChannel = PlantedSignal.of(Signal.of(rows), movie.truth().terms(), onsets, truth);
    for (int pixel = 0; pixel < rows.length; pixel++) {
      assertArrayEquals(byChannel.copy(pixel), byFrame.copy(pixel));
      double added = truth[9][pixel] + truth[7][pixel] + truth[36 + 7][pixel];
      assertEquals(rows[pixel][14] + added, byFrame.copy(pixel)[14], 1e-9);
    }
  }

  @Test
  void theMonitorCanCancel() {
    Monitor impatient =
        new Monitor() {
          @Override
          public void warn(String message) {}

          @Override
          public void progress(String stage, double fraction) {
            if (stage.equals("Comparing") && fraction > 0.2) {
              throw new CancellationException();
            }
          }
        };
    assertThrows(
        CancellationException.class, () -> AVERAGE.run(boxes(1, 1), TERMS, Drift.NONE, impatient));
  }

  private Comparison run(Protocol protocol, Recording recording) {
    return protocol.run(recording, TERMS, Drift.NONE, warnings::add);
  }

  private static Recording boxes(double first, double second) {
    return boxes(1, first, second, EVENTS);
  }

  /** The types alternate every 100 samples. */
  private static Recording boxes(int seed, double first, double second, int each) {
    Random random = Randomness.stream(seed);
    double[][] rows = new double[CHANNELS][200 * each];
    for (double[] row : rows) {
      Arrays.setAll(
          row, t -> random.nextGaussian() + (t % 100 >= LAGS ? 0 : t % 200 < 100 ? first : second));
    }
    Events.Builder events = new Events.Builder();
    for (int i = 0; i < 2 * each; i++) {
      events.add(100 * i, i % 2 == 0 ? "a" : "b");
    }
    return Recording.of(100, Channel.numbered("c", CHANNELS, "mV"), Signal.of(rows))
        .withEvents(events.build());
  }
}
